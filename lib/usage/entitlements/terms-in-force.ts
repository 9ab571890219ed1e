import { type Allowance, allowanceOf, proratedLimit, withoutCharges } from '@/lib/billing/allowance';
import type { Refusal } from '@/lib/billing/entitlements';
import { type DatedTerms, latestTerms, meterIn, type PeriodFacts } from '@/lib/billing/facts';
import { type BillingCycle, cadenceOf, cycleIn, followingPeriod } from '@/lib/billing/periods';
import { inForceAt, instantOf, type Position, positionAt } from '@/lib/billing/position';
import { priceTerms } from '@/lib/billing/priced-terms';
import type { Terms } from '@/lib/billing/terms';
import { applyTransition, type Transition } from '@/lib/billing/transition';
import { addMilliseconds, DAY_MS } from '@/lib/core/time';
import type { CountedPeriod } from '../counters';
import type { ActiveSubscription } from './customer-state';

/** Where a subscription stands at one position. */
export interface TermsInForce {
  period: CountedPeriod;
  terms: DatedTerms;
  /** Null for terms that have since been replaced. Only metered usage can be dated in those. */
  current: { active: ActiveSubscription; plans: Terms; endsAt: Date } | null;
  refusal: Refusal | null;
}

export function graceEnd({ subscription }: ActiveSubscription, graceDays: number): Date | null {
  return subscription.pastDueSince && addMilliseconds(subscription.pastDueSince, graceDays * DAY_MS);
}

function refusalAt(active: ActiveSubscription, at: Date, graceDays: number): Refusal | null {
  const { status, pauseKeepsAccess } = active.subscription;
  if (status === 'paused') return pauseKeepsAccess ? null : 'paused';
  if (status === 'suspended') return 'past_due';
  return status === 'past_due' && at >= (graceEnd(active, graceDays) ?? at) ? 'past_due' : null;
}

/** The period that renewing will bring, for the moments until the scheduler gets to it. */
function comingPeriod(active: ActiveSubscription, at: Date): { period: CountedPeriod; endsAt: Date } {
  const { nextTerms } = active;
  const cadence = cadenceOf(nextTerms.plan);
  let cycle: BillingCycle = active.subscription;
  let period: CountedPeriod = active.period;
  while (cycle.currentPeriodEnd <= at) {
    const next = followingPeriod(cycle, period.facts.cadence, cadence);
    const interval = { start: new Date(next.intervalStart), end: new Date(next.end) };
    const pricing = {
      held: {},
      trial: false,
      owesSetupFee: false,
      at: cycle.currentPeriodEnd,
      interval,
      before: null,
    };
    const renewal: Transition = {
      kind: 'renewal',
      at: next.start,
      terms: priceTerms(nextTerms, pricing),
      period: { ...next, cadence, timezone: cycle.timezone, gaugeLimits: {} },
      creditsUnused: false,
      addedSeats: [],
    };
    const facts = applyTransition(period.facts, renewal, positionAt(next.start), null).next as PeriodFacts;
    period = { ...period, number: period.number + 1, facts };
    cycle = { ...cycle, ...cycleIn(next) };
  }
  return { period, endsAt: cycle.currentPeriodEnd };
}

/** Null outside the period. */
export function pastTermsAt(period: CountedPeriod, position: Position): TermsInForce | null {
  const { terms, end } = period.facts;
  const dated = end && position >= end.from ? undefined : inForceAt(terms, position);
  return dated ? { period, terms: dated, current: null, refusal: null } : null;
}

/** Null before the subscription's open period, and after its last. A paused or suspended one stays in it past its end. */
export function termsAt(
  active: ActiveSubscription,
  position: Position,
  graceDays: number,
): TermsInForce | null {
  if (position < latestTerms(active.period.facts).from) return pastTermsAt(active.period, position);

  const { status, currentPeriodEnd, cancelAtPeriodEnd, providerReference } = active.subscription;
  const at = instantOf(position);
  const isOver = at >= currentPeriodEnd;
  if (isOver && cancelAtPeriodEnd) return null;

  const renews = isOver && status !== 'paused' && status !== 'suspended' && !providerReference;
  const { period, endsAt } = renews
    ? comingPeriod(active, at)
    : { period: active.period, endsAt: currentPeriodEnd };
  const current = { active, plans: renews ? active.nextTerms : active.terms, endsAt };
  return { period, terms: latestTerms(period.facts), current, refusal: refusalAt(active, at, graceDays) };
}

export function allowanceIn({ period, terms, current }: TermsInForce, feature: string): Allowance | null {
  const meter = meterIn(terms, feature);
  const planned = current && allowanceOf(current.plans, feature);
  if (meter) return { value: null, grantedBy: [], ...planned, ...meter, limit: proratedLimit(meter) };
  return planned && period.facts.trial ? withoutCharges(planned) : planned;
}
