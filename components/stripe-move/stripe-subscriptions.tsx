import { Fragment, type ReactNode } from 'react';
import { ActionButton } from '@/components/ui/action-button';
import { Badge, type Tone } from '@/components/ui/badge';
import { ButtonLink } from '@/components/ui/button';
import { DataTable, type SearchParams } from '@/components/ui/data-table';
import { DateTime } from '@/components/ui/date-time';
import { EmptyState } from '@/components/ui/empty-state';
import { Menu } from '@/components/ui/menu';
import { Money } from '@/components/ui/money';
import type { StripeSubscriptionView } from '@/lib/imports/stripe/schemas';
import {
  type compareStripeSubscription,
  listStripeSubscriptions,
} from '@/lib/imports/stripe/subscription-operations';
import { TakeOverDialog } from './take-over-dialog';

const STATUSES: Record<StripeSubscriptionView['status'], { label: string; tone: Tone }> = {
  at_stripe: { label: 'At Stripe', tone: 'neutral' },
  blocked: { label: 'Cannot move', tone: 'danger' },
  taken_over: { label: 'Taken over', tone: 'success' },
  handed_back: { label: 'Handed back', tone: 'warning' },
};

function Comparison({ row }: { row: StripeSubscriptionView }): ReactNode {
  if (row.problem) return row.problem;
  if (row.billwright_total === null)
    return <span className="text-muted-foreground">It ends with this period.</span>;
  if (row.differences.length === 0) {
    return (
      <>
        <Money amount={row.billwright_total} currency={row.currency} />{' '}
        <span className="text-muted-foreground">in both</span>
      </>
    );
  }
  return (
    <dl className="grid grid-cols-[auto_1fr] gap-x-3 text-xs">
      {row.differences.map(({ what, stripe, billwright }, index) => (
        <Fragment key={index}>
          <dt className="text-warning font-medium">{what}</dt>
          <dd>
            {stripe} at Stripe, {billwright} here
          </dd>
        </Fragment>
      ))}
    </dl>
  );
}

function RowActions({ row }: { row: StripeSubscriptionView }): ReactNode {
  if (row.status === 'taken_over') {
    return (
      <ButtonLink size="sm" href={`/subscriptions/${row.subscription}`}>
        Open
      </ButtonLink>
    );
  }
  return (
    <div className="flex items-center justify-end gap-1">
      {row.status === 'at_stripe' && <TakeOverDialog row={row} />}
      <Menu label={`More for ${row.customer_name}`}>
        <ActionButton<typeof compareStripeSubscription>
          operation="stripe_move.compare"
          input={{ id: row.id }}
          success="Compared again"
        >
          Compare again
        </ActionButton>
      </Menu>
    </div>
  );
}

export function StripeSubscriptions({ searchParams }: { searchParams: SearchParams }): ReactNode {
  return (
    <DataTable
      noun="subscriptions"
      operation={listStripeSubscriptions}
      searchParams={searchParams}
      filters={[
        {
          name: 'status',
          label: 'Status',
          options: Object.entries(STATUSES).map(([value, { label }]) => ({ value, label })),
        },
      ]}
      empty={<EmptyState title="No subscriptions yet" description="They are copied last." />}
      columns={[
        {
          header: 'Customer',
          className: 'wrap-anywhere',
          cell: ({ customer_name, stripe_id }) => (
            <>
              <p>{customer_name}</p>
              <p className="text-muted-foreground font-mono text-xs">{stripe_id}</p>
            </>
          ),
        },
        {
          header: 'Status',
          hideBelow: 'sm',
          cell: ({ status }) => <Badge tone={STATUSES[status].tone}>{STATUSES[status].label}</Badge>,
        },
        {
          header: 'Billed until',
          hideBelow: 'lg',
          className: 'whitespace-nowrap',
          cell: ({ period_end }) => <DateTime value={period_end} />,
        },
        { header: 'Next invoice', cell: (row) => <Comparison row={row} /> },
        { header: '', align: 'end', cell: (row) => <RowActions row={row} /> },
      ]}
    />
  );
}
