'use client';

import type { ReactNode } from 'react';
import { SubmitButton } from '@/components/ui/base-form';
import { AmountSummary } from '@/components/ui/confirm-dialog';
import { DialogCancel, DialogFooter } from '@/components/ui/dialog';
import { TextField } from '@/components/ui/fields';
import { useForm } from '@/components/ui/form-context';
import { FormDialog } from '@/components/ui/form-dialog';
import { type FormValues, valueAt } from '@/components/ui/form-values';
import { usePreview } from '@/components/ui/use-operation';
import type { previewInvoice } from '@/lib/invoices/draft-operations';
import type { InvoiceView } from '@/lib/invoices/schemas';
import type { supplyQuantities } from '@/lib/recurring/quantities';
import { toLineInput } from './line-input';

type Requests = InvoiceView['quantity_requests'];

// Fields are named by position, because a key may hold the dots that nest a field's name.
const answerTo = (values: FormValues, index: number): string =>
  String(valueAt(values, `answers.${index}`) ?? '').trim();

function QuantityFields({ invoice, open }: { invoice: InvoiceView; open: Requests }): ReactNode {
  const { values } = useForm();
  const { customer, currency, seller, discount, tax_rounding } = invoice;
  const lines = invoice.lines.map((line) => {
    const index = open.findIndex((request) => request.lines.includes(line.position));
    return { ...toLineInput(line), quantity: index < 0 ? line.quantity : answerTo(values, index) };
  });
  const isAnswered = lines.every(({ quantity }) => quantity !== '');
  const draft = { customer, currency, seller, discount, tax_rounding, lines };
  const { data, error, loading } = usePreview<typeof previewInvoice>(
    'invoices.preview',
    isAnswered ? draft : null,
  );
  return (
    <>
      {open.map(({ key, lines: positions }, index) => (
        <TextField
          key={key}
          name={`answers.${index}`}
          label={positions.map((position) => invoice.lines[position]?.description).join(', ')}
          inputMode="decimal"
          required
        />
      ))}
      {data && <AmountSummary label="Total" amount={data.total} currency={currency} />}
      {error && (
        <p role="alert" className="text-destructive">
          Enter a number of 0 or more, such as 12 or 7.5.
        </p>
      )}
      <DialogFooter>
        <DialogCancel />
        <SubmitButton disabled={!data || loading}>Issue invoice</SubmitButton>
      </DialogFooter>
    </>
  );
}

export function QuantityDialog({ invoice }: { invoice: InvoiceView }): ReactNode {
  const open = invoice.quantity_requests.filter(({ quantity }) => quantity === null);
  const next = invoice.collection === 'automatic' ? 'charged' : 'e-mailed';
  return (
    <FormDialog<typeof supplyQuantities>
      operation="invoices.supply_quantities"
      trigger="Enter quantity"
      triggerProps={{ variant: 'primary' }}
      title="Enter the quantity for this period"
      description={`The invoice is then issued and ${next}, unless its total needs approval. The number cannot be changed afterwards.`}
      width="sm"
      prepare={(values) => ({
        id: invoice.id,
        quantities: Object.fromEntries(open.map(({ key }, index) => [key, answerTo(values, index)])),
      })}
      success="Quantity saved"
      footer={false}
    >
      <QuantityFields invoice={invoice} open={open} />
    </FormDialog>
  );
}
