import type { ReactNode } from 'react';
import { Section } from '@/components/ui/card';
import { EmptyNote } from '@/components/ui/empty-state';
import { query } from '@/lib/api/query';
import { listTimeline } from '@/lib/reports/timeline';
import { TimelineEntries } from './timeline-entries';

const FIRST_PAGE_SIZE = 10;

/** What happened to a customer, or to one subscription, invoice or payment. */
export async function Timeline(subject: { customer: string } | { object: string }): Promise<ReactNode> {
  const page = await query(listTimeline, { ...subject, limit: FIRST_PAGE_SIZE });
  return (
    <Section title="Timeline">
      {page.data.length === 0 ? (
        <EmptyNote>Nothing has happened yet.</EmptyNote>
      ) : (
        // A new event shifts the first page, so the older ones must be fetched again.
        <TimelineEntries key={page.data[0]?.id} subject={subject} firstPage={page} />
      )}
    </Section>
  );
}
