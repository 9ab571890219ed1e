import { CreditCard } from 'lucide-react';
import type { ReactNode } from 'react';
import { PaymentBulkActions } from '@/components/payments/bulk-actions';
import { CUSTOMER_COLUMN, paymentColumns } from '@/components/payments/payment-columns';
import { SectionTabs } from '@/components/shell/section-tabs';
import { ButtonLink } from '@/components/ui/button';
import { DataTable, type SearchParams } from '@/components/ui/data-table';
import { EmptyState } from '@/components/ui/empty-state';
import { Page } from '@/components/ui/page';
import { PAYMENT_STATUSES } from '@/db/schema/payments';
import { can, query } from '@/lib/api/query';
import { listPayments } from '@/lib/payments/operations';
import { listProviders } from '@/lib/payments/provider-operations';

export const metadata = { title: 'Payments' };

export default async function PaymentsPage({
  searchParams,
}: {
  searchParams: SearchParams;
}): Promise<ReactNode> {
  const connected = (await query(listProviders, {})).data.filter(({ connection }) => connection);
  const isVerifying = (await searchParams).needs_review === 'true' && (await can('payments:write'));
  return (
    <Page title="Payments" tabs={<SectionTabs />}>
      <DataTable
        noun="payments"
        operation={listPayments}
        searchParams={searchParams}
        searchPlaceholder="Search by reference or note"
        bulkActions={isVerifying ? <PaymentBulkActions /> : undefined}
        rowHref={(payment) => `/payments/${payment.id}`}
        filters={[
          { name: 'status', label: 'Status', options: PAYMENT_STATUSES },
          {
            name: 'provider',
            label: 'Provider',
            options: connected.map(({ slug, name }) => ({ value: slug, label: name })),
          },
          { name: 'needs_review', label: 'Review', options: [{ value: 'true', label: 'To verify' }] },
        ]}
        columns={[CUSTOMER_COLUMN, ...(await paymentColumns())]}
        empty={
          <EmptyState
            icon={<CreditCard />}
            title="No payments yet"
            description="Every attempt to be paid shows here. Share your pricing page or a pay link to get the first."
          >
            <ButtonLink href="/payments/links">See your links</ButtonLink>
          </EmptyState>
        }
      />
    </Page>
  );
}
