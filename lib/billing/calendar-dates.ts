// Calendar dates, such as 2025-04-01, which become instants only in a time zone.
import { Temporal } from 'temporal-polyfill';

export function startOfDay(date: string, timezone: string): Date {
  return new Date(Temporal.PlainDate.from(date).toZonedDateTime(timezone).epochMilliseconds);
}

export function lastInstantOfDay(date: string, timezone: string): Date {
  const nextDay = Temporal.PlainDate.from(date).add({ days: 1 }).toString();
  return new Date(startOfDay(nextDay, timezone).getTime() - 1);
}

export function dateAt(instant: Date, timezone: string): string {
  return Temporal.Instant.fromEpochMilliseconds(instant.getTime())
    .toZonedDateTimeISO(timezone)
    .toPlainDate()
    .toString();
}

/** The 31st falls back to a short month's last day. */
export function addToDate(date: string, count: number, unit: 'day' | 'week' | 'month' | 'year'): string {
  return Temporal.PlainDate.from(date)
    .add({ [`${unit}s`]: count })
    .toString();
}
