import type { Refusal } from '@/lib/billing/entitlements';
import { type Allowance, allowanceOf, shiftAllowance, withoutCharges } from '@/lib/billing/allowance';
import { cadenceLength, periodAt, startOfCalendarUnit } from '@/lib/billing/periods';
import type { Terms } from '@/lib/billing/terms';
import { addMilliseconds, DAY_MS } from '@/lib/core/time';
import { periodKey, spanKey } from '@/lib/core/usage';
import { type Holding, openSpanStart } from './account';
import type { Calendar, Window } from './windows';

/** Where a subscription stands at one instant. */
export interface Tenure {
  holding: Holding;
  terms: Terms;
  calendar: Calendar;
  period: Window;
  span: { key: string; step: number; startsAt: Date };
  shifts: Record<string, string>;
  onTrial: boolean;
  refusal: Refusal | null;
}

export function graceEnd({ subscription }: Holding, graceDays: number): Date | null {
  return subscription.pastDueSince && addMilliseconds(subscription.pastDueSince, graceDays * DAY_MS);
}

function refusalAt(holding: Holding, at: Date, graceDays: number): Refusal | null {
  const { status, pauseKeepsAccess } = holding.subscription;
  if (status === 'paused') return pauseKeepsAccess ? null : 'paused';
  if (status === 'suspended') return 'past_due';
  return status === 'past_due' && at >= (graceEnd(holding, graceDays) ?? at) ? 'past_due' : null;
}

/** The period that the subscription's row shows. A paused or suspended one stays in it past its end. */
export function currentTenure(holding: Holding): Tenure {
  const { subscription, terms, spans } = holding;
  const { id, periodNumber, anchor, timezone } = subscription;
  const step = (spans.at(-1)?.step ?? -1) + 1;
  return {
    holding,
    terms,
    calendar: { owner: id, anchor, timezone },
    period: {
      key: periodKey(id, periodNumber),
      start: subscription.currentPeriodStart,
      end: subscription.currentPeriodEnd,
    },
    span: { key: spanKey(id, periodNumber, step), step, startsAt: openSpanStart(holding) },
    shifts: spans.at(-1)?.shifts ?? {},
    onTrial: subscription.status === 'trialing',
    refusal: null,
  };
}

/** The period that a renewal will bring, for the moments until the scheduler gets to it. */
function comingTenure(holding: Holding, at: Date): Tenure {
  const { subscription, terms, nextTerms } = holding;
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
    holding,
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
export function tenureAt(holding: Holding, at: Date, graceDays: number): Tenure | null {
  const { status, currentPeriodEnd, cancelAtPeriodEnd, providerReference } = holding.subscription;
  const isOver = at >= currentPeriodEnd;
  if (at < openSpanStart(holding) || (isOver && cancelAtPeriodEnd)) return null;
  const renews = isOver && status !== 'paused' && status !== 'suspended' && !providerReference;
  const tenure = renews ? comingTenure(holding, at) : currentTenure(holding);
  return { ...tenure, refusal: refusalAt(holding, at, graceDays) };
}

export function tenureAllowance({ terms, shifts, onTrial }: Tenure, feature: string): Allowance | null {
  const allowance = allowanceOf(terms, feature);
  if (!allowance) return null;
  const shift = Object.hasOwn(shifts, feature) ? shifts[feature] : undefined;
  return shiftAllowance(onTrial ? withoutCharges(allowance) : allowance, shift);
}
