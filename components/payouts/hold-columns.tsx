import { StatusBadge } from '@/components/ui/badge';
import { DateTime } from '@/components/ui/date-time';
import { MoneyField } from '@/components/ui/fields';
import { FormDialog } from '@/components/ui/form-dialog';
import { Money } from '@/components/ui/money';
import type { Column } from '@/components/ui/table';
import { formatMoney } from '@/lib/core/money';
import type { HoldView } from '@/lib/payouts/share-schemas';

export const HOLD_COLUMNS: Column<HoldView>[] = [
  { header: 'Held because', className: 'wrap-anywhere', cell: ({ reason }) => reason },
  {
    header: 'Status',
    hideBelow: 'sm',
    cell: ({ status }) => <StatusBadge status={status} tone={status === 'held' ? 'warning' : 'neutral'} />,
  },
  { header: 'Until', hideBelow: 'md', cell: ({ release_at }) => <DateTime value={release_at} /> },
  {
    header: 'Amount',
    align: 'end',
    hideBelow: 'md',
    cell: ({ amount, currency }) => <Money amount={amount} currency={currency} />,
  },
  {
    header: 'Still held',
    align: 'end',
    cell: ({ amount_held, currency }) => <Money amount={amount_held} currency={currency} />,
  },
  {
    header: '',
    cell: ({ id, amount_held, currency }) =>
      amount_held > 0 && (
        <FormDialog
          operation="holds.release"
          trigger="Release"
          triggerProps={{ size: 'sm' }}
          title="Release from escrow"
          description={`${formatMoney(amount_held, currency)} is held. What you release can be paid out to those who share this payment.`}
          width="sm"
          input={{ id }}
          defaults={{ amount: amount_held }}
          submitLabel="Release"
          success="Released"
        >
          <MoneyField name="amount" label="Amount" currency={currency} required />
        </FormDialog>
      ),
  },
];
