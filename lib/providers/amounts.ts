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
