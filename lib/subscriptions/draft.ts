// Every start, renewal, change and end is one transition. This works out what it does and bills, and writes nothing.
import type { Coupon } from '@/db/schema/catalog';
import type { Customer } from '@/db/schema/customers';
import type { Subscription, SubscriptionPeriod } from '@/db/schema/subscriptions';
import { latestTerms, type PeriodFacts, type PricedTerms } from '@/lib/billing/facts';
import { cadenceOf, cycleIn, type NewPeriod } from '@/lib/billing/periods';
import { instantOf, nextPosition, type Position, positionAt, usagePosition } from '@/lib/billing/position';
import { type HeldCounts, isPaidTime, priceTerms } from '@/lib/billing/priced-terms';
import { intervalOf, toServiceTime } from '@/lib/billing/service-time';
import { plansOf, type Terms } from '@/lib/billing/terms';
import { applyTransition, type Transition } from '@/lib/billing/transition';
import { loadTerms } from '@/lib/catalog/find';
import type { Selection } from '@/lib/core/pricing';
import { toIso } from '@/lib/core/time';
import type { Context } from '@/lib/operation/context';
import { newRow } from '@/lib/operation/rows';
import { limitFromAllSources } from '@/lib/usage/entitlements/limit';
import { type Bill, draftBill } from './bill';
import { heldCoupon, loadCoupon } from './coupon';
import { countHeld, findAddedSeats } from './held-entities';
import { isOpen, loadPeriodsToRate } from './periods';
import type { Target } from './selection';

export interface TransitionRequest extends Pick<Transition, 'kind' | 'creditsUnused'> {
  at: Date;
  /** Null when the subscription ends. */
  target: Target | null;
  /** Null when the current period goes on, or nothing follows it. */
  period: NewPeriod | null;
  /** A start or a change that was asked for, which with automatic collection waits for its payment. */
  isPurchase?: boolean;
}

/** With what it does to the subscription's own row. It is plain JSON too. */
export interface SubscriptionTransition extends Transition {
  selection: Selection | null;
  held: HeldCounts;
  addonKeys: string[];
  /** The entities that it counts for the first time. */
  entityIds: string[];
}

/** A subscription with the periods that are to be rated, in order. */
export interface History {
  subscription: Subscription;
  periods: SubscriptionPeriod[];
}

export interface DraftTransition {
  before: History;
  after: History;
  transition: SubscriptionTransition;
  from: Terms | null;
  to: Terms | null;
  bill: Bill;
  isPurchase: boolean;
  /** Its invoice is provisional. Beside a larger credit there is no payment to wait for. */
  waitsForPayment: boolean;
}

async function gaugeLimitsOf(
  ctx: Context,
  subscription: Subscription,
  terms: PricedTerms,
  at: Date,
): Promise<PeriodFacts['gaugeLimits']> {
  const gauges = Object.entries(terms.meters).filter(([, { type, pricing }]) => type === 'gauge' && pricing);
  const limits = gauges.map(async ([feature, { limit }]) => [
    feature,
    await limitFromAllSources(ctx, subscription, feature, limit, usagePosition(at)),
  ]);
  return Object.fromEntries(await Promise.all(limits));
}

export async function describeTransition(
  ctx: Context,
  { subscription, periods }: History,
  { kind, at, target, period, creditsUnused }: TransitionRequest,
  from: Terms | null,
): Promise<SubscriptionTransition> {
  const to = target?.terms ?? null;
  const [added, held] = await Promise.all([
    findAddedSeats(ctx, subscription, from, to),
    countHeld(ctx, subscription.customerId, to, period ? 'new' : 'current'),
  ]);
  const addonKeys = to?.addons.map(({ plan }) => plan.key) ?? [];
  const shared = {
    kind,
    at: toIso(at),
    creditsUnused,
    selection: target?.selection ?? null,
    held,
    addonKeys,
    ...added,
  };
  if (!to) return { ...shared, terms: null, period: null };

  const { owesSetupFee, timezone } = subscription;
  if (period) {
    const interval = { start: new Date(period.intervalStart), end: new Date(period.end) };
    const terms = priceTerms(to, { held, owesSetupFee, trial: period.trial, at, interval, before: null });
    const gaugeLimits = await gaugeLimitsOf(ctx, subscription, terms, at);
    return { ...shared, terms, period: { ...period, cadence: cadenceOf(to.plan), timezone, gaugeLimits } };
  }
  const facts = periods.find(isOpen)?.facts;
  if (!facts || !from) throw new Error(`Subscription ${subscription.id} has no open period to change.`);
  const within = {
    at: toServiceTime(facts.pauses, at),
    interval: intervalOf(facts),
    before: { terms: from, priced: latestTerms(facts) },
  };
  return {
    ...shared,
    terms: priceTerms(to, { held, owesSetupFee, trial: facts.trial, ...within }),
    period: null,
  };
}

/** A boundary takes effect at its own instant, however late the scheduler comes to it. A change does when it is made. */
export function positionOf(ctx: Context, customer: Customer, { kind, at }: Transition): Position {
  return kind === 'change' || at === toIso(ctx.now) ? nextPosition(ctx.now, customer) : positionAt(at);
}

function statusAfter({ status }: Subscription, { kind, period }: Transition): Subscription['status'] {
  if (kind === 'end') return 'canceled';
  if (period?.trial) return 'trialing';
  return period && (status === 'incomplete' || status === 'trialing') ? 'active' : status;
}

export function historyAfter(
  ctx: Context,
  { subscription, periods }: History,
  transition: SubscriptionTransition,
  position: Position,
  coupon: Coupon | null,
): History {
  const { kind, period, terms } = transition;
  const at = new Date(transition.at);
  const open = periods.find(isOpen);
  const { current, next, ...left } = applyTransition(
    open?.facts ?? null,
    transition,
    position,
    heldCoupon(subscription, coupon),
  );

  const after = periods.map((one) => {
    if (one !== open || !current) return one;
    return {
      ...one,
      facts: current,
      ...(current.end && { endsAt: at, closedAt: instantOf(current.end.from) }),
    };
  });
  const { id: subscriptionId, customerId, periodNumber } = subscription;
  if (period && next) {
    const dates = { startsAt: new Date(period.start), endsAt: new Date(period.end), closedAt: null };
    const contents = { trial: period.trial, facts: next, entries: [], stale: false };
    after.push({
      ...newRow(ctx, 'per'),
      customerId,
      subscriptionId,
      number: periodNumber + 1,
      ...dates,
      ...contents,
    });
  }

  const changed: Subscription = {
    ...subscription,
    ...transition.selection,
    ...(period && {
      ...cycleIn(period),
      periodNumber: periodNumber + 1,
      currentPeriodStart: new Date(period.start),
    }),
    ...(kind === 'renewal' && { scheduledChange: null }),
    ...(kind === 'end' && { endedAt: at, scheduledChange: null, pausedAt: null, pastDueSince: null }),
    status: statusAfter(subscription, transition),
    held: transition.held,
    owesSetupFee: subscription.owesSetupFee && !(terms && isPaidTime(terms)),
    couponBalance: left.coupon?.balance ?? null,
    triedAddons: [...new Set([...subscription.triedAddons, ...transition.addonKeys])],
  };
  return { subscription: changed, periods: after };
}

export function positionOfLatest({ periods }: History): Position {
  const { facts } = periods.at(-1) as SubscriptionPeriod;
  return facts.end?.from ?? latestTerms(facts).from;
}

export async function draftTransition(
  ctx: Context,
  customer: Customer,
  subscription: Subscription,
  request: TransitionRequest,
  loadedTerms?: Terms,
): Promise<DraftTransition> {
  const [from, periods, coupon] = await Promise.all([
    request.kind === 'start' ? null : (loadedTerms ?? loadTerms(ctx, subscription)),
    loadPeriodsToRate(ctx, subscription),
    loadCoupon(ctx, subscription),
  ]);
  const to = request.target?.terms ?? null;
  const before = { subscription, periods };
  const transition = await describeTransition(ctx, before, request, from);
  const after = historyAfter(ctx, before, transition, positionOf(ctx, customer, transition), coupon);

  const billing = {
    position: positionOfLatest(after),
    plans: [...plansOf(to), ...plansOf(from)],
  };
  const bill = await draftBill(ctx, { customer, subscription }, after.periods, billing);
  const isPurchase = request.isPurchase ?? false;
  const isCharged =
    subscription.collection === 'automatic' && bill.invoiced !== null && bill.priced.total >= 0;
  return { before, after, transition, from, to, bill, isPurchase, waitsForPayment: isPurchase && isCharged };
}
