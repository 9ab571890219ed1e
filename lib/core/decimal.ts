import Big from 'big.js';

/** Exact decimal arithmetic, on a constructor of our own so that no other user of big.js can change it. */
export const Decimal = Big();
export type Decimal = Big;
export type DecimalSource = Big.BigSource;

// Far more places than any quotient needs before its single rounding to minor units.
Decimal.DP = 40;
Decimal.RM = Big.roundHalfUp;
// Never print exponents: these strings go to the API and to Postgres.
Decimal.NE = -1e6;
Decimal.PE = 1e6;

export const ZERO = Decimal(0);
export const ONE = Decimal(1);

export function sumDecimals(values: DecimalSource[]): Decimal {
  return values.reduce<Decimal>((total, value) => total.plus(value), Decimal(0));
}

export function minDecimal(first: DecimalSource, second: DecimalSource): Decimal {
  return Decimal(first).lte(second) ? Decimal(first) : Decimal(second);
}

export function maxDecimal(first: DecimalSource, second: DecimalSource): Decimal {
  return Decimal(first).gte(second) ? Decimal(first) : Decimal(second);
}
