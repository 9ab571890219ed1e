// The stored shapes of usage, shared by the calculation and the database.
import type { TaxedAmount } from './lines';
import type { PlanItem, Price } from './pricing';

/** How usage beyond an allowance is priced. */
export interface UsagePricing {
  price: Price;
  priceBy?: PlanItem['price_by'];
  plan: { key: string; versionId: string };
  taxClass: string | null;
}

/** The terms of one metered or gauge feature, complete enough to rate it again years later. */
export interface MeterTerms {
  name: string;
  type: 'metered' | 'gauge';
  /** Null is unlimited. */
  limit: string | null;
  per: string | null;
  reset: PlanItem['reset'];
  /** Null where nothing is billed in arrears. */
  pricing: UsagePricing | null;
}

/** How a closed period stands against its minimum commitment. Its true-up is whatever `spent` falls short by. */
export interface TrueUp {
  commitment: number;
  spent: number;
  /** The part of the true-up that coupons took off. */
  discount: number;
  /** The rest of it, by the tax rates that it was billed under. */
  taxed: TaxedAmount[];
}

/** Units that one grant covered. */
export interface GrantDraw {
  grantId: string;
  units: string;
}

/** What a counter gained during one span of a subscription. */
export interface CounterPart {
  /** Metered: the units that no grant covered, by price key. */
  units?: Record<string, string>;
  /** Metered: the rest, in the order in which it was drawn. */
  draws?: GrantDraw[];
  /** Gauge: the highest and the latest level, and when it first moved in this span. */
  gauge?: { peak: string; level: string; since: string };
  /** Minor units that passed a spend cap, and so are never billed. */
  waived?: string;
}

/** By span key. */
export type CounterParts = Record<string, CounterPart>;

export const DEFAULT_PRICE_KEY = '*';

/** Prefixed, so that no value of a property can be taken for the default or for a built-in key. */
export function priceKeyFor(propertyValue: string): string {
  return `=${propertyValue}`;
}

const padded = (count: number): string => String(count).padStart(5, '0');

export function periodKey(subscriptionId: string, periodNumber: number): string {
  return `${subscriptionId}/${padded(periodNumber)}`;
}

/**
 * A span is a stretch of one period under one set of terms; `step` counts the changes before it. Keys sort in
 * the order of time.
 */
export function spanKey(subscriptionId: string, periodNumber: number, step: number): string {
  return `${periodKey(subscriptionId, periodNumber)}/${padded(step)}`;
}

export function periodKeyOf(span: string): string {
  return span.slice(0, span.lastIndexOf('/'));
}
