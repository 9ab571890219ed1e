// A window is the stretch of time between two resets of a counter. Its key is part of the counter's own.
import type { Interval, PlanItem } from '@/lib/core/pricing';
import { addMilliseconds, DAY_MS, toIso } from '@/lib/core/time';
import type { Pause, PeriodFacts } from './facts';
import { boundary, type Cadence, periodAt } from './periods';
import { pausedMs, toRealTime } from './service-time';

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

const DIVIDED_BY: Record<Interval, Interval[]> = {
  day: ['day'],
  week: ['day', 'week'],
  month: ['day', 'month'],
  year: ['day', 'month', 'year'],
};

export interface ResetCalendar {
  /** The subscription's id, or `NO_SUBSCRIPTION`. */
  owner: string;
  anchor: Date;
  timezone: string;
  /** How far the pauses of earlier periods have moved it. */
  shiftMs: number;
  pauses: Pause[];
}

/** It is also the key of the window that resets with that period. */
export function periodKey(subscriptionId: string, periodNumber: number): string {
  return `${subscriptionId}/${String(periodNumber).padStart(5, '0')}`;
}

export function dividesPeriod({ cadence }: PeriodFacts, reset: Interval): boolean {
  return DIVIDED_BY[cadence.interval].includes(reset);
}

export function resetCalendar(owner: string, facts: PeriodFacts, reset: Interval): ResetCalendar {
  const { anchor, shiftMs } = dividesPeriod(facts, reset)
    ? { anchor: facts.anchor, shiftMs: 0 }
    : facts.resets;
  return { owner, anchor: new Date(anchor), timezone: facts.timezone, shiftMs, pauses: facts.pauses };
}

/** The window that holds an instant, or the one so many `ahead` of it. Its key is in service time, so a pause refills nothing. */
export function calendarWindow(calendar: ResetCalendar, cadence: Cadence, at: Date, ahead = 0): Window {
  const { owner, anchor, timezone, shiftMs } = calendar;
  const over = calendar.pauses.filter(({ until }) => until !== null && new Date(until) <= at);
  const current = calendar.pauses.find((pause) => !over.includes(pause) && new Date(pause.at) <= at);
  const running = current && !current.keepsAccess ? new Date(current.at) : at;

  const schedule = { ...cadence, anchor, timezone };
  const { index } = periodAt(schedule, addMilliseconds(running, -pausedMs(over) - shiftMs));
  const [start, end] = [boundary(schedule, index + ahead), boundary(schedule, index + ahead + 1)];
  const real = (instant: Date): Date => toRealTime(over, addMilliseconds(instant, shiftMs));
  return { key: `${owner}/${cadence.interval}/${toIso(start)}`, start: real(start), end: real(end) };
}

/** The first and the last key of all the windows in which a period can have usage. */
export function windowRange(
  reset: PlanItem['reset'],
  { subscriptionId, number, facts }: { subscriptionId: string; number: number; facts: PeriodFacts },
): [string, string] {
  if (reset === 'never') return [LIFETIME.key, LIFETIME.key];
  if (reset === 'period') return [periodKey(subscriptionId, number), periodKey(subscriptionId, number)];
  const prefix = `${subscriptionId}/${reset}/`;
  const earliest = addMilliseconds(
    new Date(facts.start),
    -LONGEST_DAYS[reset] * DAY_MS - facts.resets.shiftMs,
  );
  return [`${prefix}${toIso(earliest)}`, `${prefix}${facts.end?.from ?? '~'}`];
}
