import type { DecimalSource } from './decimal';
import { directionOf, formatDate, formatPeriod, matchLocale } from './i18n';
import { type Translate, translator } from './messages';
import { formatMoney, formatQuantity } from './money';

const LEFT_TO_RIGHT_MARK = '\u200e';

export interface Reader {
  locale: string;
  timezone: string;
}

/** Words, numbers and dates as one customer reads them. */
export interface Wording {
  locale: string;
  t: Translate;
  money(minor: DecimalSource, currency: string): string;
  number(value: DecimalSource): string;
  percent(value: DecimalSource): string;
  date(instant: Date | string): string;
  period(start: Date | string, end: Date | string): string;
}

export function wordingFor(reader: Reader, area: string): Wording {
  const locale = matchLocale(reader.locale);
  const percent = new Intl.NumberFormat(locale, {
    style: 'unit',
    unit: 'percent',
    maximumFractionDigits: 12,
  });
  // Right to left, "US$" would otherwise show as "$US".
  const keepSymbol = (text: string): string =>
    directionOf(locale) === 'rtl' ? text.replace(/[A-Z]\p{Sc}/u, `$&${LEFT_TO_RIGHT_MARK}`) : text;
  return {
    locale,
    t: translator(locale, area),
    money: (minor, currency) => keepSymbol(formatMoney(minor, currency, locale)),
    number: (value) => formatQuantity(value, locale),
    percent: (value) => percent.format(value.toString() as `${number}`),
    date: (instant) => formatDate(instant, locale, reader.timezone),
    period: (start, end) => formatPeriod(start, end, locale, reader.timezone),
  };
}

export interface Fact {
  label: string;
  value: string;
}

/** The labelled values that are present, in order. */
export function factsOf(t: Translate, values: Record<string, string | null | undefined | false>): Fact[] {
  return Object.entries(values).flatMap(([key, value]) => (value ? [{ label: t(key), value }] : []));
}
