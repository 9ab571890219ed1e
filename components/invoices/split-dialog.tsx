'use client';

import type { ReactNode } from 'react';
import { Button } from '@/components/ui/button';
import { AmountSummary } from '@/components/ui/confirm-dialog';
import { DateField } from '@/components/ui/date-input';
import { FieldList } from '@/components/ui/field-list';
import { MoneyField } from '@/components/ui/fields';
import { useForm } from '@/components/ui/form-context';
import { FormDialog } from '@/components/ui/form-dialog';
import { addToDate } from '@/lib/billing/calendar-dates';
import { splitAmount } from '@/lib/billing/split';
import type { setInstalments } from '@/lib/collection/instalment-operations';
import { sumAmounts } from '@/lib/core/money';
import type { InvoiceView } from '@/lib/invoices/schemas';

const USUAL_COUNTS = [2, 3, 6, 12];

interface SplitProps {
  invoice: InvoiceView;
  /** In the customer's calendar. */
  today: string;
}

function monthlyParts({ invoice, today }: SplitProps, count: number): { amount: number; due_date: string }[] {
  const amounts = splitAmount(invoice.amount_due, Array<number>(count).fill(1));
  return amounts.map((amount, index) => ({ amount, due_date: addToDate(today, index + 1, 'month') }));
}

function SplitFields(props: SplitProps): ReactNode {
  const { values, setValue } = useForm();
  const { currency, amount_due: due } = props.invoice;
  const parts = values.instalments as { amount?: number }[];
  const left = due - sumAmounts(parts.map(({ amount }) => amount ?? 0));
  return (
    <>
      <div className="flex flex-wrap gap-2">
        {USUAL_COUNTS.map((count) => (
          <Button key={count} size="sm" onClick={() => setValue('instalments', monthlyParts(props, count))}>
            {count} monthly
          </Button>
        ))}
      </div>
      <FieldList name="instalments" label="Instalments" hideLabel addLabel="Add instalment" min={2} max={60}>
        {(prefix, index) => (
          <div className="grid grid-cols-2 gap-2">
            <DateField name={`${prefix}.due_date`} kind="day" label="Due" hideLabel={index > 0} required />
            <MoneyField
              name={`${prefix}.amount`}
              label="Amount"
              hideLabel={index > 0}
              currency={currency}
              required
            />
          </div>
        )}
      </FieldList>
      <AmountSummary
        label={left === 0 ? 'Adds up to the amount due' : 'Left to place'}
        amount={left || due}
        currency={currency}
      />
    </>
  );
}

export function SplitDialog(props: SplitProps): ReactNode {
  const isSplit = props.invoice.instalments.length > 0;
  return (
    <FormDialog<typeof setInstalments>
      operation="invoices.split"
      trigger={isSplit ? 'Split again' : 'Split into instalments'}
      title="Split into instalments"
      description="Each part is reminded of on its own date. The saved payment method is no longer charged automatically."
      input={{ id: props.invoice.id }}
      defaults={{ instalments: monthlyParts(props, 3) }}
      submitLabel="Split invoice"
      success="Invoice split"
    >
      <SplitFields {...props} />
    </FormDialog>
  );
}
