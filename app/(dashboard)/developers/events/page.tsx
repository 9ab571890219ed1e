import { Activity } from 'lucide-react';
import type { ReactNode } from 'react';
import { SectionTabs } from '@/components/shell/section-tabs';
import { DataTable, type SearchParams } from '@/components/ui/data-table';
import { DateTime } from '@/components/ui/date-time';
import { EmptyState } from '@/components/ui/empty-state';
import { Page } from '@/components/ui/page';
import { eventTypeNames } from '@/lib/api/registry';
import { listEvents } from '@/lib/webhooks/event-operations';

export const metadata = { title: 'Events' };

export default function EventsPage({ searchParams }: { searchParams: SearchParams }): ReactNode {
  return (
    <Page title="Events" tabs={<SectionTabs />}>
      <DataTable
        noun="events"
        operation={listEvents}
        searchParams={searchParams}
        filters={[
          {
            name: 'type',
            label: 'Type',
            options: eventTypeNames.map((type) => ({ value: type, label: type })),
          },
        ]}
        rowHref={({ id }) => `/developers/events/${id}`}
        columns={[
          { header: 'Type', className: 'wrap-anywhere', cell: ({ type }) => type },
          {
            header: 'Object',
            hideBelow: 'md',
            cell: ({ data }) => <code className="text-xs">{String(data.id ?? '')}</code>,
          },
          {
            header: 'When',
            align: 'end',
            cell: ({ timestamp }) => <DateTime value={timestamp} format="datetime" />,
          },
        ]}
        empty={
          <EmptyState
            icon={<Activity />}
            title="No events yet"
            description="Every change that matters is listed here."
          />
        }
      />
    </Page>
  );
}
