// A window is the stretch of time between two resets of a counter. Its key is part of the counter's own.
import { type Cadence, periodAt } from '@/lib/billing/periods';
import type { PlanItem } from '@/lib/core/pricing';
import { addMilliseconds, DAY_MS, toIso } from '@/lib/core/time';
import { periodKeyOf } from '@/lib/core/usage';

type Reset = PlanItem['reset'];

export interface Window {
  key: string;
  /** Null where it has no such bound. */
  start: Date | null;
  end: Date | null;
}

export const LIFETIME: Window = { key: 'lifetime', start: null, end: null };

/** Stands in for a subscription's id in the keys of usage that no subscription covers. */
export const NO_SUBSCRIPTION = '-';

const LONGEST_DAYS = { day: 2, week: 8, month: 32, year: 367 };

export interface Calendar {
  /** The subscription's id, or `NO_SUBSCRIPTION`. */
  owner: string;
  anchor: Date;
  timezone: string;
}

export function calendarWindow({ owner, anchor, timezone }: Calendar, cadence: Cadence, at: Date): Window {
  const { start, end } = periodAt({ ...cadence, anchor, timezone }, at);
  return { key: `${owner}/${cadence.interval}/${toIso(start)}`, start, end };
}

/** `period` is the window of a counter that resets with the billing period. */
export function windowAt(reset: Reset, calendar: Calendar, period: Window, at: Date): Window {
  if (reset === 'never') return LIFETIME;
  return reset === 'period' ? period : calendarWindow(calendar, { interval: reset, intervalCount: 1 }, at);
}

/** The first and the last key of all the windows in which a span can have usage. */
export function windowRange(reset: Reset, span: { key: string; startsAt: Date }): [string, string] {
  if (reset === 'never') return [LIFETIME.key, LIFETIME.key];
  const period = periodKeyOf(span.key);
  if (reset === 'period') return [period, period];
  const prefix = `${periodKeyOf(period)}/${reset}/`;
  return [`${prefix}${toIso(addMilliseconds(span.startsAt, -LONGEST_DAYS[reset] * DAY_MS))}`, `${prefix}~`];
}
