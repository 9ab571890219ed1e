import { Repeat } from 'lucide-react';
import type { ReactNode } from 'react';
import { SubscriptionBulkActions } from '@/components/subscriptions/bulk-actions';
import { NewSubscription } from '@/components/subscriptions/new-subscription';
import { pricePerPeriod } from '@/components/subscriptions/price-per-period';
import { SubscriptionStatus } from '@/components/subscriptions/subscription-facts';
import { DataTable, type SearchParams } from '@/components/ui/data-table';
import { DateTime } from '@/components/ui/date-time';
import { EmptyState } from '@/components/ui/empty-state';
import { Page } from '@/components/ui/page';
import { can } from '@/lib/api/query';
import { listSubscriptions } from '@/lib/subscriptions/read-operations';

export const metadata = { title: 'Subscriptions' };

const STATUSES = ['active', 'trialing', 'past_due', 'suspended', 'paused', 'incomplete', 'canceled'];

export default async function SubscriptionsPage({
  searchParams,
}: {
  searchParams: SearchParams;
}): Promise<ReactNode> {
  const isNew = 'new' in (await searchParams);
  const mayWrite = await can('subscriptions:write');
  return (
    <Page title="Subscriptions" actions={<NewSubscription defaultOpen={isNew} />}>
      <DataTable
        noun="subscriptions"
        operation={listSubscriptions}
        searchParams={searchParams}
        searchPlaceholder="Search by customer"
        filters={[{ name: 'status', label: 'Status', options: STATUSES }]}
        bulkActions={mayWrite ? <SubscriptionBulkActions /> : undefined}
        rowHref={({ id }) => `/subscriptions/${id}`}
        columns={[
          { header: 'Customer', className: 'wrap-anywhere', cell: (row) => row.customer_name },
          { header: 'Plan', className: 'wrap-anywhere', cell: (row) => row.plan_name },
          { header: 'Status', cell: (row) => <SubscriptionStatus subscription={row} /> },
          {
            header: 'Price',
            align: 'end',
            hideBelow: 'sm',
            cell: (row) => pricePerPeriod(row.recurring_amount, row),
          },
          {
            header: 'Period ends',
            sort: 'current_period_end',
            align: 'end',
            hideBelow: 'md',
            cell: (row) => <DateTime value={row.ended_at ?? row.current_period_end} />,
          },
        ]}
        empty={
          <EmptyState
            icon={<Repeat />}
            title="No subscriptions yet"
            description="Start one here, or share your pricing page and let customers choose a plan themselves."
          />
        }
      />
    </Page>
  );
}
