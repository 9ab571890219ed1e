import { Undo2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { CUSTOMER_COLUMN } from '@/components/payments/payment-columns';
import { REFUND_COLUMNS } from '@/components/payments/payment-returns';
import { SectionTabs } from '@/components/shell/section-tabs';
import { DataTable, type SearchParams } from '@/components/ui/data-table';
import { EmptyState } from '@/components/ui/empty-state';
import { Page } from '@/components/ui/page';
import { listRefunds } from '@/lib/payments/operations';

export const metadata = { title: 'Refunds' };

export default function RefundsPage({ searchParams }: { searchParams: SearchParams }): ReactNode {
  return (
    <Page title="Payments" tabs={<SectionTabs />}>
      <DataTable
        noun="refunds"
        operation={listRefunds}
        searchParams={searchParams}
        rowHref={({ payment }) => `/payments/${payment}`}
        filters={[
          { name: 'needs_review', label: 'Review', options: [{ value: 'true', label: 'To verify' }] },
        ]}
        columns={[CUSTOMER_COLUMN, ...REFUND_COLUMNS]}
        empty={
          <EmptyState
            icon={<Undo2 />}
            title="No refunds"
            description="To pay money back, open the payment and choose Refund."
          />
        }
      />
    </Page>
  );
}
