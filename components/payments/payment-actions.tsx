'use client';

import type { ReactNode } from 'react';
import { CreditedElsewhere } from '@/components/invoices/credited-elsewhere';
import { ActionButton } from '@/components/ui/action-button';
import { AmountSummary } from '@/components/ui/confirm-dialog';
import { CheckboxField, MoneyField, TextField } from '@/components/ui/fields';
import { useForm } from '@/components/ui/form-context';
import { FormDialog } from '@/components/ui/form-dialog';
import type {
  cancelPayment,
  capturePayment,
  rejectPayment,
  verifyPayment,
} from '@/lib/collection/payment-operations';
import type { refundPayment } from '@/lib/collection/refund-operations';
import type { PaymentView } from '@/lib/payments/schemas';
import type { Capabilities } from '@/lib/providers/types';
import { RefundFromBalance } from './refund-from-balance';

interface PaymentProps {
  payment: PaymentView;
}

function TypedAmount({ label, currency }: { label: string; currency: string }): ReactNode {
  const { amount } = useForm().values;
  return typeof amount === 'number' && <AmountSummary label={label} amount={amount} currency={currency} />;
}

function RefundReason(): ReactNode {
  const hint = !useForm().values.from_balance && 'A credit note is issued, with this printed on it.';
  return <TextField name="reason" label="Reason" hint={hint} optional />;
}

/** `possible` is what the payment's provider can do. What it cannot is only recorded. */
export function RefundDialog({
  payment,
  possible,
}: PaymentProps & { possible: Capabilities['refunds'] }): ReactNode {
  const { id, currency, provider, customer_name } = payment;
  const left = payment.amount - payment.amount_refunded;
  if (payment.status !== 'succeeded' || left === 0) return null;
  const onlyRecords = provider === 'manual' || possible === 'none';
  const action = onlyRecords ? 'Record a refund' : 'Refund';
  return (
    <FormDialog<typeof refundPayment>
      key={left}
      operation="payments.refund"
      trigger={action}
      title={`${action} to ${customer_name}`}
      description={`${onlyRecords ? 'Send the money back yourself: this only records it.' : 'The money goes back the way it came.'} The invoice is not reopened.`}
      width="sm"
      input={{ id, by_hand: onlyRecords }}
      defaults={{ amount: left }}
      submitLabel={action}
      destructive
    >
      <CreditedElsewhere invoice={payment.invoice} action="Refunding it in full" />
      <RefundFromBalance payment={id} />
      <MoneyField
        name="amount"
        label="Amount"
        hint={possible === 'full' && 'This provider refunds only whole payments.'}
        currency={currency}
        required
      />
      <RefundReason />
      {!onlyRecords && <CheckboxField name="by_hand" label="I sent the money back myself: only record it" />}
      <TypedAmount label="Refunded now" currency={currency} />
    </FormDialog>
  );
}

export function ReviewActions({ payment }: PaymentProps): ReactNode {
  const { id, amount, currency, provider, invoice_number: number } = payment;
  if (!payment.needs_review) return null;
  return (
    <>
      <FormDialog<typeof rejectPayment>
        operation="payments.reject"
        trigger="Reject"
        title="Reject this payment?"
        description={`Invoice ${number} stays unpaid, and is chased as usual. Your name is recorded.`}
        width="sm"
        input={{ id }}
        submitLabel="Reject payment"
        success="Payment rejected"
        destructive
      >
        <TextField
          name="reason"
          label="Reason"
          placeholder="The money never arrived."
          hint="The customer may see it."
          optional
        />
      </FormDialog>
      <FormDialog<typeof verifyPayment>
        operation="payments.verify"
        trigger="Verify"
        triggerProps={{ variant: 'primary' }}
        title="Has the money arrived?"
        description={`It pays invoice ${number}, and anything above what is due goes to the credit balance. Your name is recorded.`}
        width="sm"
        input={{ id }}
        defaults={{ amount }}
        submitLabel="Verify payment"
        success="Payment verified"
      >
        <MoneyField name="amount" label="Amount received" currency={currency} required />
        {provider !== 'manual' && !payment.provider_reference && (
          <TextField
            name="provider_reference"
            label="Its ID at the provider"
            hint="A refund will need it."
            optional
          />
        )}
        <TextField name="note" label="Note" optional />
        <TypedAmount label="Recorded as paid" currency={currency} />
      </FormDialog>
    </>
  );
}

export function CaptureActions({ payment: { id, status, amount, currency } }: PaymentProps): ReactNode {
  if (status !== 'authorized') return null;
  return (
    <>
      <ActionButton<typeof cancelPayment>
        operation="payments.cancel"
        input={{ id }}
        destructive
        confirm={{
          title: 'Release this payment?',
          description: 'Nothing is taken, and it cannot be captured afterwards.',
          money: { amount, currency, label: 'Released' },
          submitLabel: 'Release payment',
        }}
      >
        Release
      </ActionButton>
      <FormDialog<typeof capturePayment>
        operation="payments.capture"
        trigger="Capture"
        triggerProps={{ variant: 'primary' }}
        title="Capture this payment"
        description="Whatever you do not capture is released, and stays due on the invoice."
        width="sm"
        input={{ id }}
        defaults={{ amount }}
        submitLabel="Capture payment"
      >
        <MoneyField name="amount" label="Amount" currency={currency} required />
        <TypedAmount label="Charged now" currency={currency} />
      </FormDialog>
    </>
  );
}
