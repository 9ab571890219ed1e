// What release 1.0.0 stored. It counted usage per span: a stretch of one period under one set of terms.
import type { ChargeEntry } from '@/lib/billing/entries';
import type { NewPeriod } from '@/lib/billing/periods';
import type { GrantDraw } from '@/lib/billing/segments';
import type { Tax } from '@/lib/core/fields';
import type { Discount, LineType } from '@/lib/core/lines';
import type { PlanItem, Price, Selection } from '@/lib/core/pricing';

export interface TaxedAmount {
  amount: number;
  rates: Tax[];
}

export interface OldMeter {
  name: string;
  type: 'metered' | 'gauge';
  /** With proration, any override, and what other subscriptions added. */
  limit: string | null;
  per: string | null;
  reset: PlanItem['reset'];
  pricing: {
    price: Price;
    priceBy?: PlanItem['price_by'];
    plan: { key: string; versionId: string };
    taxClass: string | null;
  } | null;
}

/** Each by feature and price key. `taxed` is what is left after the discount, oldest first. */
export interface SpanAmounts {
  billed: Record<string, number>;
  discounts: Record<string, number>;
  taxed: Record<string, TaxedAmount[]>;
}

export interface OldSpan extends SpanAmounts {
  id: string;
  subscriptionId: string;
  periodNumber: number;
  step: number;
  startsAt: Date;
  endsAt: Date;
  anchor: Date;
  meters: Record<string, OldMeter>;
  /** The proration of each allowance for the rest of the period. */
  shifts: Record<string, string>;
  stale: boolean;
}

export interface OldTrueUp {
  commitment: number;
  spent: number;
  discount: number;
  taxed: TaxedAmount[];
}

export interface OldPeriod {
  id: string;
  subscriptionId: string;
  number: number;
  startsAt: Date;
  endsAt: Date;
  trial: boolean;
  trueUp: OldTrueUp | null;
}

/** Something billed in advance for time that is still running. */
export interface OldCharge {
  component: string;
  description: string;
  quantity: string;
  /** Net of discount. */
  amount: number;
  taxRates?: Tax[];
  start: string;
  end: string;
  plan: { key: string };
  source: ChargeEntry['source'];
}

export interface OldTally {
  spent: number;
  committed: string;
  countedUntil: string;
  planName: string | null;
}

/** A start or a change that waits for its payment. */
export interface OldPending {
  kind: 'start' | 'change';
  at: string;
  selection: Selection;
  period: (Omit<NewPeriod, 'intervalStart'> & { spanStart: string }) | null;
  keptCharges: OldCharge[];
  newCharges: { charge: OldCharge; position: number | null }[];
  held: Record<string, number>;
  billedEntityIds: string[];
  usage: {
    finished: (SpanAmounts & Pick<OldSpan, 'meters' | 'shifts'> & { endsAt: string }) | null;
    corrected: (SpanAmounts & { id: string })[];
    trueUps: { periodNumber: number; trueUp: OldTrueUp }[];
  };
  commitment: OldTally;
  trueUp: OldTrueUp | null;
  /** `rates` are as `ratesKey` gives them. */
  laterCredit: { owed: { rates: string }[] } | null;
}

export interface OldSubscription extends Selection {
  id: string;
  status: string;
  timezone: string;
  anchor: Date;
  startsAt: Date;
  endedAt: Date | null;
  periodNumber: number;
  currentPeriodEnd: Date;
  billing: { spanStart: string; charges: OldCharge[]; held: Record<string, number>; commitment: OldTally };
  scheduledChange: Selection | null;
  pendingInvoiceId: string | null;
  pendingTransition: OldPending | null;
  couponId: string | null;
  earlierCouponIds: string[];
  couponCyclesLeft: number | null;
  couponUsedThisCycle: boolean;
  pausedAt: Date | null;
  pauseKeepsAccess: boolean;
  providerReference: string | null;
}

/** A line of a subscription's invoice, with what that invoice says of its discount. */
export interface OldLine {
  subscriptionId: string;
  invoiceId: string;
  position: number;
  type: LineType;
  description: string;
  quantity: string;
  amount: number;
  discount: number;
  taxes: Tax[];
  feature: string | null;
  periodStart: Date | null;
  periodEnd: Date | null;
  /** False while its invoice is a purchase that has not been paid. */
  tookEffect: boolean;
  invoiceDiscount: Discount | null;
  invoiceDiscountTotal: number;
  discountName: string | null;
}

/** What a counter gained during one span. */
export interface CounterPart {
  /** By price key: the units that no grant covered. */
  units?: Record<string, string>;
  draws?: GrantDraw[];
  gauge?: { peak: string; level: string; since: string };
  /** Minor units that passed a spend cap. */
  waived?: string;
}

export interface OldCounter {
  feature: string;
  window: string;
  entity: string;
  rolledOver: string;
  /** By span key. */
  parts: Record<string, CounterPart>;
}

/** What the events of one counter in one span come to. */
export interface EventTotal {
  feature: string;
  window: string;
  entity: string;
  segment: string;
  /** Only those that some price depends on. */
  properties: Record<string, string> | null;
  units: string;
  /** These are null where every event is void. */
  peak: string | null;
  last: string | null;
  lastAt: Date | null;
  firstSeen: string;
  wasSet: boolean;
}

export interface OldGrant {
  id: string;
  feature: string;
  source: string;
  value: string;
  /** What remains, or did when it expired. */
  unspent: string;
  createdAt: Date;
  expiresAt: Date | null;
}

export interface OldOverride {
  feature: string;
  included: string | null;
  expiresAt: Date | null;
}

export interface OldCustomer {
  id: string;
  revision: number;
  spendCap: number | null;
  hadSpendCap: boolean;
  subscriptions: OldSubscription[];
  periods: OldPeriod[];
  spans: OldSpan[];
  lines: OldLine[];
  counters: OldCounter[];
  eventTotals: EventTotal[];
  grants: OldGrant[];
  overrides: OldOverride[];
  heldReservations: { id: string; feature: string; createdAt: Date }[];
  unbilledEntities: { id: string; feature: string; name: string; since: Date }[];
}
