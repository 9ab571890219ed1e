import type { ReactNode } from 'react';
import { ActionButton } from '@/components/ui/action-button';
import { Section } from '@/components/ui/card';
import { DateField } from '@/components/ui/date-input';
import { MoneyField, TextField } from '@/components/ui/fields';
import { FormDialog } from '@/components/ui/form-dialog';
import { Money } from '@/components/ui/money';
import { Table } from '@/components/ui/table';
import { query } from '@/lib/api/query';
import { sumAmounts } from '@/lib/core/money';
import { marketplaceSettingsOperations } from '@/lib/payouts/settings';
import { getSplit, listHolds } from '@/lib/payouts/share-operations';
import type { SplitView } from '@/lib/payouts/share-schemas';
import { HOLD_COLUMNS } from './hold-columns';
import { SplitDialog } from './split-dialog';

const assignedOf = ({ splits }: SplitView): number => sumAmounts(splits.map(({ amount }) => amount));

function HoldDialog({ split }: { split: SplitView }): ReactNode {
  const holdable = assignedOf(split) + split.remainder - split.held;
  if (holdable === 0) return null;
  return (
    <FormDialog
      operation="holds.create"
      trigger="Hold"
      triggerProps={{ size: 'sm' }}
      title="Hold in escrow"
      description="Held money cannot be paid out until it is released."
      width="sm"
      input={{ payment: split.id }}
      defaults={{ amount: holdable }}
      submitLabel="Hold"
      success="Held"
    >
      <MoneyField name="amount" label="Amount" currency={split.currency} required />
      <TextField name="reason" label="Reason" required />
      <DateField name="release_at" label="Release by itself on" optional />
    </FormDialog>
  );
}

function UndoSplitButton({ split }: { split: SplitView }): ReactNode {
  return (
    <ActionButton
      operation="payments.undo_split"
      input={{ id: split.id }}
      size="sm"
      confirm={{
        title: 'Undo this split?',
        description: "The shares leave the recipients' balances, and you can split the payment again.",
        money: { label: 'Taken back', amount: assignedOf(split), currency: split.currency },
      }}
    >
      Undo split
    </ActionButton>
  );
}

/** A payment's holds and split. It shows nothing unless the marketplace is switched on. */
export async function PaymentShares({
  payment,
}: {
  payment: { id: string; status: string };
}): Promise<ReactNode> {
  const { enabled, ...terms } = await query(marketplaceSettingsOperations.get, {});
  if (!enabled || payment.status !== 'succeeded') return null;
  const [split, holds] = await Promise.all([
    query(getSplit, { id: payment.id }),
    query(listHolds, { payment: payment.id, limit: 100 }),
  ]);
  const money = (amount: number): ReactNode => <Money amount={amount} currency={split.currency} />;
  const isSplit = split.splits.length > 0;
  return (
    <Section
      title="Shares and escrow"
      description={<>You keep {money(split.remainder)}.</>}
      actions={
        <>
          <HoldDialog split={split} />
          {isSplit && <UndoSplitButton split={split} />}
          {!isSplit && split.remainder > 0 && <SplitDialog split={split} terms={terms} />}
        </>
      }
    >
      <Table
        label="Shares"
        rows={split.splits}
        rowHref={({ recipient_id }) => `/payouts/recipients/${recipient_id}`}
        empty="This payment is not split."
        columns={[
          { header: 'Recipient', className: 'wrap-anywhere', cell: ({ recipient_name }) => recipient_name },
          { header: 'Share', align: 'end', cell: ({ percent }) => `${percent}%` },
          {
            header: 'Commission',
            align: 'end',
            hideBelow: 'md',
            cell: ({ commission }) => money(commission),
          },
          { header: 'Fee', align: 'end', hideBelow: 'md', cell: ({ fee }) => money(fee) },
          {
            header: 'Refunded',
            align: 'end',
            hideBelow: 'sm',
            cell: (split) => money(split.amount_refunded),
          },
          { header: 'Theirs', align: 'end', cell: ({ amount }) => money(amount) },
        ]}
      />
      {holds.data.length > 0 && <Table label="Holds" rows={holds.data} columns={HOLD_COLUMNS} />}
    </Section>
  );
}
