import type { ReactNode } from 'react';
import { HOLD_COLUMNS } from '@/components/payouts/hold-columns';
import { PayoutsPage } from '@/components/payouts/payouts-page';
import { DataTable, type SearchParams } from '@/components/ui/data-table';
import { EmptyState } from '@/components/ui/empty-state';
import { listHolds } from '@/lib/payouts/share-operations';

export const metadata = { title: 'Escrow' };

const STATES = [
  { value: 'true', label: 'Still held' },
  { value: 'false', label: 'Ended' },
];

export default function HoldsPage({ searchParams }: { searchParams: SearchParams }): ReactNode {
  return (
    <PayoutsPage>
      <DataTable
        noun="holds"
        operation={listHolds}
        searchParams={searchParams}
        rowHref={({ payment }) => `/payments/${payment}`}
        filters={[{ name: 'open', label: 'Status', options: STATES }]}
        columns={HOLD_COLUMNS}
        empty={
          <EmptyState title="Nothing is in escrow" description="Open a payment to hold all or part of it." />
        }
      />
    </PayoutsPage>
  );
}
