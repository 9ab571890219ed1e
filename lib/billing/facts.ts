// What happened in a period. It is stored as JSON with its prices, so that it can be rated again years later.
import type { PlanItem, Price } from '@/lib/core/pricing';
import type { Cadence } from './periods';
import type { Position } from './position';

export interface PlanReference {
  key: string;
  versionId: string;
  name: string;
  taxClass: string | null;
}

/** Something billed in advance for each period: a fee, an add-on, or seats and other units. */
export interface RecurringItem {
  /** `plan`, `addon:<plan key>` or `quantity:<feature key>`. */
  component: string;
  plan: PlanReference;
  feature?: { key: string; name: string };
  price: Price;
  quantity: string;
  included: string;
  /** What release 1.0.0 billed for it, which stands in place of its price. */
  inherited?: { description: string; quantity: string; amount: number; discount: number; at: string }[];
}

export interface UsagePricing {
  price: Price;
  priceBy?: PlanItem['price_by'];
  plan: PlanReference;
}

/** What a subscription gives of one metered or gauge feature. */
export interface MeterTerms extends Pick<PlanItem, 'overage' | 'reset'> {
  name: string;
  type: 'metered' | 'gauge';
  /** For a whole period. Null is unlimited. */
  limit: string | null;
  /** How far the allowance stands from that, for the rest of this period. An exact decimal. */
  proration: string;
  per: string | null;
  /** Null where nothing is billed in arrears. */
  pricing: UsagePricing | null;
}

/** A seat that is billed as held, and that came between two changes. */
export interface AddedSeat {
  feature: string;
  name: string;
  at: string;
}

/** All that a subscription is priced by. */
export interface PricedTerms {
  items: RecurringItem[];
  meters: Record<string, MeterTerms>;
  commitment: { amount: number; plan: PlanReference } | null;
  setupFee: { amount: number; plan: PlanReference } | null;
}

/** Terms from the start of a period, or from a change, until the next change. */
export interface DatedTerms extends PricedTerms {
  /** Time is prorated from here. A change that waited for its payment applies to usage only `from` later. */
  at: string;
  from: Position;
  addedSeats: AddedSeat[];
}

export interface PeriodCoupon {
  name: string;
  percent: string | null;
  /** A fixed coupon's amount for this period. */
  amount: number | null;
  /** Plan keys. Null is every plan. */
  plans: string[] | null;
  /** Set where it was added during the period. */
  from: Position | null;
  /** Set where its time runs out before the period's does. In service time. */
  until: string | null;
}

/** One that goes on, or whose time was given back. Any other leaves no mark on its period. */
export interface Pause {
  at: string;
  until: string | null;
  keepsAccess: boolean;
}

export interface PeriodFacts {
  start: string;
  /** What prices are prorated over, in service time. It starts before a first calendar period does. */
  interval: { start: string; end: string };
  cadence: Cadence;
  anchor: string;
  timezone: string;
  /** Counts the resets that do not divide the period, so that a new anchor refills none of them. */
  resets: { anchor: string; shiftMs: number };
  trial: boolean;
  terms: DatedTerms[];
  coupons: PeriodCoupon[];
  pauses: Pause[];
  /** The limits that gauges opened under, with any override and what other subscriptions add. */
  gaugeLimits: Record<string, string | null>;
  end: { at: string; from: Position; creditsUnused: boolean } | null;
  /** Only on a period that release 1.0.0 opened. */
  inherited?: {
    /** By charge key: what it billed, less what rating gives for the same facts. */
    offsets: Record<string, { amount: number; discount: number }>;
    /** Of the commitment, beyond what the terms account for. */
    committed: string;
    spent: number;
    spendCap: number | null;
    /** It closed under that release too, and is not verified. */
    closed: boolean;
  };
}

export interface SpendCap {
  from: Position;
  amount: number | null;
}

/** A period always has its opening terms. */
export function latestTerms({ terms }: PeriodFacts): DatedTerms {
  return terms.at(-1) as DatedTerms;
}

export function openingTerms({ terms }: PeriodFacts): DatedTerms {
  return terms[0] as DatedTerms;
}

/** A feature may have the name of something that every object has. */
export function meterIn({ meters }: PricedTerms, feature: string): MeterTerms | undefined {
  return Object.hasOwn(meters, feature) ? meters[feature] : undefined;
}
