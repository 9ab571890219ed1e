import { Scale } from 'lucide-react';
import type { ReactNode } from 'react';
import { CUSTOMER_COLUMN } from '@/components/payments/payment-columns';
import { DISPUTE_COLUMNS } from '@/components/payments/payment-returns';
import { SectionTabs } from '@/components/shell/section-tabs';
import { DataTable, type SearchParams } from '@/components/ui/data-table';
import { EmptyState } from '@/components/ui/empty-state';
import { Page } from '@/components/ui/page';
import { DISPUTE_STATUSES } from '@/db/schema/payments';
import { listDisputes } from '@/lib/payments/operations';

export const metadata = { title: 'Disputes' };

export default function DisputesPage({ searchParams }: { searchParams: SearchParams }): ReactNode {
  return (
    <Page title="Payments" tabs={<SectionTabs />}>
      <DataTable
        noun="disputes"
        operation={listDisputes}
        searchParams={searchParams}
        rowHref={({ payment }) => `/payments/${payment}`}
        filters={[{ name: 'status', label: 'Status', options: DISPUTE_STATUSES }]}
        columns={[CUSTOMER_COLUMN, ...DISPUTE_COLUMNS]}
        empty={
          <EmptyState
            icon={<Scale />}
            title="No disputes"
            description="One shows here when a payer asks their bank for their money back."
          />
        }
      />
    </Page>
  );
}
