import type { RecurringInvoice } from '@/db/schema/recurring';
import { addToDate, startOfDay } from '@/lib/billing/calendar-dates';
import type { Period } from '@/lib/core/time';

type Schedule = Pick<
  RecurringInvoice,
  'startDate' | 'endDate' | 'timezone' | 'interval' | 'intervalCount' | 'timing'
>;
type Position = Pick<RecurringInvoice, 'status' | 'nextPeriod' | 'nextInvoiceAt'>;

/** Always counted from the start, so that the 31st comes back after a short month. */
function firstDayOf({ startDate, interval, intervalCount }: Schedule, index: number): string {
  return addToDate(startDate, index * intervalCount, interval);
}

export function periodOf(schedule: Schedule, index: number): Period {
  return {
    start: startOfDay(firstDayOf(schedule, index), schedule.timezone),
    end: startOfDay(firstDayOf(schedule, index + 1), schedule.timezone),
  };
}

/** Where a schedule stands when `index` is its next period. One that starts after the end date ends it. */
export function positionAt(schedule: Schedule, index: number): Position {
  if (schedule.endDate && firstDayOf(schedule, index) > schedule.endDate) {
    return { status: 'ended', nextPeriod: index, nextInvoiceAt: null };
  }
  const { start, end } = periodOf(schedule, index);
  return { status: 'active', nextPeriod: index, nextInvoiceAt: schedule.timing === 'advance' ? start : end };
}

/** Skips the invoices that fell due during a pause. */
export function positionOnResuming(recurring: RecurringInvoice, now: Date): Position {
  let position = positionAt(recurring, recurring.nextPeriod);
  while (position.nextInvoiceAt && position.nextInvoiceAt < now) {
    position = positionAt(recurring, position.nextPeriod + 1);
  }
  return position;
}
