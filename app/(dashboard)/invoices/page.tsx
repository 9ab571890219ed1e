import { FileText } from 'lucide-react';
import type { ReactNode } from 'react';
import { InvoiceBulkActions } from '@/components/invoices/bulk-actions';
import { InvoiceStatus } from '@/components/invoices/invoice-status';
import { SectionTabs } from '@/components/shell/section-tabs';
import { ButtonLink } from '@/components/ui/button';
import { DataTable, type SearchParams } from '@/components/ui/data-table';
import { DateTime } from '@/components/ui/date-time';
import { EmptyState } from '@/components/ui/empty-state';
import { Money } from '@/components/ui/money';
import { Page } from '@/components/ui/page';
import { can } from '@/lib/api/query';
import { listInvoices } from '@/lib/invoices/read-operations';

export const metadata = { title: 'Invoices' };

const STATUSES = [
  'draft',
  'awaiting_quantity',
  'awaiting_approval',
  'rejected',
  'open',
  'overdue',
  'partly_paid',
  'paid',
  'refunded',
  'void',
  { value: 'uncollectible', label: 'Written off' },
];

export default async function InvoicesPage({
  searchParams,
}: {
  searchParams: SearchParams;
}): Promise<ReactNode> {
  const mayWrite = await can('invoices:write');
  const create = mayWrite && (
    <ButtonLink variant="primary" href="/invoices/new">
      New invoice
    </ButtonLink>
  );
  return (
    <Page title="Invoices" tabs={<SectionTabs />} actions={create}>
      <DataTable
        noun="invoices"
        operation={listInvoices}
        searchParams={searchParams}
        searchPlaceholder="Search by number or reference"
        filters={[{ name: 'status', label: 'Status', options: STATUSES }]}
        bulkActions={mayWrite ? <InvoiceBulkActions /> : undefined}
        rowHref={(invoice) => `/invoices/${invoice.id}`}
        columns={[
          { header: 'Number', className: 'whitespace-nowrap', cell: ({ number }) => number ?? 'Draft' },
          {
            header: 'Customer',
            hideBelow: 'sm',
            className: 'wrap-anywhere',
            cell: (invoice) => invoice.customer_name,
          },
          { header: 'Status', cell: (invoice) => <InvoiceStatus invoice={invoice} /> },
          { header: 'Issued', hideBelow: 'lg', cell: ({ issued_at }) => <DateTime value={issued_at} /> },
          {
            header: 'Due',
            sort: 'due_at',
            hideBelow: 'md',
            cell: ({ due_at }) => <DateTime value={due_at} />,
          },
          {
            header: 'Total',
            sort: 'total',
            align: 'end',
            cell: ({ total, currency, awaiting_quantity }) =>
              !awaiting_quantity && <Money amount={total} currency={currency} />,
          },
          {
            header: 'Amount due',
            sort: 'amount_due',
            align: 'end',
            hideBelow: 'md',
            cell: ({ number, amount_due, currency }) =>
              number && amount_due > 0 && <Money amount={amount_due} currency={currency} />,
          },
        ]}
        empty={
          <EmptyState
            icon={<FileText />}
            title="No invoices yet"
            description="Subscriptions issue their own. For anything else, write one here."
          />
        }
      />
    </Page>
  );
}
