import type { ReactNode } from 'react';
import { ActionButton } from '@/components/ui/action-button';
import { StatusBadge } from '@/components/ui/badge';
import { DataTable, type SearchParams } from '@/components/ui/data-table';
import { DateTime } from '@/components/ui/date-time';
import { Dialog } from '@/components/ui/dialog';
import { EmptyState } from '@/components/ui/empty-state';
import { Link } from '@/components/ui/link';
import { listDeliveries, type replayDelivery } from '@/lib/webhooks/delivery-operations';
import type { DeliveryView } from '@/lib/webhooks/schemas';

function Attempts({
  delivery: { attempts, event_type, next_attempt_at },
}: {
  delivery: DeliveryView;
}): ReactNode {
  if (attempts.length === 0) return null;
  return (
    <Dialog
      trigger={`${attempts.length} ${attempts.length === 1 ? 'attempt' : 'attempts'}`}
      triggerProps={{ variant: 'ghost', size: 'sm' }}
      title={`Attempts at ${event_type}`}
    >
      {next_attempt_at && (
        <p className="text-muted-foreground">
          Next attempt: <DateTime value={next_attempt_at} format="datetime" />
        </p>
      )}
      <ol className="flex flex-col gap-3">
        {attempts.toReversed().map((attempt) => (
          <li key={attempt.id} className="flex flex-col gap-1">
            <div className="flex flex-wrap justify-between gap-x-4">
              <span className="font-medium wrap-anywhere">
                {attempt.error ?? `HTTP ${attempt.response_status}`}
              </span>
              <span className="text-muted-foreground">
                <DateTime value={attempt.created_at} format="datetime" /> · {attempt.duration_ms} ms
              </span>
            </div>
            {attempt.response_body && (
              <pre className="bg-muted rounded-lg p-3 text-xs wrap-anywhere whitespace-pre-wrap">
                {attempt.response_body}
              </pre>
            )}
          </li>
        ))}
      </ol>
    </Dialog>
  );
}

interface DeliveriesTableProps {
  of: { endpoint: string } | { event: string };
  /** The first column, which names the other side. */
  subject: { header: string; link: (delivery: DeliveryView) => { href: string; label: string } };
  searchParams: SearchParams;
}

export function DeliveriesTable({ of, subject, searchParams }: DeliveriesTableProps): ReactNode {
  return (
    <DataTable
      noun="deliveries"
      operation={listDeliveries}
      input={of}
      searchParams={searchParams}
      exportable={false}
      filters={[{ name: 'status', label: 'Status', options: ['succeeded', 'pending', 'failed'] }]}
      empty={<EmptyState title="No deliveries" description="They are listed here for 30 days." />}
      columns={[
        {
          header: subject.header,
          className: 'wrap-anywhere',
          cell: (delivery) => (
            <Link href={subject.link(delivery).href} prefetch={false} className="link">
              {subject.link(delivery).label}
            </Link>
          ),
        },
        { header: 'Status', cell: ({ status }) => <StatusBadge status={status} /> },
        {
          header: 'Queued',
          hideBelow: 'md',
          cell: ({ created_at }) => <DateTime value={created_at} format="datetime" />,
        },
        {
          header: '',
          align: 'end',
          cell: (delivery) => (
            <div className="flex justify-end max-sm:flex-wrap">
              <Attempts delivery={delivery} />
              <ActionButton<typeof replayDelivery>
                operation="webhook_deliveries.replay"
                input={{ id: delivery.id }}
                variant="ghost"
                size="sm"
                success="Queued to be sent again"
              >
                Replay
              </ActionButton>
            </div>
          ),
        },
      ]}
    />
  );
}
