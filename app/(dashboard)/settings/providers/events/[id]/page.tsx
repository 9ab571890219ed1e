import type { ReactNode } from 'react';
import { CodeBlock } from '@/components/developers/code-block';
import { ProviderEventStatus, ReplayButton } from '@/components/providers/event-parts';
import { providerNames } from '@/components/providers/provider-names';
import { Alert } from '@/components/ui/alert';
import { Card, Section } from '@/components/ui/card';
import { DateTime } from '@/components/ui/date-time';
import { DescriptionList } from '@/components/ui/description-list';
import { Page } from '@/components/ui/page';
import { query } from '@/lib/api/query';
import { getProviderEvent } from '@/lib/checkout/provider-event-operations';

export const metadata = { title: 'Incoming event' };

/** Hiding a secret replaces text, which may leave something that is no longer JSON. */
function indented(payload: string): string {
  try {
    return JSON.stringify(JSON.parse(payload), null, 2);
  } catch {
    return payload;
  }
}

export default async function ProviderEventPage({
  params,
}: {
  params: Promise<{ id: string }>;
}): Promise<ReactNode> {
  const [{ payload, ...event }, nameOf] = await Promise.all([
    query(getProviderEvent, await params),
    providerNames(),
  ]);
  return (
    <Page
      title={event.type}
      back={{ href: '/settings/providers/events', label: 'Incoming events' }}
      actions={<ReplayButton event={event} />}
    >
      {event.message && (
        <Alert tone={event.status === 'failed' ? 'danger' : undefined} title={event.message} />
      )}
      <Card>
        <DescriptionList
          items={[
            { label: 'Status', value: <ProviderEventStatus event={event} /> },
            { label: 'Provider', value: nameOf(event.provider) },
            { label: 'Its ID there', value: event.provider_event_id },
            { label: 'About', value: event.subject },
            { label: 'Received', value: <DateTime value={event.received_at} format="full" /> },
            {
              label: 'Processed',
              value: event.processed_at && <DateTime value={event.processed_at} format="full" />,
            },
            { label: 'Attempts', value: event.attempts },
          ]}
        />
      </Card>
      <Section title="Body" description="As the provider sent it, less any secrets.">
        {payload === 'null' ? (
          <p className="text-muted-foreground">It had none, or it named a customer who has been erased.</p>
        ) : (
          <CodeBlock code={indented(payload)} />
        )}
      </Section>
    </Page>
  );
}
