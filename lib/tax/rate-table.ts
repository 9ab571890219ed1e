import { type TaxRate, taxRates } from '@/db/schema/tax';
import type { Tax } from '@/lib/core/fields';
import { rowsWith } from '@/lib/operation/rows';
import { readSettings } from '@/lib/operation/settings';
import type { TaxCalculator } from './calculator';
import { ratesInForce } from './dates';
import { regionIdentity } from './regions';
import { isReverseCharged } from './reverse-charge';
import { taxSettings } from './settings';

/** The most particular rates win outright: the class counts before the region does. */
function closestRates(rates: TaxRate[], region: string | null, taxClass: string | null): Tax[] | undefined {
  const candidates = [taxClass, null].flatMap((wantedClass) =>
    [region, null].map((wantedRegion) =>
      rates.filter((rate) => rate.taxClass === wantedClass && regionIdentity(rate) === wantedRegion),
    ),
  );
  return candidates
    .find((found) => found.length > 0)
    ?.map(({ name, percent, inclusive }) => ({ name, percent, inclusive }));
}

/** Taxes by the rates that the operator has entered. */
export const rateTable: TaxCalculator = {
  async treat(ctx, customer, seller) {
    if (readSettings(ctx, taxSettings).eu_reverse_charge && isReverseCharged(customer, seller)) {
      return { note: 'reverse_charge', ratesFor: () => [] };
    }
    const { country } = customer.address;
    const entered = country ? await rowsWith(ctx, taxRates, 'country', country) : [];
    const inCountry = ratesInForce(entered, ctx.now, customer.timezone);
    const own = inCountry.filter((rate) => rate.sellerId === seller.id);
    const shared = inCountry.filter((rate) => rate.sellerId === null);
    const region = regionIdentity(customer.address);
    return {
      note: null,
      ratesFor: (taxClass) =>
        closestRates(own, region, taxClass) ?? closestRates(shared, region, taxClass) ?? seller.defaultTaxes,
    };
  },
};
