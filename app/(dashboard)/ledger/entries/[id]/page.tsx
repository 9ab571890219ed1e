import type { ReactNode } from 'react';
import { CauseLink } from '@/components/ledger/cause-link';
import { DateTime } from '@/components/ui/date-time';
import { DescriptionList } from '@/components/ui/description-list';
import { Money } from '@/components/ui/money';
import { Page } from '@/components/ui/page';
import { Table } from '@/components/ui/table';
import { query } from '@/lib/api/query';
import { getEntry } from '@/lib/ledger/entry-operations';

export const metadata = { title: 'Journal entry' };

export default async function EntryPage({ params }: { params: Promise<{ id: string }> }): Promise<ReactNode> {
  const entry = await query(getEntry, await params);
  const money = (amount: number): ReactNode =>
    amount !== 0 && <Money amount={amount} currency={entry.currency} />;
  return (
    <Page
      title={entry.description}
      back={{ href: '/ledger/entries', label: 'Journal' }}
      className="max-w-3xl"
    >
      <DescriptionList
        layout="grid"
        items={[
          { label: 'Date (UTC)', value: <DateTime value={entry.created_at} timeZone="UTC" /> },
          { label: 'Cause', value: <CauseLink cause={entry.cause} /> },
          { label: 'Customer', value: entry.customer_name },
        ]}
      />
      <Table
        label="Lines"
        rows={entry.lines}
        rowHref={({ account }) => `/ledger/entries?account=${account}`}
        columns={[
          {
            header: 'Account',
            cell: ({ account_code, account_name }) =>
              [account_code, account_name].filter(Boolean).join(' · '),
          },
          { header: 'Debit', align: 'end', cell: ({ debit }) => money(debit) },
          { header: 'Credit', align: 'end', cell: ({ credit }) => money(credit) },
        ]}
      />
    </Page>
  );
}
