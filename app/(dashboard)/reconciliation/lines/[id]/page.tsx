import type { ReactNode } from 'react';
import { accountName } from '@/components/reconciliation/account-names';
import { LineActions } from '@/components/reconciliation/line-actions';
import { AcceptSuggestion, SuggestionSummary } from '@/components/reconciliation/suggestion';
import { StatusBadge } from '@/components/ui/badge';
import { Section } from '@/components/ui/card';
import { DateTime } from '@/components/ui/date-time';
import { DescriptionList } from '@/components/ui/description-list';
import { Money } from '@/components/ui/money';
import { Page } from '@/components/ui/page';
import { Table } from '@/components/ui/table';
import { query } from '@/lib/api/query';
import { sumAmounts } from '@/lib/core/money';
import { getBankLine } from '@/lib/reconciliation/line-operations';

export const metadata = { title: 'Bank line' };

const EFFECTS = {
  recorded: 'Recorded a payment',
  verified: 'Verified a transfer',
  linked: 'Linked to an earlier payment',
  posted: 'Posted',
};

export default async function BankLinePage({
  params,
}: {
  params: Promise<{ id: string }>;
}): Promise<ReactNode> {
  const line = await query(getBankLine, await params);
  const money = (amount: number): ReactNode => <Money amount={amount} currency={line.currency} />;
  const details = [
    { label: 'Booked', value: <DateTime value={line.booked_on} /> },
    { label: 'Reference', value: line.reference },
    { label: 'Left to match', value: money(line.remaining) },
    line.bank_account !== null && { label: 'Bank account', value: line.bank_account },
    line.bank_id !== null && { label: "The bank's id", value: line.bank_id },
    line.note !== null && { label: 'Note', value: line.note },
  ];
  return (
    <Page
      title={money(line.amount)}
      description={line.counterparty}
      badge={<StatusBadge status={line.status} />}
      back={{ href: '/reconciliation', label: 'Reconciliation' }}
      actions={<LineActions line={line} />}
      aside={
        <Section title="Details">
          <DescriptionList items={details} />
        </Section>
      }
    >
      {line.status === 'unmatched' && line.amount > 0 && (
        <Section title="Suggestions">
          <Table
            label="Suggestions"
            rows={line.suggestions}
            empty="No open invoice has this reference, amount or name."
            columns={[
              { header: 'Invoices', cell: (suggestion) => <SuggestionSummary suggestion={suggestion} /> },
              {
                header: 'Amount',
                align: 'end',
                cell: ({ matches }) => money(sumAmounts(matches.map(({ amount }) => amount))),
              },
              {
                header: '',
                align: 'end',
                cell: (suggestion) => <AcceptSuggestion line={line} suggestion={suggestion} />,
              },
            ]}
          />
        </Section>
      )}
      <Section title="Matches">
        <Table
          label="Matches"
          rows={line.matches}
          empty="None of this line is in the books."
          rowHref={({ payment }) => (payment ? `/payments/${payment}` : undefined)}
          columns={[
            {
              header: 'To',
              cell: ({ invoice_number, account }) => (account ? accountName(account) : invoice_number),
            },
            { header: 'Effect', cell: ({ kind }) => EFFECTS[kind] },
            { header: 'By', hideBelow: 'sm', cell: ({ matched_by }) => matched_by },
            { header: 'Amount', align: 'end', cell: ({ amount }) => money(amount) },
          ]}
        />
      </Section>
    </Page>
  );
}
