'use client';

import { type ReactNode, useMemo } from 'react';
import { CURRENCIES } from '@/lib/core/money';
import { Field, type FieldProps } from './field';
import { type Option, Select } from './input';
import { useHydrated, useLabels, useLocale } from './locale';

// ISO 3166-1, and XK for Kosovo. `Intl` can name countries but not list them.
const COUNTRIES =
  `AD AE AF AG AI AL AM AO AQ AR AS AT AU AW AX AZ BA BB BD BE BF BG BH BI BJ BL BM BN BO BQ BR BS BT BV
BW BY BZ CA CC CD CF CG CH CI CK CL CM CN CO CR CU CV CW CX CY CZ DE DJ DK DM DO DZ EC EE EG EH ER ES ET FI FJ FK FM FO
FR GA GB GD GE GF GG GH GI GL GM GN GP GQ GR GS GT GU GW GY HK HM HN HR HT HU ID IE IL IM IN IO IQ IR IS IT JE JM JO JP
KE KG KH KI KM KN KP KR KW KY KZ LA LB LC LI LK LR LS LT LU LV LY MA MC MD ME MF MG MH MK ML MM MN MO MP MQ MR MS MT MU
MV MW MX MY MZ NA NC NE NF NG NI NL NO NP NR NU NZ OM PA PE PF PG PH PK PL PM PN PR PS PT PW PY QA RE RO RS RU RW SA SB
SC SD SE SG SH SI SJ SK SL SM SN SO SR SS ST SV SX SY SZ TC TD TF TG TH TJ TK TL TM TN TO TR TT TV TW TZ UA UG UM US UY
UZ VA VC VE VG VI VN VU WF WS XK YE YT ZA ZM ZW`.split(/\s/);

const COMMON_CURRENCIES = ['USD', 'EUR', 'GBP'];

function countryOptions(locale: string): Option[] {
  const names = new Intl.DisplayNames(locale, { type: 'region' });
  const options = COUNTRIES.map((value) => ({ value, label: names.of(value) ?? value }));
  return options.sort((first, second) => first.label.localeCompare(second.label, locale));
}

function currencyOptions(locale: string): Option[] {
  const names = new Intl.DisplayNames(locale, { type: 'currency' });
  const codes = new Set([...COMMON_CURRENCIES, ...CURRENCIES]);
  return [...codes].map((value) => ({ value, label: `${value} – ${names.of(value)}` }));
}

function timeZoneOptions(): Option[] {
  const zones = new Set(['UTC', ...Intl.supportedValuesOf('timeZone')]);
  return [...zones].map((value) => ({ value, label: value.replaceAll('_', ' ') }));
}

type RegionFieldProps = FieldProps & { placeholder?: string };

/** The server's lists differ from the browser's, so the options arrive once the page is live. */
function IntlSelectField({
  listOptions,
  placeholder,
  ...field
}: RegionFieldProps & { listOptions: (locale: string) => Option[] }): ReactNode {
  const locale = useLocale();
  const labels = useLabels();
  const hydrated = useHydrated();
  const options = useMemo(() => (hydrated ? listOptions(locale) : []), [hydrated, listOptions, locale]);
  return (
    <Field<string> {...field}>
      {(control, value = '', setValue) => (
        <Select
          {...control}
          options={options}
          placeholder={placeholder ?? labels.choose}
          value={value}
          onChange={(event) => setValue(event.target.value)}
        >
          {value !== '' && !options.some((option) => option.value === value) && <option>{value}</option>}
        </Select>
      )}
    </Field>
  );
}

export function CountryField(props: RegionFieldProps): ReactNode {
  return <IntlSelectField {...props} listOptions={countryOptions} />;
}

export function CurrencyField(props: RegionFieldProps): ReactNode {
  return <IntlSelectField {...props} listOptions={currencyOptions} />;
}

export function TimeZoneField(props: RegionFieldProps): ReactNode {
  return <IntlSelectField {...props} listOptions={timeZoneOptions} />;
}
