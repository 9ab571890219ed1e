// Amounts cross to and from a provider exactly, or not at all: nothing here rounds.
import { Decimal, type DecimalSource } from '@/lib/core/decimal';
import { currencyDecimals, formatMoney } from '@/lib/core/money';
import { ProviderRefusal } from './refusal';
import type { Money } from './types';

/** An amount as a whole number of a provider's units, of which `10 ** decimals` make one of the currency. */
export function toProviderUnits({ amount, currency }: Money, decimals: number): number {
  const units = Decimal(amount)
    .times(10 ** decimals)
    .div(10 ** currencyDecimals(currency));
  if (units.round(0).eq(units)) return units.toNumber();
  throw new ProviderRefusal(
    'request',
    `The provider takes ${currency} with ${decimals} decimals, so it cannot take ${formatMoney(amount, currency)}.`,
  );
}

export function fromProviderUnits(units: DecimalSource, currency: string, decimals: number): number {
  const minor = Decimal(units)
    .times(10 ** currencyDecimals(currency))
    .div(10 ** decimals);
  if (minor.round(0).eq(minor)) return minor.toNumber();
  throw new Error(`The provider reported an amount that is finer than ${currency} allows.`);
}

/** Such as "10.50". */
export function toDecimalAmount(money: Money, decimals = currencyDecimals(money.currency)): string {
  return Decimal(toProviderUnits(money, decimals))
    .div(10 ** decimals)
    .toFixed(decimals);
}

export function fromDecimalAmount(major: DecimalSource, currency: string): number {
  return fromProviderUnits(major, currency, 0);
}

/** Where Stripe, and Polar which runs on it, part from ISO 4217. */
const STRIPE_DECIMALS: Record<string, number> = { ISK: 2, UGX: 2, MGA: 0 };

export function toStripeAmount(money: Money): number {
  return toProviderUnits(money, STRIPE_DECIMALS[money.currency] ?? currencyDecimals(money.currency));
}

export function fromStripeAmount(amount: number | string, lowerCaseCurrency: string): number {
  const currency = lowerCaseCurrency.toUpperCase();
  return fromProviderUnits(amount, currency, STRIPE_DECIMALS[currency] ?? currencyDecimals(currency));
}
