import { Gauge } from 'lucide-react';
import type { ReactNode } from 'react';
import { loadEveryFeature } from '@/components/plans/load-catalog';
import { SectionTabs } from '@/components/shell/section-tabs';
import { Badge } from '@/components/ui/badge';
import { DataTable, type SearchParams } from '@/components/ui/data-table';
import { DateTime } from '@/components/ui/date-time';
import { EmptyState } from '@/components/ui/empty-state';
import { TextField } from '@/components/ui/fields';
import { FormDialog } from '@/components/ui/form-dialog';
import { Link } from '@/components/ui/link';
import { Quantity } from '@/components/ui/money';
import { Page } from '@/components/ui/page';
import { AddressInput } from '@/components/usage/usage-filters';
import type { voidUsageEvent } from '@/lib/usage/ingest/correction-operations';
import { listUsageEvents } from '@/lib/usage/history/event-operations';
import type { UsageEventView } from '@/lib/usage/schemas';

export const metadata = { title: 'Usage events' };

function details({ id, entity, properties, reason }: UsageEventView): ReactNode {
  const facts = [
    entity && `by ${entity}`,
    reason,
    ...Object.entries(properties).map(([name, value]) => `${name}: ${value}`),
  ];
  return (
    <div className="text-muted-foreground text-xs">
      <div>{facts.filter(Boolean).join(' · ')}</div>
      <code>{id}</code>
    </div>
  );
}

function stateOf({ customer, feature, id, kind, voided_at }: UsageEventView): ReactNode {
  if (voided_at) return <Badge>Voided</Badge>;
  if (kind !== 'use') return <Badge tone="info">{kind === 'set' ? 'Set' : 'Reversal'}</Badge>;
  return (
    <FormDialog<typeof voidUsageEvent>
      operation="usage_events.void"
      trigger="Void"
      triggerProps={{ size: 'sm', variant: 'ghost' }}
      title="Void this event?"
      description="It stops counting. If it has been invoiced, the next invoice gives the difference back."
      width="sm"
      input={{ customer, feature, id }}
      destructive
      submitLabel="Void event"
      success="Event voided"
    >
      <TextField name="reason" label="Reason" optional />
    </FormDialog>
  );
}

export default async function UsageEventsPage({
  searchParams,
}: {
  searchParams: SearchParams;
}): Promise<ReactNode> {
  const features = (await loadEveryFeature()).filter(({ type }) => type === 'metered' || type === 'gauge');
  return (
    <Page title="Usage" tabs={<SectionTabs />}>
      <DataTable
        noun="events"
        operation={listUsageEvents}
        searchParams={searchParams}
        rowId={({ customer, feature, id }) => `${customer} ${feature} ${id}`}
        filters={[
          {
            name: 'feature',
            label: 'Feature',
            options: features.map(({ key, name }) => ({ value: key, label: name })),
          },
          { name: 'entity', control: <AddressInput name="entity" label="Seat or entity ID" /> },
          { name: 'property', control: <AddressInput name="property" label="Property" /> },
          { name: 'property_value', control: <AddressInput name="property_value" label="Property value" /> },
        ]}
        columns={[
          {
            header: 'Time',
            hideBelow: 'sm',
            cell: ({ timestamp }) => <DateTime value={timestamp} format="datetime" />,
          },
          {
            header: 'Customer',
            className: 'wrap-anywhere',
            cell: ({ customer, customer_name }) => (
              <Link href={`/customers/${customer}/usage`} prefetch={false} className="font-medium">
                {customer_name}
              </Link>
            ),
          },
          {
            header: 'Feature',
            className: 'sm:min-w-28',
            cell: ({ feature }) => features.find(({ key }) => key === feature)?.name,
          },
          { header: 'Value', align: 'end', cell: ({ value }) => <Quantity value={value} /> },
          { header: 'Details', hideBelow: 'lg', className: 'wrap-anywhere', cell: details },
          { header: '', cell: stateOf },
        ]}
        empty={
          <EmptyState
            icon={<Gauge />}
            title="No usage yet"
            description="Events appear here as soon as your app sends them to /track or /usage_events."
          />
        }
      />
    </Page>
  );
}
