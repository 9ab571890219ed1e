import { Temporal } from 'temporal-polyfill';
import type { Interval } from '@/lib/core/pricing';
import { DAY_MS, type Period, toIso } from '@/lib/core/time';

export interface Cadence {
  interval: Interval;
  intervalCount: number;
}

export const MONTHLY: Cadence = { interval: 'month', intervalCount: 1 };

export interface Schedule extends Cadence {
  anchor: Date;
  timezone: string;
}

// Average lengths, scaled so that 12 months equal a year and 7 days a week exactly.
const UNITS_PER_DAY = 4800;
const UNITS: Record<Interval, number> = {
  day: UNITS_PER_DAY,
  week: 7 * UNITS_PER_DAY,
  month: 146_097,
  year: 12 * 146_097,
};

/** Comparable lengths, to tell a longer interval from a shorter or an equal one. */
export function cadenceLength({ interval, intervalCount }: Cadence): number {
  return UNITS[interval] * intervalCount;
}

function inZone(instant: Date, timezone: string): Temporal.ZonedDateTime {
  return Temporal.Instant.fromEpochMilliseconds(instant.getTime()).toZonedDateTimeISO(timezone);
}

/** The same wall time, `count` calendar units later. A skipped time moves forward; a repeated one takes the first. */
export function addCalendar(instant: Date, count: number, unit: Interval, timezone: string): Date {
  if (count === 0) return instant;
  return new Date(inZone(instant, timezone).add({ [`${unit}s`]: count }).epochMilliseconds);
}

/** Always counted from the anchor, so that the 31st comes back after a short month. */
export function boundary(schedule: Schedule, index: number): Date {
  return addCalendar(schedule.anchor, index * schedule.intervalCount, schedule.interval, schedule.timezone);
}

/** The period that holds an instant, with the index of the boundary that starts it (negative before the anchor). */
export function periodAt(schedule: Schedule, instant: Date): Period & { index: number } {
  const averageMs = (cadenceLength(schedule) / UNITS_PER_DAY) * DAY_MS;
  let index = Math.floor((instant.getTime() - schedule.anchor.getTime()) / averageMs);
  while (boundary(schedule, index) > instant) index -= 1;
  while (boundary(schedule, index + 1) <= instant) index += 1;
  return { index, start: boundary(schedule, index), end: boundary(schedule, index + 1) };
}

/** The start of the day, the week (Monday), the month or the year that holds an instant. */
export function startOfCalendarUnit(instant: Date, unit: Interval, timezone: string): Date {
  const day = inZone(instant, timezone).toPlainDate();
  const first = {
    day,
    week: day.subtract({ days: day.dayOfWeek - 1 }),
    month: day.with({ day: 1 }),
    year: day.with({ month: 1, day: 1 }),
  }[unit];
  return new Date(first.toZonedDateTime(timezone).epochMilliseconds);
}

export function cadenceOf({ interval, intervalCount }: Cadence): Cadence {
  return { interval, intervalCount };
}

export function sameCadence(first: Cadence, second: Cadence): boolean {
  return cadenceLength(first) === cadenceLength(second);
}

/** A period that is about to begin. Its instants are ISO strings, as it may wait in the database for a payment. */
export interface NewPeriod {
  start: string;
  end: string;
  /** Where its whole interval starts: before `start` for a first calendar period. */
  intervalStart: string;
  anchor: string;
  intervalsFromAnchor: number;
  trial: boolean;
}

interface Calendar {
  timezone: string;
  calendarBilling: boolean;
}

/** Where a subscription stands in its calendar. */
export interface BillingCycle extends Calendar {
  anchor: Date;
  intervalsFromAnchor: number;
  currentPeriodEnd: Date;
}

export function trialPeriod(start: Date, end: Date): NewPeriod {
  const [from, until] = [toIso(start), toIso(end)];
  return { start: from, end: until, intervalStart: from, anchor: until, intervalsFromAnchor: 0, trial: true };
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
    intervalStart: toIso(anchor),
    anchor: toIso(anchor),
    intervalsFromAnchor: 1,
    trial: false,
  };
}

/** The period after the current one, when the plan goes from one cadence to another (usually the same). */
export function followingPeriod(cycle: BillingCycle, from: Cadence, to: Cadence): NewPeriod {
  const { anchor, timezone, currentPeriodEnd } = cycle;
  if (cycle.intervalsFromAnchor === 0 || !sameCadence(from, to))
    return freshPeriod(cycle, to, currentPeriodEnd);

  const intervalsFromAnchor = cycle.intervalsFromAnchor + 1;
  const start = toIso(currentPeriodEnd);
  const end = toIso(boundary({ ...to, anchor, timezone }, intervalsFromAnchor));
  return { start, end, intervalStart: start, anchor: toIso(anchor), intervalsFromAnchor, trial: false };
}

/** Where a subscription stands once a period has begun. */
export function cycleIn(period: NewPeriod): Omit<BillingCycle, keyof Calendar> {
  const { anchor, intervalsFromAnchor, end } = period;
  return { anchor: new Date(anchor), intervalsFromAnchor, currentPeriodEnd: new Date(end) };
}
