import { Decimal, type DecimalSource, sumDecimals } from './decimal';
import { invalidRequest } from './errors';

// ISO 4217 minor units, where they are not 2. `Intl` is no substitute: it follows everyday use instead.
const CURRENCIES_BY_DECIMALS: Record<number, string> = {
  0: 'BIF CLP DJF GNF ISK JPY KMF KRW PYG RWF UGX UYI VND VUV XAF XOF XPF',
  3: 'BHD IQD JOD KWD LYD OMR TND',
  4: 'CLF UYW',
};

const DECIMALS = new Map(
  Object.entries(CURRENCIES_BY_DECIMALS).flatMap(([decimals, codes]) =>
    codes.split(' ').map((code): [string, number] => [code, Number(decimals)]),
  ),
);

export const CURRENCIES: readonly string[] = Intl.supportedValuesOf('currency');

export function currencyDecimals(currency: string): number {
  return DECIMALS.get(currency) ?? 2;
}

/** Rounds to whole minor units, half away from zero. This is the only way a decimal becomes an amount. */
export function roundAmount(value: DecimalSource): number {
  const rounded = Decimal(value).round(0, Decimal.roundHalfUp);
  if (rounded.abs().gt(Number.MAX_SAFE_INTEGER)) {
    throw invalidRequest(
      null,
      `An amount would pass the largest supported, ${Number.MAX_SAFE_INTEGER} minor units.`,
      'Use a smaller quantity or price.',
    );
  }
  // Adding zero turns -0 into 0.
  return rounded.toNumber() + 0;
}

export function sumAmounts(amounts: number[]): number {
  return roundAmount(sumDecimals(amounts));
}

/** `amount × part ÷ whole`, rounded once. Nothing is a share of a whole of zero. */
export function shareOf(amount: DecimalSource, part: DecimalSource, whole: DecimalSource): number {
  return Decimal(whole).eq(0) ? 0 : roundAmount(Decimal(amount).times(part).div(whole));
}

/** Minor units as a plain decimal string in major units: 4900 USD is "49.00". Fractions of a cent are kept. */
export function toMajorUnits(minor: DecimalSource, currency: string): string {
  const decimals = currencyDecimals(currency);
  const major = Decimal(minor).div(10 ** decimals);
  return major.round(decimals).eq(major) ? major.toFixed(decimals) : major.toString();
}

/** Major units as exact minor units: "49.005" USD is 4900.5. */
export function toMinorUnits(major: DecimalSource, currency: string): Decimal {
  return Decimal(major).times(10 ** currencyDecimals(currency));
}

// Making a format costs a hundred times what using one does.
const formats = new Map<string, Intl.NumberFormat>();
const MAX_FORMATS = 1000;

function numberFormat(key: string, locale: string, options: Intl.NumberFormatOptions): Intl.NumberFormat {
  if (formats.size >= MAX_FORMATS) formats.clear();
  const format = formats.get(`${locale} ${key}`) ?? new Intl.NumberFormat(locale, options);
  formats.set(`${locale} ${key}`, format);
  return format;
}

/** An amount or a unit price, in minor units, as people read it. */
export function formatMoney(minor: DecimalSource, currency: string, locale = 'en'): string {
  const format = numberFormat(currency, locale, {
    style: 'currency',
    currency,
    minimumFractionDigits: currencyDecimals(currency),
    maximumFractionDigits: 20,
  });
  // Given a string, Intl formats the digits themselves rather than the nearest float.
  return format.format(toMajorUnits(minor, currency) as `${number}`);
}

export function formatQuantity(quantity: DecimalSource, locale = 'en'): string {
  const format = numberFormat('quantity', locale, { maximumFractionDigits: 6 });
  return format.format(Decimal(quantity).toString() as `${number}`);
}
