import type { TaxRate } from '@/db/schema/tax';
import { dateAt } from '@/lib/billing/calendar-dates';
import { invalidRequest } from '@/lib/core/errors';

type Days = Pick<TaxRate, 'startDate' | 'endDate'>;

const endsBefore = ({ endDate }: Days, { startDate }: Days): boolean =>
  endDate !== null && startDate !== null && endDate < startDate;

export function shareADay(first: Days, second: Days): boolean {
  return !endsBefore(first, second) && !endsBefore(second, first);
}

export function ratesInForce(rates: TaxRate[], at: Date, timezone: string): TaxRate[] {
  // Finding the day in a time zone is slow enough to show in a billing run.
  if (rates.every(({ startDate, endDate }) => !startDate && !endDate)) return rates;
  const day = dateAt(at, timezone);
  return rates.filter((rate) => shareADay(rate, { startDate: day, endDate: day }));
}

export function assertDatesInOrder(days: Days): void {
  if (endsBefore(days, days)) throw invalidRequest('end_date', 'end_date is before start_date.');
}
