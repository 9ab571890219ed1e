'use client';

import type { ReactNode } from 'react';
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
  return new Intl.DateTimeFormat(useLocale(), { ...FORMATS[format], timeZone: zone });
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

export function DateRange({ start, end, ...look }: DateLook & { start: string; end: string }): ReactNode {
  const formatter = useFormatter(start, look);
  return <span suppressHydrationWarning>{formatter.formatRange(new Date(start), new Date(end))}</span>;
}
