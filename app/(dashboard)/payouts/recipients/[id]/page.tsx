import type { ReactNode } from 'react';
import { CauseLink } from '@/components/ledger/cause-link';
import { BankAccountDialog, EditRecipientDialog } from '@/components/payouts/recipient-dialog';
import { Section } from '@/components/ui/card';
import { DataTable, type SearchParams } from '@/components/ui/data-table';
import { DateField } from '@/components/ui/date-input';
import { DateTime } from '@/components/ui/date-time';
import { EmptyState } from '@/components/ui/empty-state';
import { MoneyField } from '@/components/ui/fields';
import { FormDialog } from '@/components/ui/form-dialog';
import { humanize } from '@/components/ui/humanize';
import { Money } from '@/components/ui/money';
import { Page } from '@/components/ui/page';
import { Table } from '@/components/ui/table';
import { query } from '@/lib/api/query';
import { getRecipient, listMovements } from '@/lib/payouts/recipient-operations';
import type { RecipientView } from '@/lib/payouts/recipient-schemas';

export const metadata = { title: 'Recipient' };

interface RecipientPageProps {
  params: Promise<{ id: string }>;
  searchParams: SearchParams;
}

function Balances({ recipient }: { recipient: RecipientView }): ReactNode {
  return (
    <Table
      label="Balances"
      rows={recipient.balances}
      columns={[
        {
          header: 'Available',
          cell: ({ available, currency }) => (
            <Money amount={available} currency={currency} className="font-semibold" />
          ),
        },
        { header: 'Held', cell: ({ held, currency }) => <Money amount={held} currency={currency} /> },
        {
          header: '',
          cell: ({ available, currency }) =>
            available > 0 && (
              <FormDialog
                operation="settlements.create"
                trigger="Schedule payout"
                triggerProps={{ size: 'sm' }}
                title={`Schedule a payout to ${recipient.name}`}
                description="The first batch that you make from that day on will include it."
                width="sm"
                input={{ recipient: recipient.id, currency }}
                defaults={{ amount: available }}
                submitLabel="Schedule"
                redirectTo="/payouts/settlements/{id}"
              >
                <MoneyField name="amount" label="Amount" currency={currency} required />
                <DateField name="scheduled_for" label="Not before" optional />
              </FormDialog>
            ),
        },
      ]}
    />
  );
}

export default async function RecipientPage({
  params,
  searchParams,
}: RecipientPageProps): Promise<ReactNode> {
  const recipient = await query(getRecipient, { recipient: (await params).id });
  const account = recipient.bank_account;
  return (
    <Page
      title={recipient.name}
      description={recipient.email}
      back={{ href: '/payouts', label: 'Recipients' }}
      actions={<EditRecipientDialog recipient={recipient} />}
      aside={
        <Section title="Bank account" actions={<BankAccountDialog recipient={recipient} />}>
          <p className="wrap-anywhere">
            {account ? `${account.holder}, •••• ${account.last4}` : 'None, so batches skip this recipient.'}
          </p>
        </Section>
      }
    >
      {recipient.balances.length > 0 && <Balances recipient={recipient} />}
      <Section title="Activity">
        <DataTable
          noun="movements"
          operation={listMovements}
          input={{ recipient: recipient.id }}
          searchParams={searchParams}
          columns={[
            { header: 'Date', hideBelow: 'sm', cell: ({ created_at }) => <DateTime value={created_at} /> },
            { header: 'What happened', cell: ({ type }) => humanize(type) },
            { header: 'Cause', hideBelow: 'md', cell: ({ cause }) => <CauseLink cause={cause} /> },
            {
              header: 'Held',
              align: 'end',
              cell: ({ held, currency }) => held !== 0 && <Money amount={held} currency={currency} />,
            },
            {
              header: 'Available',
              align: 'end',
              cell: ({ available, currency }) =>
                available !== 0 && <Money amount={available} currency={currency} />,
            },
          ]}
          empty={
            <EmptyState title="Nothing yet" description="Open a payment and split it to give them a share." />
          }
        />
      </Section>
    </Page>
  );
}
