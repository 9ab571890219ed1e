import type { ReactNode } from 'react';
import { DayRangeForm, readParams } from '@/components/ledger/day-range-form';
import { VerifyBooksDialog } from '@/components/ledger/verify-books-dialog';
import { SectionTabs } from '@/components/shell/section-tabs';
import { Section } from '@/components/ui/card';
import type { SearchParams } from '@/components/ui/data-table';
import { EmptyState } from '@/components/ui/empty-state';
import { ErrorAlert } from '@/components/ui/error-alert';
import { DownloadButton } from '@/components/ui/files';
import { Money } from '@/components/ui/money';
import { Page } from '@/components/ui/page';
import { Table } from '@/components/ui/table';
import { tryQuery } from '@/lib/api/query';
import { sumAmounts } from '@/lib/core/money';
import { getTrialBalance } from '@/lib/ledger/account-operations';
import type { OutputOf } from '@/lib/operation/operation';

export const metadata = { title: 'Trial balance' };

type AccountRow = OutputOf<typeof getTrialBalance>['data'][number];

function CurrencyTable({
  currency,
  accounts,
  range,
}: {
  currency: string;
  accounts: AccountRow[];
  range: object;
}): ReactNode {
  const rows = accounts.map((row) => ({
    ...row,
    inDebit: Math.max(row.closing, 0),
    inCredit: Math.max(-row.closing, 0),
  }));
  const total = (field: 'debit' | 'credit' | 'inDebit' | 'inCredit'): number =>
    sumAmounts(rows.map((row) => row[field]));
  const totals = {
    key: null,
    code: null,
    name: 'Total',
    opening: 0,
    debit: total('debit'),
    credit: total('credit'),
    inDebit: total('inDebit'),
    inCredit: total('inCredit'),
  };
  const money = (amount: number): ReactNode => amount !== 0 && <Money amount={amount} currency={currency} />;
  return (
    <Section title={currency}>
      <Table
        label={`Trial balance in ${currency}`}
        className="[&_tbody_tr:last-child]:font-semibold"
        rows={[...rows, totals]}
        rowHref={({ key }) =>
          key ? `/ledger/entries?${new URLSearchParams({ ...range, currency, account: key })}` : undefined
        }
        columns={[
          { header: 'Account', cell: ({ code, name }) => [code, name].filter(Boolean).join(' · ') },
          { header: 'Opening', align: 'end', hideBelow: 'lg', cell: ({ opening }) => money(opening) },
          { header: 'Debits', align: 'end', hideBelow: 'md', cell: ({ debit }) => money(debit) },
          { header: 'Credits', align: 'end', hideBelow: 'md', cell: ({ credit }) => money(credit) },
          { header: 'Debit balance', align: 'end', cell: ({ inDebit }) => money(inDebit) },
          { header: 'Credit balance', align: 'end', cell: ({ inCredit }) => money(inCredit) },
        ]}
      />
    </Section>
  );
}

export default async function TrialBalancePage({
  searchParams,
}: {
  searchParams: SearchParams;
}): Promise<ReactNode> {
  const range = await readParams(searchParams, ['from', 'to']);
  const { data, error } = await tryQuery(getTrialBalance, range);
  const accounts = data?.data ?? [];
  const currencies = [...new Set(accounts.map(({ currency }) => currency))];
  return (
    <Page
      title="Trial balance"
      tabs={<SectionTabs />}
      actions={
        <>
          <VerifyBooksDialog />
          <DownloadButton operation="ledger.trial_balance" input={range}>
            Export
          </DownloadButton>
        </>
      }
    >
      <DayRangeForm path="/ledger" params={range} />
      <ErrorAlert error={error} />
      {data && accounts.length === 0 && (
        <EmptyState
          className="rounded-lg border"
          title="Nothing is booked by then"
          description="The ledger fills by itself as you issue invoices and take payments."
        />
      )}
      {currencies.map((currency) => (
        <CurrencyTable
          key={currency}
          currency={currency}
          range={range}
          accounts={accounts.filter((row) => row.currency === currency)}
        />
      ))}
    </Page>
  );
}
