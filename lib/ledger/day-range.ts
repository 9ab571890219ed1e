import { z } from 'zod';
import { invalidRequest } from '@/lib/core/errors';
import { addMilliseconds, DAY_MS } from '@/lib/core/time';

const dayField = z.iso
  .date('must be a date, such as 2025-04-01')
  .refine((day) => day >= '1970' && day < '3000', 'must be between the years 1970 and 2999');

export const dayRangeFields = {
  from: dayField.optional().describe('The first day, in UTC.'),
  to: dayField.optional().describe('The last day, in UTC.'),
};

export interface DayRange {
  from?: string;
  to?: string;
}

export function toInstants({ from, to }: DayRange): { start?: Date; end?: Date } {
  if (from && to && to < from) throw invalidRequest('to', 'to must not be before from.');
  return {
    start: from ? new Date(from) : undefined,
    end: to ? addMilliseconds(new Date(to), DAY_MS) : undefined,
  };
}
