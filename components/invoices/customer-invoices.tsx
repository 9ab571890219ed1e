import type { ReactNode } from 'react';
import { StatusBadge } from '@/components/ui/badge';
import { ButtonLink } from '@/components/ui/button';
import { Section } from '@/components/ui/card';
import { DateTime } from '@/components/ui/date-time';
import { Money } from '@/components/ui/money';
import { Table } from '@/components/ui/table';
import { query } from '@/lib/api/query';
import type { CustomerView } from '@/lib/customers/schemas';
import { listInvoices } from '@/lib/invoices/read-operations';

export async function CustomerInvoices({ customer }: { customer: CustomerView }): Promise<ReactNode> {
  const page = await query(listInvoices, { customer: customer.id, limit: 5 });
  const viewAll = page.has_more && (
    <ButtonLink size="sm" href={`/invoices?customer=${customer.id}`}>
      View all
    </ButtonLink>
  );
  return (
    <Section title="Invoices" actions={viewAll}>
      <Table
        label="Invoices"
        rows={page.data}
        rowHref={(invoice) => `/invoices/${invoice.id}`}
        empty="No invoices yet."
        columns={[
          { header: 'Number', cell: (invoice) => invoice.number ?? 'Draft' },
          {
            header: 'Status',
            cell: (invoice) => <StatusBadge status={invoice.overdue ? 'overdue' : invoice.status} />,
          },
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
