'use client';

import { type ReactNode, useState } from 'react';
import { Combobox } from '@/components/ui/combobox';
import { AmountSummary } from '@/components/ui/confirm-dialog';
import { Field, FieldRow } from '@/components/ui/field';
import { FieldList } from '@/components/ui/field-list';
import { CheckboxField, MoneyField, SelectField, TextField } from '@/components/ui/fields';
import { FormDialog } from '@/components/ui/form-dialog';
import type { Option } from '@/components/ui/input';
import { formatMoney } from '@/lib/core/money';
import type { listInvoices } from '@/lib/invoices/read-operations';
import type { matchBankLines, postBankLine, rejectBankLine } from '@/lib/reconciliation/line-operations';
import type { MatchInput } from '@/lib/reconciliation/match';
import type { BankLineView } from '@/lib/reconciliation/schemas';
import { accountName } from './account-names';

const ACCOUNTS_FOR_MONEY_IN = ['other_income', 'suspense', 'bank_fees', 'provider_fees', 'other_expenses'];
const ACCOUNTS_FOR_MONEY_OUT = ['bank_fees', 'provider_fees', 'other_expenses', 'suspense', 'other_income'];

function InvoiceField({ name, currency }: { name: string; currency: string }): ReactNode {
  const [labels, setLabels] = useState<Record<string, string>>({});
  return (
    <Field<string> name={name} label="Invoice" required>
      {({ onBlur: _, ...control }, value, setValue) => (
        <Combobox<typeof listInvoices>
          {...control}
          operation="invoices.list"
          placeholder="Search open invoices"
          selected={value ? { value, label: labels[value] ?? 'Chosen invoice' } : undefined}
          toInput={(search) => ({ search, status: 'open', currency })}
          toOptions={({ data }) =>
            data.map((invoice): Option => ({
              value: invoice.id,
              label: `${invoice.number} · ${formatMoney(invoice.amount_due, currency)}`,
              description: invoice.customer_name,
            }))
          }
          onSelect={(option) => {
            if (option) setLabels({ ...labels, [option.value]: option.label });
            setValue(option?.value);
          }}
        />
      )}
    </Field>
  );
}

export function MatchDialog({ line }: { line: BankLineView }): ReactNode {
  return (
    <FormDialog<typeof matchBankLines>
      operation="bank_lines.match"
      trigger="Choose invoices"
      title="Match to invoices"
      description="Each gets a payment. Without an amount, it gets what it is due, as far as the line goes."
      width="lg"
      defaults={{ matches: [{}] }}
      prepare={(input) => ({
        ...input,
        matches: (input.matches as MatchInput[]).map((match) => ({ ...match, line: line.id })),
      })}
      submitLabel="Match"
      success="Matched"
    >
      <AmountSummary amount={line.remaining} currency={line.currency} label="Left to match" />
      <FieldList name="matches" label="Invoices" hideLabel addLabel="Add an invoice" min={1} max={100}>
        {(prefix) => (
          <FieldRow className="grow">
            <InvoiceField name={`${prefix}.invoice`} currency={line.currency} />
            <MoneyField name={`${prefix}.amount`} label="Amount" currency={line.currency} optional />
          </FieldRow>
        )}
      </FieldList>
      <CheckboxField
        name="confirm_overpayment"
        label="Allow an overpayment"
        hint="What is above the amount due goes to the customer's credit balance."
      />
    </FormDialog>
  );
}

export function PostDialog({ line }: { line: BankLineView }): ReactNode {
  const accounts = line.amount > 0 ? ACCOUNTS_FOR_MONEY_IN : ACCOUNTS_FOR_MONEY_OUT;
  return (
    <FormDialog<typeof postBankLine>
      operation="bank_lines.post"
      trigger="Post to an account"
      title="Post to a ledger account"
      description="For money that belongs in the books but pays no invoice."
      input={{ id: line.id }}
      submitLabel="Post"
      success="Posted"
    >
      <AmountSummary amount={line.remaining} currency={line.currency} />
      <SelectField
        name="account"
        label="Account"
        options={accounts.map((value) => ({ value, label: accountName(value) }))}
      />
      <TextField name="note" label="Description" optional />
    </FormDialog>
  );
}

export function RejectDialog({ line }: { line: BankLineView }): ReactNode {
  return (
    <FormDialog<typeof rejectBankLine>
      operation="bank_lines.reject"
      trigger="Reject"
      title="Reject this line?"
      description="For money that has nothing to do with billing, or that is in the books already, such as a provider's payout."
      input={{ id: line.id }}
      submitLabel="Reject"
      success="Rejected"
    >
      <TextField name="note" label="Reason" optional />
    </FormDialog>
  );
}
