'use client';

import type { ReactNode } from 'react';
import { formatPeriod } from '@/lib/core/i18n';
import { useHydrated, useLocale, useTimeZone } from './locale';

const FORMATS = {
  date: { dateStyle: 'medium' },
  long: { dateStyle: 'long' },
  datetime: { dateStyle: 'medium', timeStyle: 'short' },
  month: { year: 'numeric', month: 'short' },
  full: { dateStyle: 'medium', timeStyle: 'long' },
} satisfies Record<string, Intl.DateTimeFormatOptions>;

interface DateLook {
  format?: keyof typeof FORMATS;
  /** For a date that belongs to a customer's calendar rather than the viewer's. */
  timeZone?: string;
}

function useFormatter(value: string, { format = 'date', timeZone }: DateLook): Intl.DateTimeFormat {
  const viewerZone = useTimeZone();
  // A calendar date such as 2025-04-01 is the same day everywhere.
  const zone = value.includes('T') ? (timeZone ?? viewerZone) : 'UTC';
  return new Intl.DateTimeFormat(useLocale(), { ...FORMATS[format], calendar: 'gregory', timeZone: zone });
}

/** An ISO instant or calendar date. Null shows as a dash. */
export function DateTime({ value, ...look }: DateLook & { value: string | null | undefined }): ReactNode {
  const formatter = useFormatter(value ?? '', look);
  const exact = useFormatter(value ?? '', { ...look, format: 'full' });
  const hydrated = useHydrated();
  if (!value) return <span className="text-muted-foreground">—</span>;
  const date = new Date(value);
  const title = hydrated && value.includes('T') ? exact.format(date) : undefined;
  return (
    <time suppressHydrationWarning dateTime={value} title={title} className="whitespace-nowrap">
      {formatter.format(date)}
    </time>
  );
}

/** A period, shown up to its last day: its end is not part of it. */
export function DateRange({
  start,
  end,
  timeZone,
}: {
  start: string;
  end: string;
  timeZone?: string;
}): ReactNode {
  const viewerZone = useTimeZone();
  return (
    <span suppressHydrationWarning>{formatPeriod(start, end, useLocale(), timeZone ?? viewerZone)}</span>
  );
}
