import type { ReactNode } from 'react';
import { ActionButton } from '@/components/ui/action-button';
import { DataTable, type SearchParams } from '@/components/ui/data-table';
import { DateTime } from '@/components/ui/date-time';
import { Page } from '@/components/ui/page';
import { listBankStatements, type removeBankStatement } from '@/lib/reconciliation/statement-operations';

export const metadata = { title: 'Bank statements' };

const FORMAT_NAMES = { csv: 'Table', ofx: 'OFX', camt053: 'CAMT.053' };

export default function StatementsPage({ searchParams }: { searchParams: SearchParams }): ReactNode {
  return (
    <Page title={metadata.title} back={{ href: '/reconciliation', label: 'Reconciliation' }}>
      <DataTable
        noun="statements"
        operation={listBankStatements}
        searchParams={searchParams}
        exportable={false}
        rowHref={({ id }) => `/reconciliation?statement=${id}`}
        columns={[
          {
            header: 'File',
            className: 'wrap-anywhere',
            cell: ({ filename, format }) => filename ?? FORMAT_NAMES[format],
          },
          {
            header: 'Covers',
            hideBelow: 'sm',
            cell: ({ first_day, last_day }) => (
              <>
                <DateTime value={first_day} /> – <DateTime value={last_day} />
              </>
            ),
          },
          { header: 'New lines', align: 'end', cell: ({ added }) => added },
          { header: 'Already here', align: 'end', hideBelow: 'md', cell: ({ duplicates }) => duplicates },
          { header: 'Imported by', hideBelow: 'lg', cell: ({ imported_by }) => imported_by },
          {
            header: '',
            align: 'end',
            cell: ({ id }) => (
              <ActionButton<typeof removeBankStatement>
                operation="bank_statements.remove"
                input={{ id, unmatch: true }}
                size="sm"
                destructive
                success="Statement removed"
                confirm={{
                  title: 'Remove this statement?',
                  description:
                    'Its lines go, apart from those that another statement has too. Their payments and postings are reversed, so the invoices are owed again.',
                  submitLabel: 'Remove',
                }}
              >
                Remove
              </ActionButton>
            ),
          },
        ]}
      />
    </Page>
  );
}
