// Converts one subscription and its periods.
import type { CouponBalance } from '@/lib/billing/coupon-cover';
import type { HeldCounts } from '@/lib/billing/priced-terms';
import { instantOf } from '@/lib/billing/position';
import type { LineType } from '@/lib/core/lines';
import { type Advance, inheritAdvance } from './advance';
import { termsOf } from './catalog';
import type { Counter } from './counters';
import { coverOpenPeriod, heldCoupon, recoverCoupons } from './coupons';
import { committedBefore, factsOf } from './facts';
import { type BilledPeriod, type InheritedPeriod, inheritPeriod } from './inherit';
import type { OldCharge, OldLine, OldSubscription } from './old-shapes';
import { convertPending, type PendingTransition } from './pending';
import type { PlacedPeriod } from './timeline';
import type { Upgrading } from './upgrading';

export interface ConvertedSubscription {
  id: string;
  held: HeldCounts;
  owesSetupFee: boolean;
  couponBalance: CouponBalance | null;
  pendingTransition: PendingTransition | null;
  periods: (InheritedPeriod & { id: string; closedAt: Date | null })[];
}

const PAID_TIME: LineType[] = ['plan', 'quantity', 'remaining_time', 'setup_fee'];

function advanceOf({ subscription, number, current, spans }: PlacedPeriod, lines: OldLine[]): Advance {
  const { billing, providerReference } = subscription;
  // An imported period was priced as any start is, but had no invoice.
  const isImported = ({ source, start }: OldCharge): boolean =>
    number === 1 && !source && start === billing.spanStart && !lines.some(({ type }) => type === 'plan');
  const { items, entries } = inheritAdvance(current?.items ?? [], {
    charges: billing.charges,
    lines,
    termsIndex: spans.length - 1,
    isElsewhere: (charge) => providerReference !== null || isImported(charge),
  });
  return { items: items.map((item) => ({ inherited: [], ...item })), entries };
}

/** Release 1.0.0 charged it as the first period after any trial began, so a plan that has one now has had its turn. */
function owesSetupFee(
  { catalog }: Upgrading,
  subscription: OldSubscription,
  periods: PlacedPeriod[],
  lines: OldLine[],
): boolean {
  if (periods.every(({ trial }) => trial)) return true;
  const hasPaid =
    subscription.billing.charges.some(({ amount }) => amount > 0) ||
    lines.some(({ type, amount }) => PAID_TIME.includes(type) && amount > 0);
  return !hasPaid && termsOf(catalog, subscription).plan.setupFee === 0;
}

export function convertSubscription(
  upgrading: Upgrading,
  subscription: OldSubscription,
  placed: PlacedPeriod[],
  countersOf: (periodKey: string) => Counter[],
): ConvertedSubscription {
  const { id, billing, pendingInvoiceId, pendingTransition: pending } = subscription;
  const allLines = upgrading.customer.lines.filter(({ subscriptionId }) => subscriptionId === id);
  const lines = allLines.filter(({ tookEffect }) => tookEffect);
  const firstStale = placed.find(({ spans }) => spans.some(({ stale }) => stale));
  const corrected = new Set(pending?.usage.corrected.map((span) => span.id));
  let coupon = heldCoupon(upgrading, subscription);

  const periods = placed.map((period) => {
    const { key, number, current, spans, trueUp, closedFrom } = period;
    const advance = advanceOf(period, lines);
    const plain = factsOf(upgrading, period, current && { ...current, items: advance.items });
    let facts = { ...plain, coupons: recoverCoupons(upgrading, period, plain, lines) };
    if (current) ({ facts, held: coupon } = coverOpenPeriod(upgrading, facts, coupon));

    const billed: BilledPeriod = {
      ...{ key, facts, spans, lines, trueUp, counters: countersOf(key), advance: advance.entries },
      committed: committedBefore(period, facts),
      spent: current ? billing.commitment.spent : (trueUp?.spent ?? null),
      isInFlight: current !== null || number >= (firstStale?.number ?? Infinity),
    };
    const inherited = inheritPeriod(upgrading, billed);
    // An awaited invoice adds its entries only to the periods that are loaded for rating.
    const stale = !current && (inherited.stale || spans.some((span) => corrected.has(span.id)));
    return {
      ...inherited,
      id: period.id,
      number,
      billed,
      stale,
      closedAt: closedFrom ? instantOf(closedFrom) : null,
    };
  });

  const awaited = allLines.filter(({ invoiceId }) => invoiceId === pendingInvoiceId);
  return {
    id,
    held: billing.held,
    owesSetupFee: owesSetupFee(upgrading, subscription, placed, lines),
    couponBalance: coupon?.balance ?? null,
    pendingTransition:
      pending && convertPending(upgrading, { subscription, pending, lines: awaited, periods, coupon }),
    periods,
  };
}
