import type { Refusal } from '@/lib/billing/entitlements';
import { type Allowance, allowanceOf, shiftAllowance, withoutCharges } from '@/lib/billing/allowance';
import { cadenceLength, periodAt, startOfCalendarUnit } from '@/lib/billing/periods';
import type { Terms } from '@/lib/billing/terms';
import { addMilliseconds, DAY_MS } from '@/lib/core/time';
import { periodKey, spanKey } from '@/lib/core/usage';
import { type ActiveSubscription, openSpanStart } from './customer-state';
import type { Calendar, Window } from './windows';

/** Where a subscription stands at one instant. */
export interface TermsInForce {
  active: ActiveSubscription;
  terms: Terms;
  calendar: Calendar;
  period: Window;
  span: { key: string; step: number; startsAt: Date };
  shifts: Record<string, string>;
  onTrial: boolean;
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

/** The period that the subscription's row shows. A paused or suspended one stays in it past its end. */
export function currentTerms(active: ActiveSubscription): TermsInForce {
  const { subscription, terms, spans } = active;
  const { id, periodNumber, anchor, timezone } = subscription;
  const step = (spans.at(-1)?.step ?? -1) + 1;
  return {
    active,
    terms,
    calendar: { owner: id, anchor, timezone },
    period: {
      key: periodKey(id, periodNumber),
      start: subscription.currentPeriodStart,
      end: subscription.currentPeriodEnd,
    },
    span: { key: spanKey(id, periodNumber, step), step, startsAt: openSpanStart(active) },
    shifts: spans.at(-1)?.shifts ?? {},
    onTrial: subscription.status === 'trialing',
    refusal: null,
  };
}

/** The period that a renewal will bring, for the moments until the scheduler gets to it. */
function comingTerms(active: ActiveSubscription, at: Date): TermsInForce {
  const { subscription, terms, nextTerms } = active;
  const { id, timezone, currentPeriodEnd, calendarBilling, intervalsFromAnchor } = subscription;
  const { plan } = nextTerms;
  const keepsAnchor = intervalsFromAnchor > 0 && cadenceLength(plan) === cadenceLength(terms.plan);
  const newAnchor = calendarBilling
    ? startOfCalendarUnit(currentPeriodEnd, plan.interval, timezone)
    : currentPeriodEnd;
  const schedule = { ...plan, timezone, anchor: keepsAnchor ? subscription.anchor : newAnchor };
  const { index, start, end } = periodAt(schedule, at);
  const number = subscription.periodNumber + 1 + index - periodAt(schedule, currentPeriodEnd).index;
  return {
    active,
    terms: nextTerms,
    calendar: { owner: id, anchor: schedule.anchor, timezone },
    period: { key: periodKey(id, number), start, end },
    span: { key: spanKey(id, number, 0), step: 0, startsAt: start },
    shifts: {},
    onTrial: false,
    refusal: null,
  };
}

/** Null before the subscription's open span, and after its last period. */
export function termsAt(active: ActiveSubscription, at: Date, graceDays: number): TermsInForce | null {
  const { status, currentPeriodEnd, cancelAtPeriodEnd, providerReference } = active.subscription;
  const isOver = at >= currentPeriodEnd;
  if (at < openSpanStart(active) || (isOver && cancelAtPeriodEnd)) return null;
  const renews = isOver && status !== 'paused' && status !== 'suspended' && !providerReference;
  const inForce = renews ? comingTerms(active, at) : currentTerms(active);
  return { ...inForce, refusal: refusalAt(active, at, graceDays) };
}

export function allowanceIn({ terms, shifts, onTrial }: TermsInForce, feature: string): Allowance | null {
  const allowance = allowanceOf(terms, feature);
  if (!allowance) return null;
  const shift = Object.hasOwn(shifts, feature) ? shifts[feature] : undefined;
  return shiftAllowance(onTrial ? withoutCharges(allowance) : allowance, shift);
}
