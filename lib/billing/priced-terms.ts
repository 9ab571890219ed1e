// Turns a subscription's plans into the prices and allowances that a period keeps.
import { roundAmount, sumAmounts } from '@/lib/core/money';
import type { Period } from '@/lib/core/time';
import { wholePrice } from './advance-charges';
import { allowanceOf, prorationAfter, withoutCharges } from './allowance';
import { meterIn, type MeterTerms, type PricedTerms, type RecurringItem } from './facts';
import {
  advanceItems,
  heldAllowance,
  isBilledAsHeld,
  meteredItems,
  type PricedPlan,
  quantityBought,
  referenceTo,
  type Terms,
} from './terms';

/** How many entities are billed as held, by feature. */
export type HeldCounts = Record<string, number>;

function fee(component: string, plan: PricedPlan, quantity: number): RecurringItem {
  const price = { model: 'per_unit', unit_amount: String(plan.amount) } as const;
  return { component, plan: referenceTo(plan), price, quantity: String(quantity), included: '0' };
}

/** All that a whole period costs in advance. */
export function recurringItems(terms: Terms, held: HeldCounts = {}): RecurringItem[] {
  const quantities = advanceItems(terms).map((advance): RecurringItem => {
    const { plan, item } = advance;
    const asHeld = isBilledAsHeld(item);
    const count = Object.hasOwn(held, item.feature) ? held[item.feature] : 0;
    return {
      component: `quantity:${item.feature}`,
      plan: referenceTo(plan),
      feature: { key: item.feature, name: item.name },
      price: item.price,
      quantity: asHeld ? String(count) : quantityBought(terms, item).toString(),
      included: asHeld ? heldAllowance(terms, advance) : item.included,
    };
  });
  const addons = terms.addons.map(({ plan, quantity }) => fee(`addon:${plan.key}`, plan, quantity));
  const onTrial = terms.addons.filter(({ trialEnd }) => trialEnd).map(({ plan }) => plan.key);
  return [fee('plan', terms.plan, 1), ...addons, ...quantities].filter(
    ({ plan }) => !onTrial.includes(plan.key),
  );
}

export const wholeAmount = (item: RecurringItem): number => roundAmount(wholePrice(item).exact);

export function recurringAmount(terms: Terms, held: HeldCounts = {}): number {
  return sumAmounts(recurringItems(terms, held).map(wholeAmount));
}

export interface Pricing {
  held: HeldCounts;
  trial: boolean;
  owesSetupFee: boolean;
  /** In service time. */
  at: Date;
  interval: Period;
  /** What was in force until then in the same period. */
  before: { terms: Terms; priced: PricedTerms } | null;
}

function metersOf(terms: Terms, { trial, at, interval, before }: Pricing): PricedTerms['meters'] {
  const meters = meteredItems(terms).flatMap(({ feature, name, type }): [string, MeterTerms][] => {
    const planned = allowanceOf(terms, feature);
    if (!planned) return [];
    const { limit, overage, per, reset, pricing } = trial ? withoutCharges(planned) : planned;
    const change = { from: before?.terms ?? null, to: terms, interval, at };
    const earlier = before ? meterIn(before.priced, feature)?.proration : undefined;
    const proration = trial || type === 'gauge' ? '0' : prorationAfter(change, feature, earlier);
    return [
      [
        feature,
        { name, type, limit, proration, overage, per, reset: type === 'gauge' ? 'never' : reset, pricing },
      ],
    ];
  });
  return Object.fromEntries(meters);
}

export function priceTerms(terms: Terms, pricing: Pricing): PricedTerms {
  const meters = metersOf(terms, pricing);
  if (pricing.trial) return { items: [], meters, commitment: null, setupFee: null };

  const { minimumCommitment, setupFee } = terms.plan;
  const plan = referenceTo(terms.plan);
  return {
    items: recurringItems(terms, pricing.held),
    meters,
    commitment: minimumCommitment > 0 ? { amount: minimumCommitment, plan } : null,
    setupFee: pricing.owesSetupFee && setupFee > 0 ? { amount: setupFee, plan } : null,
  };
}

/** The set-up fee goes with the first paid time, so a free plan does not use it up. */
export function isPaidTime({ items, setupFee }: PricedTerms): boolean {
  return setupFee !== null || items.some((item) => wholeAmount(item) > 0);
}
