import { Inbox } from 'lucide-react';
import type { ReactNode } from 'react';
import { ProviderEventStatus, ReplayButton } from '@/components/providers/event-parts';
import { providerNames } from '@/components/providers/provider-names';
import { DataTable, type SearchParams } from '@/components/ui/data-table';
import { DateTime } from '@/components/ui/date-time';
import { EmptyState } from '@/components/ui/empty-state';
import { Page } from '@/components/ui/page';
import { PROVIDER_EVENT_STATUSES } from '@/db/schema/payments';
import { can } from '@/lib/api/query';
import { listProviderEvents } from '@/lib/checkout/provider-event-operations';

export const metadata = { title: 'Incoming events' };

export default async function ProviderEventsPage({
  searchParams,
}: {
  searchParams: SearchParams;
}): Promise<ReactNode> {
  const nameOf = await providerNames();
  const mayOpen = await can('developers:read');
  return (
    <Page
      title="Incoming events"
      description="Webhooks from your providers. Replaying one reads its payment again, and is always safe."
      back={{ href: '/settings/providers', label: 'Providers' }}
    >
      <DataTable
        noun="events"
        operation={listProviderEvents}
        searchParams={searchParams}
        searchPlaceholder="Search by type or provider’s ID"
        rowHref={({ id }) => (mayOpen ? `/settings/providers/events/${id}` : undefined)}
        filters={[{ name: 'status', label: 'Status', options: PROVIDER_EVENT_STATUSES }]}
        columns={[
          {
            header: 'Event',
            className: 'wrap-anywhere',
            cell: ({ type, subject, message }) => (
              <>
                {type}
                <p className="text-muted-foreground text-xs font-normal">{message ?? subject}</p>
              </>
            ),
          },
          { header: 'Provider', hideBelow: 'lg', cell: ({ provider }) => nameOf(provider) },
          { header: 'Status', cell: (event) => <ProviderEventStatus event={event} /> },
          {
            header: 'Received',
            hideBelow: 'sm',
            cell: ({ received_at }) => <DateTime value={received_at} />,
          },
          { header: '', align: 'end', cell: (event) => <ReplayButton event={event} size="sm" /> },
        ]}
        empty={
          <EmptyState
            icon={<Inbox />}
            title="No events yet"
            description="They arrive once a provider has your webhook address. Without them, pending payments are still checked every hour."
          />
        }
      />
    </Page>
  );
}
