'use client';

import type { ReactNode } from 'react';
import { AmountSummary } from '@/components/ui/confirm-dialog';
import { DescriptionList } from '@/components/ui/description-list';
import { MoreFields } from '@/components/ui/field';
import { CheckboxField, MoneyField, SelectField, TextareaField, TextField } from '@/components/ui/fields';
import type { FormState } from '@/components/ui/form-context';
import { FormDialog } from '@/components/ui/form-dialog';
import { Money } from '@/components/ui/money';
import type { createCreditNote } from '@/lib/collection/invoice-operations';
import type { recordPayment } from '@/lib/collection/payment-operations';
import { formatMoney } from '@/lib/core/money';
import type { InvoiceView } from '@/lib/invoices/schemas';
import { OutsideReferenceFields } from './outside-reference-fields';

const CREDIT_REASONS = ['billing_error', 'duplicate', 'goodwill', 'waived', 'other'];

const amountIn = ({ values }: FormState): number => (typeof values.amount === 'number' ? values.amount : 0);

export function RecordPaymentDialog({ invoice }: { invoice: InvoiceView }): ReactNode {
  const { id, currency, amount_due: due } = invoice;
  return (
    <FormDialog<typeof recordPayment>
      operation="payments.create"
      trigger="Record payment"
      triggerProps={{ variant: 'primary' }}
      title="Record a payment"
      description="For money that you have already received, such as a transfer or a cheque. Nothing is charged."
      input={{ invoice: id, provider: 'manual' }}
      defaults={{ amount: invoice.amount_due_now }}
      submitLabel="Record payment"
      success="Payment recorded"
    >
      {(form) => (
        <>
          <MoneyField name="amount" label="Amount received" currency={currency} required />
          <TextField name="note" label="Note" placeholder="Bank transfer of 3 April" optional />
          <MoreFields label="Outside reference">
            <OutsideReferenceFields />
          </MoreFields>
          {amountIn(form) > due && (
            <CheckboxField
              name="confirm_overpayment"
              label={`Add the extra ${formatMoney(amountIn(form) - due, currency)} to their credit balance`}
              required
            />
          )}
          <AmountSummary
            label="Still due afterwards"
            amount={Math.max(due - amountIn(form), 0)}
            currency={currency}
          />
        </>
      )}
    </FormDialog>
  );
}

export function CreditDialog({ invoice }: { invoice: InvoiceView }): ReactNode {
  const { id, currency, amount_due: due } = invoice;
  const creditable = invoice.total - invoice.amount_credited;
  return (
    <FormDialog<typeof createCreditNote>
      operation="credit_notes.create"
      trigger="Issue credit note"
      title="Issue a credit note"
      description="It cannot be undone, and pays nothing back. To return money, refund the payment."
      input={{ invoice: id }}
      defaults={{ amount: creditable }}
      submitLabel="Issue credit note"
      success="Credit note issued"
    >
      {(form) => (
        <>
          <MoneyField
            name="amount"
            label="Amount"
            hint={`Tax included. Up to ${formatMoney(creditable, currency)}.`}
            currency={currency}
            required
          />
          <SelectField name="reason" label="Reason" options={CREDIT_REASONS} />
          <TextareaField name="memo" label="Memo" hint="Printed on the credit note." rows={2} optional />
          <DescriptionList
            layout="totals"
            className="bg-muted rounded-lg px-4 py-3"
            items={[
              {
                label: 'Off the amount due',
                value: <Money amount={Math.min(amountIn(form), due)} currency={currency} />,
              },
              {
                label: 'To their credit balance',
                value: <Money amount={Math.max(amountIn(form) - due, 0)} currency={currency} />,
              },
              { label: 'Credited', value: <Money amount={amountIn(form)} currency={currency} /> },
            ]}
          />
        </>
      )}
    </FormDialog>
  );
}
