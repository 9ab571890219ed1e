import type { ReactNode } from 'react';
import { ButtonLink } from '@/components/ui/button';
import { Section } from '@/components/ui/card';
import { DateTime } from '@/components/ui/date-time';
import { Money } from '@/components/ui/money';
import { Table } from '@/components/ui/table';
import { can, query } from '@/lib/api/query';
import type { CustomerView } from '@/lib/customers/schemas';
import { listInvoices } from '@/lib/invoices/read-operations';
import { InvoiceStatus } from './invoice-status';
import { StatementDialog } from './statement-dialog';

interface RecentInvoicesProps {
  filter: { customer: string } | { subscription: string } | { recurring_invoice: string };
  actions?: ReactNode;
}

export async function RecentInvoices({ filter, actions }: RecentInvoicesProps): Promise<ReactNode> {
  const page = await query(listInvoices, { ...filter, limit: 5 });
  const viewAll = page.has_more && (
    <ButtonLink size="sm" href={`/invoices?${new URLSearchParams(filter)}`}>
      View all
    </ButtonLink>
  );
  return (
    <Section
      title="Invoices"
      actions={
        <>
          {viewAll}
          {actions}
        </>
      }
    >
      <Table
        label="Invoices"
        rows={page.data}
        rowHref={(invoice) => `/invoices/${invoice.id}`}
        empty="No invoices yet."
        columns={[
          { header: 'Number', cell: (invoice) => invoice.number ?? 'Draft' },
          { header: 'Status', cell: (invoice) => <InvoiceStatus invoice={invoice} /> },
          { header: 'Issued', hideBelow: 'sm', cell: (invoice) => <DateTime value={invoice.issued_at} /> },
          {
            header: 'Total',
            align: 'end',
            cell: ({ total, currency }) => <Money amount={total} currency={currency} />,
          },
        ]}
      />
    </Section>
  );
}

export async function CustomerInvoices({ customer }: { customer: CustomerView }): Promise<ReactNode> {
  const actions = (
    <>
      {customer.currency && <StatementDialog customer={customer.id} />}
      {(await can('invoices:write')) && (
        <ButtonLink size="sm" href={`/invoices/new?customer=${customer.id}`}>
          New invoice
        </ButtonLink>
      )}
    </>
  );
  return <RecentInvoices filter={{ customer: customer.id }} actions={actions} />;
}
