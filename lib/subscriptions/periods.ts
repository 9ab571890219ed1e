import type { Subscription } from '@/db/schema/subscriptions';
import { boundary, type Cadence, cadenceLength, startOfCalendarUnit } from '@/lib/billing/periods';
import { type Period, toIso } from '@/lib/core/time';

/** A period that is about to begin. Its instants are ISO strings, as it may wait in the database for a payment. */
export interface NewPeriod {
  start: string;
  end: string;
  /** Where its whole interval starts: before `start` for a first calendar period. */
  spanStart: string;
  anchor: string;
  intervalsFromAnchor: number;
  trial: boolean;
}

type Calendar = Pick<Subscription, 'timezone' | 'calendarBilling'>;

export function trialPeriod(start: Date, end: Date): NewPeriod {
  const [from, until] = [toIso(start), toIso(end)];
  return { start: from, end: until, spanStart: from, anchor: until, intervalsFromAnchor: 0, trial: true };
}

/** A period that sets a new anchor. */
export function freshPeriod(
  { timezone, calendarBilling }: Calendar,
  cadence: Cadence,
  start: Date,
): NewPeriod {
  const anchor = calendarBilling ? startOfCalendarUnit(start, cadence.interval, timezone) : start;
  return {
    start: toIso(start),
    end: toIso(boundary({ ...cadence, anchor, timezone }, 1)),
    spanStart: toIso(anchor),
    anchor: toIso(anchor),
    intervalsFromAnchor: 1,
    trial: false,
  };
}

export function sameCadence(first: Cadence, second: Cadence): boolean {
  return cadenceLength(first) === cadenceLength(second);
}

/** The period after the current one, when the plan goes from one cadence to another (usually the same). */
export function followingPeriod(subscription: Subscription, from: Cadence, to: Cadence): NewPeriod {
  const { anchor, timezone, currentPeriodEnd } = subscription;
  if (subscription.intervalsFromAnchor === 0 || !sameCadence(from, to)) {
    return freshPeriod(subscription, to, currentPeriodEnd);
  }
  const intervalsFromAnchor = subscription.intervalsFromAnchor + 1;
  const start = toIso(currentPeriodEnd);
  const end = toIso(boundary({ ...to, anchor, timezone }, intervalsFromAnchor));
  return { start, end, spanStart: start, anchor: toIso(anchor), intervalsFromAnchor, trial: false };
}

/** The whole interval that prices are prorated over. */
export function currentSpan(subscription: Subscription): Period {
  return { start: new Date(subscription.billing.spanStart), end: subscription.currentPeriodEnd };
}
