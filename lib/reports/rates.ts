import { eq } from 'drizzle-orm';
import { exchangeRates } from '@/db/schema/reports';
import { invalidState } from '@/lib/core/errors';
import { roundAmount, toMajorUnits, toMinorUnits } from '@/lib/core/money';
import { Decimal } from '@/lib/core/decimal';
import type { Context } from '@/lib/operation/context';
import { findRows } from '@/lib/operation/rows';

export type Convert = (amount: string, currency: string, date: string) => number;

/** Converts by the latest of the operator's rates on or before a date, and never guesses one. */
export async function converterTo(ctx: Context, base: string): Promise<Convert> {
  const rates = await findRows(ctx, exchangeRates, eq(exchangeRates.base, base));
  rates.sort((first, second) => second.date.localeCompare(first.date));
  return (amount, currency, date) => {
    if (currency === base) return roundAmount(amount);
    const known = rates.find((rate) => rate.currency === currency && rate.date <= date);
    if (!known) {
      throw invalidState(
        `There is no rate from ${currency} to ${base} on or before ${date}.`,
        'Add one in Settings, under Exchange rates.',
      );
    }
    return roundAmount(toMinorUnits(Decimal(toMajorUnits(amount, currency)).times(known.rate), base));
  };
}
