import { Decimal } from '@/lib/core/decimal';

export const DECIMAL_MARKS = ['.', ','] as const;
export type DecimalMark = (typeof DECIMAL_MARKS)[number];

export interface WrittenNumber {
  /** The plain decimal under each mark that makes a number of it. */
  values: Partial<Record<DecimalMark, string>>;
  /** A currency code or symbol beside the digits. */
  unit: string | undefined;
}

const UNIT = /^(?:[A-Z]{0,2}\p{Sc}|[A-Z]{3}|kr\.?|zł|Kč|Fr\.)|(?:[A-Z]{0,2}\p{Sc}|[A-Z]{3}|kr\.?|zł|Kč)$/u;
// Groups of three, or the Indian twos before a last three.
const GROUPED = /^[1-9]\d{0,2}(?:([., '])\d{3}(?:\1\d{3})*|(?:,\d{2})+,\d{3})$/;
const LONGEST_NUMBER = 60;

/** Minus comes first, last, as brackets, or on a bank statement as DR. */
function takeSign(text: string): { negative: boolean; rest: string } {
  const negative = /^\((.*)\)$|^-(.*)$|^(.*?)(?:-|(?<![A-Z])DR)$/.exec(text);
  if (negative) return { negative: true, rest: (negative[1] ?? negative[2] ?? negative[3] ?? '').trim() };
  return { negative: false, rest: text.replace(/^\+|(?:\+|(?<![A-Z])CR)$/, '').trim() };
}

function withMark(digits: string, mark: DecimalMark): string | undefined {
  const [whole = '', fraction = '', extra] = digits.split(mark);
  const isValid = /^\d*$/.test(whole) || GROUPED.test(whole);
  if (!isValid || extra !== undefined || !/^\d*$/.test(fraction) || whole + fraction === '') return undefined;
  return `0${whole.replace(/\D/g, '')}.${fraction}0`;
}

/** 1.2345E+03 is exact, whereas 1.23E+11 is what a spreadsheet makes of a number too long to show. */
function exactExponentForm(text: string): string | undefined {
  const [, fraction = '', exponent] = /^-?\d(?:\.(\d+))?e([+-]?\d\d?)$/i.exec(text) ?? [];
  return Number(exponent) <= fraction.length ? Decimal(text).toFixed() : undefined;
}

/** Every reading of a number as people write it, or nothing if it has none. */
export function readNumber(text: string): WrittenNumber | undefined {
  if (text.length > LONGEST_NUMBER) return undefined;
  const plain = /^(0|[1-9]\d*)$/.test(text) ? text : exactExponentForm(text);
  if (plain) return { values: { '.': plain, ',': plain }, unit: undefined };

  const outer = takeSign(
    text
      .normalize('NFKC')
      .replace(/[\u2212\u2013]/g, '-')
      .replaceAll('\u2019', "'"),
  );
  const unit = UNIT.exec(outer.rest)?.[0];
  const inner = takeSign(outer.rest.replace(UNIT, '').trim());
  if (outer.negative && inner.negative) return undefined;

  const valueWith = (mark: DecimalMark): string | undefined => {
    const value = withMark(inner.rest, mark);
    const sign = outer.negative || inner.negative ? -1 : 1;
    return value && Decimal(value).times(sign).plus(0).toFixed();
  };
  const values = { '.': valueWith('.'), ',': valueWith(',') };
  return values['.'] || values[','] ? { values, unit } : undefined;
}

/** Whether a code or symbol can stand for the currency. */
export function unitFits(unit: string, currency: string): boolean {
  const symbols = (['symbol', 'narrowSymbol'] as const).map((currencyDisplay) => {
    const parts = new Intl.NumberFormat('en', { style: 'currency', currency, currencyDisplay }).formatToParts(
      0,
    );
    return parts.find(({ type }) => type === 'currency')?.value;
  });
  const local = { USD: 'US$', CHF: 'Fr.', DKK: 'kr.' }[currency];
  return [currency, local, ...symbols].includes(unit);
}
