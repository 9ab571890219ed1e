import { Decimal, type DecimalSource, sumDecimals } from '@/lib/core/decimal';
import { sumAmounts } from '@/lib/core/money';

function floor(value: Decimal): Decimal {
  return value.round(0, value.lt(0) ? Decimal.roundUp : Decimal.roundDown);
}

/**
 * Rounds exact parts to whole units that add up to `total`, their rounded sum: the largest remainders round
 * up, and of equal ones the earlier.
 */
export function roundParts(total: number, parts: Decimal[]): number[] {
  const amounts = parts.map((part) => floor(part).toNumber() + 0);
  const byRemainder = parts
    .map((part, index) => ({ index, remainder: part.minus(floor(part)) }))
    .sort((first, second) => second.remainder.cmp(first.remainder) || first.index - second.index);
  const roundedUp = new Set(byRemainder.slice(0, total - sumAmounts(amounts)).map(({ index }) => index));
  return amounts.map((amount, index) => (roundedUp.has(index) ? amount + 1 : amount));
}

/** Splits an amount in proportion to weights of 0 or more, keeping its total. */
export function splitAmount(amount: number, weights: DecimalSource[]): number[] {
  if (amount === 0) return weights.map(() => 0);
  if (amount < 0) return splitAmount(-amount, weights).map((part) => 0 - part);
  const whole = sumDecimals(weights);
  if (whole.eq(0)) throw new Error(`${amount} cannot be split over weights that are all zero.`);
  const parts = weights.map((weight) => Decimal(amount).times(weight).div(whole));
  return roundParts(amount, parts);
}
