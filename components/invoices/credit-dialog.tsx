'use client';

import type { ReactNode } from 'react';
import { SubmitButton } from '@/components/ui/base-form';
import { DescriptionList } from '@/components/ui/description-list';
import { DialogCancel, DialogFooter } from '@/components/ui/dialog';
import { ErrorAlert } from '@/components/ui/error-alert';
import {
  FieldGroup,
  MoneyField,
  RadioField,
  SelectField,
  ShowWhen,
  TextareaField,
} from '@/components/ui/fields';
import { useForm } from '@/components/ui/form-context';
import { FormDialog } from '@/components/ui/form-dialog';
import type { FormValues } from '@/components/ui/form-values';
import { Money } from '@/components/ui/money';
import { Skeleton } from '@/components/ui/skeleton';
import { usePreview } from '@/components/ui/use-operation';
import type { previewCreditNote } from '@/lib/collection/invoice-operations';
import { formatMoney } from '@/lib/core/money';
import type { InvoiceView } from '@/lib/invoices/schemas';
import type { InputOf } from '@/lib/operation/operation';

interface InvoiceProps {
  invoice: InvoiceView;
}

const CREDIT_REASONS = ['billing_error', 'duplicate', 'goodwill', 'waived', 'other'];
const SCOPES = [
  { value: 'amount', label: 'An amount', description: 'Spread over all the lines.' },
  { value: 'lines', label: 'Particular lines', description: 'Each with its own tax.' },
];

const lineField = (position: number): string => `line_${position}`;

/** What the form asks to credit. Null until it asks for something. */
function chosenCredit(
  { id, lines }: InvoiceView,
  input: FormValues,
): InputOf<typeof previewCreditNote> | null {
  if (typeof input.amount === 'number') return { invoice: id, amount: input.amount };
  const chosen = lines.flatMap(({ position }) => {
    const amount = input[lineField(position)];
    return typeof amount === 'number' && amount > 0 ? [{ line: position, amount }] : [];
  });
  return chosen.length > 0 ? { invoice: id, lines: chosen } : null;
}

function LineFields({ invoice: { id, currency, lines } }: InvoiceProps): ReactNode {
  // The least credit that there is, which is asked for only to learn what each line has left.
  const { data, error } = usePreview<typeof previewCreditNote>(
    'credit_notes.preview',
    { invoice: id, amount: 1 },
    0,
  );
  if (!data) return error ? <ErrorAlert error={error} /> : <Skeleton className="h-24" />;
  const descriptions = new Map(lines.map(({ position, description }) => [position, description]));
  return (
    <FieldGroup
      label="Lines"
      hideLabel
      hint="Amounts are after any discount, and before any tax that is added."
    >
      {data.uncredited_lines.map(({ line, amount }) => (
        <MoneyField
          key={line}
          name={lineField(line)}
          label={descriptions.get(line) ?? ''}
          hint={`Up to ${formatMoney(amount, currency)}.`}
          className="wrap-anywhere"
          currency={currency}
        />
      ))}
    </FieldGroup>
  );
}

/** It cannot be confirmed until the exact amount is on show. */
function CreditFooter({ invoice }: InvoiceProps): ReactNode {
  const choice = chosenCredit(invoice, useForm().input);
  const { data, error, loading } = usePreview<typeof previewCreditNote>('credit_notes.preview', choice);
  const money = (amount = 0): ReactNode => <Money amount={amount} currency={invoice.currency} />;
  return (
    <>
      {error ? (
        <ErrorAlert error={error} />
      ) : (
        <div aria-live="polite" aria-busy={loading} className={loading ? 'blur-[2px]' : undefined}>
          <DescriptionList
            layout="totals"
            className="bg-muted rounded-lg px-4 py-3"
            items={[
              { label: 'Off the amount due', value: money(data?.against_due) },
              { label: 'To their credit balance', value: money(data?.to_balance) },
              { label: invoice.tax === 0 ? 'Credited' : 'Credited, with tax', value: money(data?.total) },
            ]}
          />
        </div>
      )}
      <DialogFooter>
        <DialogCancel />
        <SubmitButton disabled={!data || loading}>Issue credit note</SubmitButton>
      </DialogFooter>
    </>
  );
}

export function CreditDialog({ invoice }: InvoiceProps): ReactNode {
  const { currency, lines } = invoice;
  const creditable = invoice.total - invoice.amount_credited;
  return (
    <FormDialog
      operation="credit_notes.create"
      trigger="Issue credit note"
      title="Issue a credit note"
      description="It cannot be undone, and pays nothing back. To return money, refund the payment."
      defaults={{ scope: 'amount', amount: creditable }}
      prepare={(input) => ({ ...chosenCredit(invoice, input), reason: input.reason, memo: input.memo })}
      footer={<CreditFooter invoice={invoice} />}
      success="Credit note issued"
    >
      {lines.length > 1 && (
        <RadioField name="scope" label="What to credit" options={SCOPES} className="sm:grid-cols-2" />
      )}
      <ShowWhen name="scope" is="amount">
        <MoneyField
          name="amount"
          label="Amount"
          hint={`Tax included. Up to ${formatMoney(creditable, currency)}.`}
          currency={currency}
          required
        />
      </ShowWhen>
      <ShowWhen name="scope" is="lines">
        <LineFields invoice={invoice} />
      </ShowWhen>
      <SelectField name="reason" label="Reason" options={CREDIT_REASONS} />
      <TextareaField name="memo" label="Memo" hint="Printed on the credit note." rows={2} optional />
    </FormDialog>
  );
}
