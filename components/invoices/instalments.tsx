import type { ReactNode } from 'react';
import { ActionButton } from '@/components/ui/action-button';
import { StatusBadge } from '@/components/ui/badge';
import { Section } from '@/components/ui/card';
import { DateTime } from '@/components/ui/date-time';
import { Menu } from '@/components/ui/menu';
import { Money } from '@/components/ui/money';
import { Table } from '@/components/ui/table';
import { can } from '@/lib/api/query';
import type { InstalmentView, InvoiceView } from '@/lib/invoices/schemas';

function InstalmentMenu({ invoice, part }: { invoice: InvoiceView; part: InstalmentView }): ReactNode {
  const { number, amount_due: amount } = part;
  const { id, currency } = invoice;
  return (
    <Menu label={`Actions for instalment ${number}`}>
      <ActionButton
        operation="invoices.waive_instalment"
        input={{ id, number }}
        success="Instalment waived"
        confirm={{
          title: `Waive instalment ${number}?`,
          description: 'A credit note is issued, and the customer no longer owes it.',
          money: { label: 'Forgiven', amount, currency },
          submitLabel: 'Waive',
        }}
      >
        Waive
      </ActionButton>
      <ActionButton
        operation="invoices.cancel_instalment"
        input={{ id, number }}
        success="Instalment cancelled"
        confirm={{
          title: `Cancel instalment ${number}?`,
          description: 'Its amount is still owed, and joins the last unpaid instalment.',
          money: { label: 'Moved', amount, currency },
          submitLabel: 'Cancel instalment',
          cancelLabel: 'Keep it',
        }}
      >
        Cancel
      </ActionButton>
    </Menu>
  );
}

export async function Instalments({ invoice }: { invoice: InvoiceView }): Promise<ReactNode> {
  if (invoice.instalments.length === 0) return null;
  const mayWrite = await can('invoices:write');
  const { currency } = invoice;
  return (
    <Section title="Instalments" description="A payment settles the earliest first.">
      <Table
        label="Instalments"
        rows={invoice.instalments}
        columns={[
          { header: 'No.', hideBelow: 'sm', cell: ({ number }) => number },
          { header: 'Due', cell: ({ due_date }) => <DateTime value={due_date} /> },
          {
            header: 'Status',
            cell: ({ status }) => <StatusBadge status={status} />,
          },
          {
            header: 'Amount',
            align: 'end',
            cell: ({ amount, status }) => (
              <Money
                amount={amount}
                currency={currency}
                className={status === 'canceled' ? 'line-through' : undefined}
              />
            ),
          },
          {
            header: 'Unpaid',
            align: 'end',
            hideBelow: 'sm',
            cell: ({ amount_due }) => amount_due > 0 && <Money amount={amount_due} currency={currency} />,
          },
          {
            header: '',
            cell: (part) =>
              mayWrite && part.amount_due > 0 && <InstalmentMenu invoice={invoice} part={part} />,
          },
        ]}
      />
    </Section>
  );
}
