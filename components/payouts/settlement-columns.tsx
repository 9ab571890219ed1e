import type { ReactNode } from 'react';
import { ActionButton } from '@/components/ui/action-button';
import { StatusBadge } from '@/components/ui/badge';
import { AmountSummary } from '@/components/ui/confirm-dialog';
import { DateTime } from '@/components/ui/date-time';
import { TextField } from '@/components/ui/fields';
import { FormDialog } from '@/components/ui/form-dialog';
import { Menu } from '@/components/ui/menu';
import { Money } from '@/components/ui/money';
import type { Column } from '@/components/ui/table';
import type { SettlementView } from '@/lib/payouts/settlement-schemas';

export const settlementHref = ({ id }: SettlementView): string => `/payouts/settlements/${id}`;

/** The steps that a settlement's state allows: buttons, or inside a menu its items. */
export function SettlementSteps({ settlement }: { settlement: SettlementView }): ReactNode {
  const { id, status, amount, currency, recipient_name } = settlement;
  const money = { amount, currency };
  return (
    <>
      {status === 'processing' && (
        <FormDialog
          operation="settlements.complete"
          trigger="Mark as paid"
          title={`Mark as paid to ${recipient_name}`}
          description="Do this once your bank has made the transfer."
          width="sm"
          input={{ id }}
          submitLabel="Mark as paid"
        >
          <AmountSummary {...money} />
          <TextField name="transfer_reference" label="Transfer reference" required />
        </FormDialog>
      )}
      {(status === 'processing' || status === 'completed') && (
        <FormDialog
          operation="settlements.fail"
          trigger="Mark as failed"
          title="Mark as failed"
          description={`The amount goes back to the balance of ${recipient_name}.`}
          width="sm"
          input={{ id }}
          submitLabel="Mark as failed"
          destructive
        >
          <AmountSummary {...money} />
          <TextField name="reason" label="What the bank said" required />
        </FormDialog>
      )}
      {status === 'failed' && (
        <ActionButton
          operation="settlements.retry"
          input={{ id }}
          confirm={{ title: 'Try again?', description: 'The next batch will pay it.', money }}
        >
          Retry
        </ActionButton>
      )}
      {(status === 'scheduled' || status === 'failed') && (
        <ActionButton
          operation="settlements.cancel"
          input={{ id }}
          success="Cancelled. The money stays in their balance."
        >
          Cancel settlement
        </ActionButton>
      )}
    </>
  );
}

export const SETTLEMENT_COLUMNS: Column<SettlementView>[] = [
  { header: 'Recipient', className: 'wrap-anywhere', cell: ({ recipient_name }) => recipient_name },
  { header: 'Status', cell: ({ status }) => <StatusBadge status={status} /> },
  {
    header: 'Scheduled for',
    hideBelow: 'sm',
    cell: ({ scheduled_for }) => <DateTime value={scheduled_for} />,
  },
  {
    header: 'From the bank',
    hideBelow: 'lg',
    className: 'wrap-anywhere',
    cell: ({ status, failure_message, transfer_reference }) =>
      status === 'failed' ? failure_message : transfer_reference,
  },
  {
    header: 'Amount',
    align: 'end',
    cell: ({ amount, currency }) => <Money amount={amount} currency={currency} />,
  },
  {
    header: '',
    cell: (settlement) =>
      settlement.status !== 'canceled' && (
        <Menu label={`Actions for ${settlement.recipient_name}`}>
          <SettlementSteps settlement={settlement} />
        </Menu>
      ),
  },
];
