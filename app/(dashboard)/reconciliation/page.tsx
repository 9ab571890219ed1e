import { Landmark } from 'lucide-react';
import type { ReactNode } from 'react';
import { accountName } from '@/components/reconciliation/account-names';
import { LineActions } from '@/components/reconciliation/line-actions';
import { AcceptSuggestion, SuggestionSummary } from '@/components/reconciliation/suggestion';
import { SectionTabs } from '@/components/shell/section-tabs';
import { StatusBadge } from '@/components/ui/badge';
import { ButtonLink } from '@/components/ui/button';
import { DataTable, type SearchParams } from '@/components/ui/data-table';
import { DateTime } from '@/components/ui/date-time';
import { EmptyState } from '@/components/ui/empty-state';
import { Menu } from '@/components/ui/menu';
import { Money } from '@/components/ui/money';
import { Can } from '@/components/ui/operation-provider';
import { Page } from '@/components/ui/page';
import { BANK_LINE_STATUSES } from '@/db/schema/reconciliation';
import { listBankLines, type SuggestedLine } from '@/lib/reconciliation/line-operations';

export const metadata = { title: 'Reconciliation' };

function Standing({ line }: { line: SuggestedLine }): ReactNode {
  const [best] = line.suggestions;
  if (best) {
    return (
      <div className="flex items-center justify-between gap-3">
        <SuggestionSummary suggestion={best} />
        <AcceptSuggestion line={line} suggestion={best} />
      </div>
    );
  }
  const targets = line.matches.map(({ invoice_number, account }) =>
    account ? accountName(account) : invoice_number,
  );
  return (
    <>
      <StatusBadge status={line.status} />{' '}
      <span className="text-muted-foreground ms-1">{targets.join(', ') || line.note}</span>
    </>
  );
}

export default function ReconciliationPage({ searchParams }: { searchParams: SearchParams }): ReactNode {
  const actions = (
    <>
      <ButtonLink href="/reconciliation/statements">Statements</ButtonLink>
      <Can permission="books:write">
        <ButtonLink variant="primary" href="/reconciliation/import">
          Import a statement
        </ButtonLink>
      </Can>
    </>
  );
  return (
    <Page title="Payments" tabs={<SectionTabs />} actions={actions}>
      <DataTable
        noun="bank lines"
        operation={listBankLines}
        searchParams={searchParams}
        searchPlaceholder="Search by name or reference"
        filters={[{ name: 'status', label: 'Status', options: BANK_LINE_STATUSES }]}
        rowHref={({ id }) => `/reconciliation/lines/${id}`}
        columns={[
          {
            header: 'Line',
            className: 'wrap-anywhere',
            cell: ({ counterparty, reference }) => (
              <>
                {counterparty ?? reference ?? 'No description'}
                {counterparty && (
                  <span className="text-muted-foreground line-clamp-2 text-xs font-normal">{reference}</span>
                )}
              </>
            ),
          },
          {
            header: 'Booked',
            sort: 'booked_on',
            hideBelow: 'sm',
            className: 'whitespace-nowrap',
            cell: ({ booked_on }) => <DateTime value={booked_on} />,
          },
          {
            header: 'Amount',
            sort: 'amount',
            align: 'end',
            cell: ({ amount, remaining, currency }) => (
              <>
                <Money amount={amount} currency={currency} />
                {remaining !== 0 && remaining !== amount && (
                  <p className="text-muted-foreground text-xs">
                    <Money amount={remaining} currency={currency} /> left
                  </p>
                )}
              </>
            ),
          },
          { header: 'Match', hideBelow: 'md', className: 'ps-8', cell: (line) => <Standing line={line} /> },
          {
            header: '',
            align: 'end',
            className: 'w-10',
            cell: (line) => (
              <Can permission="books:write">
                <Menu label="More for this line">
                  <LineActions line={line} />
                </Menu>
              </Can>
            ),
          },
        ]}
        empty={
          <EmptyState
            icon={<Landmark />}
            title="No bank lines yet"
            description="Import a bank statement, and its lines are set beside the invoices that they seem to pay."
          />
        }
      />
    </Page>
  );
}
