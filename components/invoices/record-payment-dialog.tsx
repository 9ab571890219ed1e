'use client';

import type { ReactNode } from 'react';
import { AmountSummary } from '@/components/ui/confirm-dialog';
import { MoreFields } from '@/components/ui/field';
import { CheckboxField, MoneyField, TextField } from '@/components/ui/fields';
import type { FormState } from '@/components/ui/form-context';
import { FormDialog } from '@/components/ui/form-dialog';
import type { recordPayment } from '@/lib/collection/payment-operations';
import { formatMoney } from '@/lib/core/money';
import type { InvoiceView } from '@/lib/invoices/schemas';
import { OutsideReferenceFields } from './outside-reference-fields';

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
