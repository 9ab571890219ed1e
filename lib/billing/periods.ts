import { Temporal } from 'temporal-polyfill';
import type { Interval } from '@/lib/core/pricing';
import { DAY_MS, type Period } from '@/lib/core/time';

export interface Cadence {
  interval: Interval;
  intervalCount: number;
}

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
