'use client';

import type { ReactNode } from 'react';
import { BulkAction } from '@/components/ui/bulk-action';
import { useSelection } from '@/components/ui/data-table-grid';
import { TextField } from '@/components/ui/fields';
import { TickedTotals } from '@/components/ui/ticked-totals';
import { usePreview } from '@/components/ui/use-operation';
import type { listPayments } from '@/lib/payments/operations';

function TickedAmount({ label }: { label: string }): ReactNode {
  const { ids } = useSelection();
  const ticked = usePreview<typeof listPayments>('payments.list', { ids: ids.join(), limit: 100 }, 0);
  return (
    <TickedTotals
      label={label}
      ticked={ticked}
      applies={({ needs_review }) => needs_review}
      amountOf={({ amount }) => amount}
    />
  );
}

export function PaymentBulkActions(): ReactNode {
  return (
    <>
      <BulkAction
        operation="payments.verify"
        label="Verify"
        noun="payment"
        description="Each pays its invoice, in the amount that was expected. If another amount arrived, verify that payment on its own page. Your name is recorded."
      >
        <TextField name="note" label="Note" optional />
        <TickedAmount label="Recorded as paid" />
      </BulkAction>
      <BulkAction
        operation="payments.reject"
        label="Reject"
        noun="payment"
        description="Their invoices stay unpaid, and are chased as usual. Your name is recorded."
        destructive
      >
        <TextField
          name="reason"
          label="Reason"
          placeholder="The money never arrived."
          hint="The customers may see it."
          optional
        />
        <TickedAmount label="Not received" />
      </BulkAction>
    </>
  );
}
