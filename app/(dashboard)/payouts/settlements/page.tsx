import type { ReactNode } from 'react';
import { PayoutsPage } from '@/components/payouts/payouts-page';
import { SETTLEMENT_COLUMNS, settlementHref } from '@/components/payouts/settlement-columns';
import { DataTable, type SearchParams } from '@/components/ui/data-table';
import { EmptyState } from '@/components/ui/empty-state';
import { settlementSchema } from '@/lib/payouts/settlement-schemas';
import { listSettlements } from '@/lib/payouts/settlement-operations';

export const metadata = { title: 'Settlements' };

export default function SettlementsPage({ searchParams }: { searchParams: SearchParams }): ReactNode {
  return (
    <PayoutsPage>
      <DataTable
        noun="settlements"
        operation={listSettlements}
        searchParams={searchParams}
        rowHref={settlementHref}
        filters={[{ name: 'status', label: 'Status', options: settlementSchema.shape.status.options }]}
        columns={SETTLEMENT_COLUMNS}
        empty={
          <EmptyState
            title="No settlements yet"
            description="Schedule one from a recipient's page, or pay out every balance at once."
          />
        }
      />
    </PayoutsPage>
  );
}
