import type { ReactNode } from 'react';
import { DeliveriesTable } from '@/components/developers/deliveries-table';
import { EndpointActions } from '@/components/developers/endpoint-dialogs';
import { describePatterns, DisabledAlert, EndpointBadge } from '@/components/developers/endpoint-status';
import { Section } from '@/components/ui/card';
import { Copyable } from '@/components/ui/copy-button';
import type { SearchParams } from '@/components/ui/data-table';
import { DateTime } from '@/components/ui/date-time';
import { DescriptionList } from '@/components/ui/description-list';
import { Page } from '@/components/ui/page';
import { query } from '@/lib/api/query';
import { eventTypeNames } from '@/lib/api/registry';
import { getEndpoint } from '@/lib/webhooks/endpoint-operations';

export const metadata = { title: 'Webhook endpoint' };

interface EndpointPageProps {
  params: Promise<{ id: string }>;
  searchParams: SearchParams;
}

export default async function EndpointPage({ params, searchParams }: EndpointPageProps): Promise<ReactNode> {
  const endpoint = await query(getEndpoint, await params);
  const { failing_since: failingSince, previous_secret_expires_at: overlapEnd } = endpoint;
  return (
    <Page
      title={endpoint.url}
      description={endpoint.description}
      badge={<EndpointBadge endpoint={endpoint} />}
      back={{ href: '/developers/webhooks', label: 'Webhooks' }}
      actions={<EndpointActions endpoint={endpoint} types={eventTypeNames} />}
      aside={
        <Section title="Details">
          <DescriptionList
            items={[
              { label: 'Events', value: describePatterns(endpoint) },
              { label: 'Timeout', value: `${endpoint.timeout_seconds} s` },
              { label: 'Attempts', value: `Up to ${endpoint.max_attempts}` },
              failingSince !== null && {
                label: 'Failing since',
                value: <DateTime value={failingSince} format="datetime" />,
              },
              overlapEnd !== null && {
                label: 'Old secret ends',
                value: <DateTime value={overlapEnd} format="datetime" />,
              },
              { label: 'ID', value: <Copyable value={endpoint.id} /> },
            ]}
          />
        </Section>
      }
    >
      <DisabledAlert endpoint={endpoint} />
      <Section title="Deliveries">
        <DeliveriesTable
          of={{ endpoint: endpoint.id }}
          subject={{
            header: 'Event',
            link: ({ event, event_type }) => ({ href: `/developers/events/${event}`, label: event_type }),
          }}
          searchParams={searchParams}
        />
      </Section>
    </Page>
  );
}
