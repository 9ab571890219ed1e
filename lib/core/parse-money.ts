import { Decimal } from './decimal';
import { currencyDecimals, toMinorUnits } from './money';

export type MoneyProblem = 'malformed' | 'ambiguous' | 'too_precise' | 'too_large';

/** `minor` is a decimal string in minor units, and whole unless a unit price was asked for. */
export type ParsedMoney = { minor: string; problem?: undefined } | { problem: MoneyProblem };

export interface MoneyReading {
  /** Says which of `.` and `,` the writer uses for decimals, where the text alone cannot. */
  locale?: string;
  /** Allows fractions of a minor unit. */
  unitPrice?: boolean;
  signed?: boolean;
}

const UNIT_PRICE_PLACES = 12;
const LONGEST_TEXT = 100;
// Groups of three, or the Indian twos before a last three.
const GROUPED = /^[1-9]\d{0,2}(?:([., '])\d{3}(?:\1\d{3})*|(?:,\d{2})+,\d{3})$/;

export function decimalMark(locale: string): '.' | ',' {
  const parts = new Intl.NumberFormat(locale).formatToParts(0.5);
  return parts.some(({ type, value }) => type === 'decimal' && value === ',') ? ',' : '.';
}

function symbolOf(currency: string): string {
  const parts = new Intl.NumberFormat('en', {
    style: 'currency',
    currency,
    currencyDisplay: 'narrowSymbol',
  }).formatToParts(0);
  return parts.find(({ type }) => type === 'currency')?.value ?? currency;
}

/** Western digits and plain separators, without the currency's own code or symbol. */
function normalize(text: string, currency: string): string {
  const label = `(?:${currency}|${symbolOf(currency).replace(/[$.]/g, '\\$&')})`;
  return text
    .normalize('NFKC')
    .replace(/[\u0660-\u0669\u06f0-\u06f9]/g, (digit) => String(digit.charCodeAt(0) % 16))
    .replaceAll('\u066b', '.')
    .replace(/[\u066c\u2019]/g, "'")
    .replaceAll('\u2212', '-')
    .replace(/\p{Cf}/gu, '')
    .trim()
    .replace(new RegExp(`^(-?)\\s*${label}\\s*|\\s*${label}$`, 'gi'), '$1');
}

function splitDigits(text: string, places: number, locale: string): [string, string] | MoneyProblem {
  if (/^\d+$/.test(text)) return [text, ''];

  const [, whole = '', mark = '', fraction = ''] = /^(.*)([.,])(\d*)$/.exec(text) ?? [];
  const wholeIsValid = /^\d*$/.test(whole) || (GROUPED.test(whole) && !whole.includes(mark));
  const asDecimal = wholeIsValid && whole + fraction !== '';
  const asGrouped = GROUPED.test(text);
  if (!asDecimal && !asGrouped) return 'malformed';

  if (asDecimal && asGrouped) {
    // As in 1,234: the currency and the writer's habit must agree on one reading.
    const fits = places >= fraction.length;
    const usualMark = mark === decimalMark(locale);
    if (places > 0 && fits !== usualMark) return 'ambiguous';
    if (!fits) return [text.replace(/\D/g, ''), ''];
  }
  return asDecimal ? [whole.replace(/\D/g, ''), fraction] : [text.replace(/\D/g, ''), ''];
}

/** Reads money as people write it (`49`, `49.00`, `1.234,50`, `$1,234.50`), and refuses rather than guess or round. */
export function parseMoney(text: string, currency: string, reading: MoneyReading = {}): ParsedMoney {
  const { locale = 'en', unitPrice = false, signed = false } = reading;
  if (text.length > LONGEST_TEXT) return { problem: 'malformed' };
  const plain = normalize(text, currency);
  const negative = signed && plain.startsWith('-');
  const places = currencyDecimals(currency) + (unitPrice ? UNIT_PRICE_PLACES : 0);

  const digits = splitDigits(negative ? plain.slice(1) : plain, places, locale);
  if (typeof digits === 'string') return { problem: digits };

  const major = Decimal(`0${digits[0]}.${digits[1]}0`);
  if (!major.round(places).eq(major)) return { problem: 'too_precise' };
  const minor = toMinorUnits(major, currency);
  if (minor.gt(Number.MAX_SAFE_INTEGER)) return { problem: 'too_large' };
  return { minor: (negative && minor.gt(0) ? minor.neg() : minor).toString() };
}
