import { Decimal, type DecimalSource, maxDecimal, sumDecimals } from '@/lib/core/decimal';
import { shareOf } from '@/lib/core/money';
import type { FeatureType, Interval, PlanItem, Price } from '@/lib/core/pricing';
import type { PlanReference } from './facts';
import type { Cadence } from './periods';

export interface TermsItem extends PlanItem {
  /** Of the item's feature. */
  type: FeatureType;
  name: string;
}

/** One version of a plan, with all that a calculation needs to know of it. */
export interface PricedPlan extends Cadence {
  key: string;
  name: string;
  versionId: string;
  version: number;
  negotiated: boolean;
  currency: string;
  amount: number;
  setupFee: number;
  minimumCommitment: number;
  taxClass: string | null;
  items: TermsItem[];
}

/** A subscription's selection, with its plans filled in. */
export interface Terms {
  plan: PricedPlan;
  /** `trialEnd` is set for as long as the add-on is free. */
  addons: { plan: PricedPlan; quantity: number; trialEnd: string | null }[];
  quantities: Record<string, string>;
}

export interface AdvanceItem {
  plan: PricedPlan;
  item: TermsItem & { price: Price };
}

export function isBoughtAhead(item: PlanItem): boolean {
  return item.overage === 'block' && item.price !== undefined;
}

export function isBilledAsHeld(item: TermsItem): boolean {
  return item.type === 'entity' && item.overage === 'charge';
}

/** The items billed in advance. Where several plans price one feature, the first does: the base plan leads. */
export function advanceItems(terms: Terms): AdvanceItem[] {
  const byFeature = new Map<string, AdvanceItem>();
  for (const plan of plansOf(terms)) {
    for (const item of plan.items) {
      const { price } = item;
      if (price && (isBoughtAhead(item) || isBilledAsHeld(item)) && !byFeature.has(item.feature)) {
        byFeature.set(item.feature, { plan, item: { ...item, price } });
      }
    }
  }
  return [...byFeature.values()];
}

/** The total bought ahead, which is never less than what the item includes. */
export function quantityBought(terms: Terms, item: PlanItem): Decimal {
  const included = item.included === 'unlimited' ? 0 : item.included;
  return maxDecimal(terms.quantities[item.feature] ?? 0, included);
}

/** What is free of an item billed as held: its own allowance, as the other plans set or add to it. */
export function heldAllowance(terms: Terms, { plan, item }: AdvanceItem): string {
  const others = terms.addons
    .filter((addon) => addon.plan !== plan)
    .flatMap(({ plan: { items }, quantity }) =>
      items.filter(({ feature }) => feature === item.feature).map((other) => ({ ...other, quantity })),
    );
  if ([item, ...others].some(({ included }) => included === 'unlimited')) return 'unlimited';
  const sets = others.filter(({ mode }) => mode === 'set').map(({ included }) => Decimal(included));
  const increments = others.filter(({ mode }) => mode === 'increment');
  const base = sets.length > 0 ? sets.reduce(maxDecimal) : Decimal(item.included);
  return base
    .plus(sumDecimals(increments.map((other) => Decimal(other.included).times(other.quantity))))
    .toString();
}

export function referenceTo({ key, versionId, name, taxClass }: PricedPlan): PlanReference {
  return { key, versionId, name, taxClass };
}

export function plansOf(terms: Terms | null): PricedPlan[] {
  return terms ? [terms.plan, ...terms.addons.map(({ plan }) => plan)] : [];
}

type MeteredItem = TermsItem & { type: 'metered' | 'gauge' };

/** The first item of each metered or gauge feature. */
export function meteredItems(terms: Terms | null): MeteredItem[] {
  const items = plansOf(terms).flatMap((plan) => plan.items);
  return items.filter(
    (item, position): item is MeteredItem =>
      (item.type === 'metered' || item.type === 'gauge') &&
      items.findIndex(({ feature }) => feature === item.feature) === position,
  );
}

const PER_YEAR: Record<Interval, number> = { day: 365, week: 52, month: 12, year: 1 };

/** A recurring amount as so much a month. */
export function monthlyAmount(amount: DecimalSource, { interval, intervalCount }: Cadence): number {
  return shareOf(amount, PER_YEAR[interval], 12 * intervalCount);
}
