import type { ReactNode } from 'react';
import { PayoutsPage } from '@/components/payouts/payouts-page';
import { Badge } from '@/components/ui/badge';
import { DataTable, type SearchParams } from '@/components/ui/data-table';
import { DateTime } from '@/components/ui/date-time';
import { EmptyState } from '@/components/ui/empty-state';
import { Money } from '@/components/ui/money';
import { listBatches } from '@/lib/payouts/batch-operations';

export const metadata = { title: 'Payout batches' };

export default function BatchesPage({ searchParams }: { searchParams: SearchParams }): ReactNode {
  return (
    <PayoutsPage>
      <DataTable
        noun="batches"
        operation={listBatches}
        searchParams={searchParams}
        rowHref={({ id }) => `/payouts/batches/${id}`}
        columns={[
          { header: 'Made', cell: ({ created_at }) => <DateTime value={created_at} /> },
          {
            header: 'Status',
            cell: ({ processing_count }) =>
              processing_count > 0 ? (
                <Badge tone="info">{processing_count} with the bank</Badge>
              ) : (
                <Badge>Finished</Badge>
              ),
          },
          {
            header: 'Transfers',
            align: 'end',
            hideBelow: 'sm',
            cell: ({ settlement_count }) => settlement_count,
          },
          {
            header: 'Total',
            align: 'end',
            cell: ({ total, currency }) => <Money amount={total} currency={currency} />,
          },
        ]}
        empty={
          <EmptyState
            title="No batches yet"
            description="Pay out shows what is due, then makes a file for your bank."
          />
        }
      />
    </PayoutsPage>
  );
}
