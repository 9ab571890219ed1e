import { Decimal, type DecimalSource, maxDecimal, sumDecimals } from '@/lib/core/decimal';
import type { Step } from '@/lib/core/lines';
import { formatQuantity, shareOf } from '@/lib/core/money';
import type { FeatureType, Interval, PlanItem, Price } from '@/lib/core/pricing';
import type { Cadence } from './periods';
import { rate } from './rating';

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

/** One part of what a whole period costs in advance. */
export interface AdvanceCharge {
  component: string;
  signature: string;
  type: 'plan' | 'quantity';
  description: string;
  quantity: string;
  unitAmount?: string;
  exact: Decimal;
  steps: Step[];
  plan: PricedPlan;
  feature?: string;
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
  for (const plan of [terms.plan, ...terms.addons.map((addon) => addon.plan)]) {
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

function fixedCharge(component: string, plan: PricedPlan, units: number): AdvanceCharge {
  const exact = Decimal(plan.amount).times(units);
  const [quantity, unitAmount] = [String(units), String(plan.amount)];
  return {
    component,
    signature: `${plan.versionId}/${quantity}`,
    type: 'plan',
    description: units === 1 ? plan.name : `${units} × ${plan.name}`,
    quantity,
    unitAmount,
    exact,
    steps: [{ kind: 'units', quantity, unit_amount: unitAmount, amount: exact.toString() }],
    plan,
  };
}

export function quantityCharge(terms: Terms, advance: AdvanceItem, held: number): AdvanceCharge {
  const { plan, item } = advance;
  const asHeld = isBilledAsHeld(item);
  const total = asHeld ? Decimal(held) : quantityBought(terms, item);
  const included = asHeld ? heldAllowance(terms, advance) : item.included;
  const { exact, billable, steps } = rate(item.price, total, included);
  const free = total.minus(billable);
  const allowance = free.gt(0) ? `, ${formatQuantity(free)} included` : '';
  return {
    component: `quantity:${item.feature}`,
    // Entities billed as held are prorated one by one as they come, so their number is no change of terms.
    signature: `${plan.versionId}/${asHeld ? `held over ${included}` : total}`,
    type: 'quantity',
    description: `${item.name} (${formatQuantity(total)}${allowance})`,
    quantity: billable.toString(),
    unitAmount: item.price.model === 'per_unit' ? item.price.unit_amount : undefined,
    exact,
    steps,
    plan,
    feature: item.feature,
  };
}

/** All that a whole period costs in advance. `held` counts entities by feature. */
export function advanceCharges(terms: Terms, held: ReadonlyMap<string, number> = new Map()): AdvanceCharge[] {
  const onTrial = new Set(terms.addons.filter((addon) => addon.trialEnd).map((addon) => addon.plan));
  const charges = [
    fixedCharge('plan', terms.plan, 1),
    ...terms.addons.map(({ plan, quantity }) => fixedCharge(`addon:${plan.key}`, plan, quantity)),
    ...advanceItems(terms).map((advance) =>
      quantityCharge(terms, advance, held.get(advance.item.feature) ?? 0),
    ),
  ];
  return charges.filter(({ plan }) => !onTrial.has(plan));
}

const PER_YEAR: Record<Interval, number> = { day: 365, week: 52, month: 12, year: 1 };

/** A recurring amount as so much a month. */
export function monthlyAmount(amount: DecimalSource, { interval, intervalCount }: Cadence): number {
  return shareOf(amount, PER_YEAR[interval], 12 * intervalCount);
}
