import { rate } from '@/lib/billing/rating';
import { Decimal, type DecimalSource, maxDecimal } from '@/lib/core/decimal';
import { isAppError } from '@/lib/core/errors';
import type { FeatureType, Price } from '@/lib/core/pricing';

const SAMPLES = 50;

export interface PricedItem {
  price: Price;
  included: string;
  type: FeatureType;
}

/** Undefined where the amount would pass the largest supported. */
export function costAt({ price, included }: PricedItem, quantity: DecimalSource): number | undefined {
  try {
    return rate(price, quantity, included).amount;
  } catch (error) {
    if (isAppError(error)) return undefined;
    throw error;
  }
}

/** The billable quantities after which the price changes course. */
function bends(price: Price): Decimal[] {
  if (price.model === 'package') return [0, 1, 2, 3, 4].map((count) => Decimal(price.size).times(count));
  const edges = 'tiers' in price ? price.tiers.flatMap((tier) => tier.up_to ?? []) : [];
  return ['0', ...edges].map((edge) => Decimal(edge));
}

function widestQuantity({ price, included, type }: PricedItem): Decimal {
  if (price.model === 'package') return Decimal(price.size).times(5).plus(included);
  const lastBend = bends(price).at(-1) ?? Decimal(0);
  if (lastBend.gt(0)) return lastBend.times(2).plus(included);
  const typical = type === 'metered' ? 10_000 : 20;
  return maxDecimal(Decimal(included).times(3), typical);
}

/** The cost at enough quantities to draw it, with both sides of every step. */
export function priceCurve(item: PricedItem): { quantity: number; cost: number }[] {
  const widest = widestQuantity(item);
  const even = Array.from({ length: SAMPLES + 1 }, (_, index) => widest.times(index).div(SAMPLES).round());
  const edges = bends(item.price).map((bend) => bend.plus(item.included));
  const quantities = [...even, ...edges, ...edges.map((edge) => edge.plus(1))].map((quantity) =>
    quantity.toNumber(),
  );
  return [...new Set(quantities)]
    .sort((first, second) => first - second)
    .flatMap((quantity) => {
      const cost = costAt(item, quantity);
      return cost === undefined ? [] : [{ quantity, cost }];
    });
}
