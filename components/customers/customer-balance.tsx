'use client';

import type { ReactNode } from 'react';
import { Section } from '@/components/ui/card';
import { AmountSummary } from '@/components/ui/confirm-dialog';
import { MoneyField, RadioField, TextField } from '@/components/ui/fields';
import { useForm } from '@/components/ui/form-context';
import { FormDialog } from '@/components/ui/form-dialog';
import type { FormValues } from '@/components/ui/form-values';
import { Money } from '@/components/ui/money';
import { CurrencyField } from '@/components/ui/region-fields';
import type { CustomerView } from '@/lib/customers/schemas';
import type { adjustCreditBalance } from '@/lib/invoices/balance-operations';

const DIRECTIONS = [
  { value: 'add', label: 'Add credit' },
  { value: 'remove', label: 'Take credit away' },
];

function signedAmount({ amount, direction }: FormValues): number {
  const size = typeof amount === 'number' ? amount : 0;
  return direction === 'remove' ? -size : size;
}

function AdjustmentFields({ customer }: { customer: CustomerView }): ReactNode {
  const { values } = useForm();
  const currency = String(values.currency || 'USD');
  return (
    <>
      <RadioField name="direction" label="Change" hideLabel options={DIRECTIONS} className="grid-cols-2" />
      {!customer.currency && (
        <CurrencyField
          name="currency"
          label="Currency"
          hint="This fixes the currency that they are billed in."
          required
        />
      )}
      <MoneyField name="amount" label="Amount" currency={currency} required />
      <TextField name="reason" label="Reason" hint="Kept in the ledger." required />
      <AmountSummary
        label="New balance"
        amount={customer.credit_balance + signedAmount(values)}
        currency={currency}
      />
    </>
  );
}

export function CustomerBalance({ customer }: { customer: CustomerView }): ReactNode {
  const { id, currency, credit_balance, carried_balance } = customer;
  const adjust = (
    <FormDialog<typeof adjustCreditBalance>
      operation="customers.adjust_balance"
      trigger="Adjust"
      triggerProps={{ size: 'sm', 'aria-label': 'Adjust credit balance' }}
      title="Adjust credit balance"
      description="Credit is spent on their next invoices. Nothing is charged or paid out."
      width="sm"
      defaults={{ currency: currency ?? 'USD' }}
      prepare={(values) => ({
        customer: id,
        amount: signedAmount(values),
        reason: String(values.reason),
        currency: currency ?? String(values.currency),
      })}
      submitLabel="Adjust balance"
      success="Balance adjusted"
    >
      <AdjustmentFields customer={customer} />
    </FormDialog>
  );
  return (
    <Section title="Credit balance" actions={adjust} className="gap-1">
      {currency ? (
        <Money amount={credit_balance} currency={currency} className="text-xl font-semibold tracking-tight" />
      ) : (
        <p className="text-muted-foreground text-[13px]">None.</p>
      )}
      {currency && carried_balance > 0 && (
        <p className="text-muted-foreground text-[13px]">
          <Money amount={carried_balance} currency={currency} /> was too small to charge, and joins the next
          invoice.
        </p>
      )}
    </Section>
  );
}
