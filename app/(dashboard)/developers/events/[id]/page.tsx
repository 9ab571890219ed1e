import type { ReactNode } from 'react';
import { CodeBlock } from '@/components/developers/code-block';
import { DeliveriesTable } from '@/components/developers/deliveries-table';
import { Section } from '@/components/ui/card';
import type { SearchParams } from '@/components/ui/data-table';
import { DateTime } from '@/components/ui/date-time';
import { Page } from '@/components/ui/page';
import { query } from '@/lib/api/query';
import { listEndpoints } from '@/lib/webhooks/endpoint-operations';
import { getEvent } from '@/lib/webhooks/event-operations';

export const metadata = { title: 'Event' };

interface EventPageProps {
  params: Promise<{ id: string }>;
  searchParams: SearchParams;
}

export default async function EventPage({ params, searchParams }: EventPageProps): Promise<ReactNode> {
  const [event, endpoints] = await Promise.all([
    query(getEvent, await params),
    query(listEndpoints, { limit: 100 }),
  ]);
  const urls = new Map(endpoints.data.map(({ id, url }) => [id, url]));
  return (
    <Page
      title={event.type}
      description={<DateTime value={event.timestamp} format="full" />}
      back={{ href: '/developers/events', label: 'Events' }}
    >
      <Section title="Deliveries">
        <DeliveriesTable
          of={{ event: event.id }}
          subject={{
            header: 'Endpoint',
            link: ({ endpoint }) => ({
              href: `/developers/webhooks/${endpoint}`,
              label: urls.get(endpoint) ?? endpoint,
            }),
          }}
          searchParams={searchParams}
        />
      </Section>
      <Section title="Body">
        <CodeBlock code={JSON.stringify(event, null, 2)} />
      </Section>
    </Page>
  );
}
