import { eq, ne } from 'drizzle-orm';
import { type TaxRate, taxRates } from '@/db/schema/tax';
import { AppError, invalidRequest } from '@/lib/core/errors';
import type { Context } from '@/lib/operation/context';
import { findRows } from '@/lib/operation/rows';
import { shareADay } from './dates';
import { regionIdentity } from './regions';

const MAX_RATES_TOGETHER = 10;

/** Rates for one place, class and day are all charged, so one entered twice would double the tax. */
export async function checkStackedRates(ctx: Context, rate: TaxRate): Promise<void> {
  const inCountry = await findRows(
    ctx,
    taxRates,
    eq(taxRates.country, rate.country),
    ne(taxRates.id, rate.id),
  );
  const stackedRates = inCountry.filter(
    (other) =>
      regionIdentity(other) === regionIdentity(rate) &&
      other.taxClass === rate.taxClass &&
      other.sellerId === rate.sellerId &&
      shareADay(other, rate),
  );
  if (stackedRates.some(({ name }) => name.toLowerCase() === rate.name.toLowerCase())) {
    throw new AppError('already_exists', `${rate.name} is already charged there.`, {
      param: 'name',
      fix: 'Edit that rate, end it before this one starts, or give this one its own region or tax class.',
    });
  }
  if (stackedRates.length >= MAX_RATES_TOGETHER) {
    throw invalidRequest(
      'country',
      `At most ${MAX_RATES_TOGETHER} taxes can be charged together.`,
      'Delete one first.',
    );
  }
}
