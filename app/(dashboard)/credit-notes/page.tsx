import { FileMinus } from 'lucide-react';
import type { ReactNode } from 'react';
import { creditNoteColumns } from '@/components/invoices/credit-note-columns';
import { SectionTabs } from '@/components/shell/section-tabs';
import { DataTable, type SearchParams } from '@/components/ui/data-table';
import { EmptyState } from '@/components/ui/empty-state';
import { Page } from '@/components/ui/page';
import { listCreditNotes } from '@/lib/invoices/read-operations';

export const metadata = { title: 'Credit notes' };

export default function CreditNotesPage({ searchParams }: { searchParams: SearchParams }): ReactNode {
  return (
    <Page title="Credit notes" tabs={<SectionTabs />}>
      <DataTable
        noun="credit notes"
        operation={listCreditNotes}
        searchParams={searchParams}
        searchPlaceholder="Search by number"
        rowHref={({ id }) => `/credit-notes/${id}`}
        columns={creditNoteColumns(
          {
            header: 'Customer',
            hideBelow: 'sm',
            className: 'wrap-anywhere',
            cell: (note) => note.customer_name,
          },
          { header: 'Invoice', hideBelow: 'md', cell: (note) => note.invoice_number },
        )}
        empty={
          <EmptyState
            icon={<FileMinus />}
            title="No credit notes yet"
            description="Issue one from an invoice's page. Refunds and unused time issue their own."
          />
        }
      />
    </Page>
  );
}
