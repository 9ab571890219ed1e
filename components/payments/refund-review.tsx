import type { ReactNode } from 'react';
import { ActionButton } from '@/components/ui/action-button';
import { Alert } from '@/components/ui/alert';
import { Money } from '@/components/ui/money';
import type { rejectRefund, verifyRefund } from '@/lib/payments/refund-review-operations';
import type { RefundView } from '@/lib/payments/schemas';

/** Asks a person what became of a refund that its provider cannot account for. */
export function RefundReview({ refund: { id, amount, currency } }: { refund: RefundView }): ReactNode {
  const actions = (
    <div className="flex gap-2">
      <ActionButton<typeof rejectRefund>
        operation="refunds.reject"
        input={{ id }}
        size="sm"
        destructive
        success="Refund rejected"
        confirm={{
          title: 'Reject this refund?',
          description: 'It is no longer sent, and the amount can be refunded again. Your name is recorded.',
          money: { amount, currency, label: 'Not refunded' },
          submitLabel: 'Reject refund',
        }}
      >
        Reject
      </ActionButton>
      <ActionButton<typeof verifyRefund>
        operation="refunds.verify"
        input={{ id }}
        size="sm"
        success="Refund verified"
        confirm={{
          title: 'Did the money go back?',
          description: 'This only records it, with a credit note. Your name is recorded.',
          money: { amount, currency, label: 'Recorded as refunded' },
          submitLabel: 'Verify refund',
        }}
      >
        Verify
      </ActionButton>
    </div>
  );
  return (
    <Alert tone="warning" title="The provider cannot say what became of a refund" action={actions}>
      Look for a refund of <Money amount={amount} currency={currency} /> in the provider’s dashboard, then
      verify or reject it.
    </Alert>
  );
}
