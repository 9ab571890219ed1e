import type { ReactNode } from 'react';
import { STRIPE_INVOICE_COLUMNS } from '@/components/stripe-move/invoice-columns';
import { DataTable, type SearchParams } from '@/components/ui/data-table';
import { Page } from '@/components/ui/page';
import { listStripeInvoices } from '@/lib/imports/stripe/operations';

export const metadata = { title: 'Invoices from Stripe' };

export default function StripeInvoicesPage({ searchParams }: { searchParams: SearchParams }): ReactNode {
  return (
    <Page
      title={metadata.title}
      description="History, as of the last copy. They are in Stripe's books, not in these."
      back={{ href: '/settings/stripe', label: 'Move from Stripe' }}
    >
      <DataTable
        noun="invoices"
        operation={listStripeInvoices}
        searchParams={searchParams}
        searchPlaceholder="Search by number"
        columns={[
          { header: 'Customer', className: 'wrap-anywhere', cell: ({ customer_name }) => customer_name },
          ...STRIPE_INVOICE_COLUMNS,
        ]}
      />
    </Page>
  );
}
