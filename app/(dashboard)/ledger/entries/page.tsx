import type { ReactNode } from 'react';
import { CauseLink } from '@/components/ledger/cause-link';
import { DayRangeForm, readParams } from '@/components/ledger/day-range-form';
import { SectionTabs } from '@/components/shell/section-tabs';
import { buttonClass } from '@/components/ui/button';
import { DataTable, type SearchParams } from '@/components/ui/data-table';
import { DateTime } from '@/components/ui/date-time';
import { EmptyState } from '@/components/ui/empty-state';
import { DownloadButton } from '@/components/ui/files';
import { Link } from '@/components/ui/link';
import { Money } from '@/components/ui/money';
import { Page } from '@/components/ui/page';
import { ACCOUNT_KEYS, ACCOUNTS } from '@/lib/ledger/accounts';
import { entryFilter, type EntryView } from '@/lib/ledger/entries';
import { listEntries } from '@/lib/ledger/entry-operations';

export const metadata = { title: 'Journal' };

const ACCOUNT_OPTIONS = ACCOUNT_KEYS.map((key) => ({ value: key, label: ACCOUNTS[key].name }));

/** With an account chosen, what the entry did to it: a debit is positive. */
function amountOf({ lines, total }: EntryView, account: string | undefined): number {
  const line = lines.find((candidate) => candidate.account === account);
  return line ? line.debit - line.credit : total;
}

export default async function JournalPage({
  searchParams,
}: {
  searchParams: SearchParams;
}): Promise<ReactNode> {
  const filter = await readParams(searchParams, Object.keys(entryFilter.shape));
  const actions = (
    <>
      <Link href="/settings/account-codes" className={buttonClass({})}>
        Account codes
      </Link>
      <DownloadButton operation="ledger.export_journal" input={filter}>
        Export journal
      </DownloadButton>
    </>
  );
  return (
    <Page title="Journal" tabs={<SectionTabs />} actions={actions}>
      <div className="flex flex-col gap-3">
        <DayRangeForm path="/ledger/entries" params={filter} />
        <DataTable
          noun="entries"
          operation={listEntries}
          searchParams={searchParams}
          exportable={false}
          rowHref={({ id }) => `/ledger/entries/${id}`}
          filters={[{ name: 'account', label: 'Account', options: ACCOUNT_OPTIONS }]}
          columns={[
            { header: 'Entry', className: 'wrap-anywhere', cell: ({ description }) => description },
            { header: 'Cause', hideBelow: 'sm', cell: ({ cause }) => <CauseLink cause={cause} /> },
            {
              header: 'Customer',
              hideBelow: 'lg',
              className: 'wrap-anywhere',
              cell: ({ customer_name }) => customer_name,
            },
            {
              header: 'Date (UTC)',
              cell: ({ created_at }) => <DateTime value={created_at} timeZone="UTC" />,
            },
            {
              header: filter.account ? 'Debit less credit' : 'Amount',
              align: 'end',
              cell: (entry) => <Money amount={amountOf(entry, filter.account)} currency={entry.currency} />,
            },
          ]}
          empty={
            <EmptyState
              title="No entries yet"
              description="Every invoice, payment, refund and payout is booked here by itself."
            />
          }
        />
      </div>
    </Page>
  );
}
