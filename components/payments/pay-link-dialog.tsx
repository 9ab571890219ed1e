'use client';

import type { ReactNode } from 'react';
import { FieldList } from '@/components/ui/field-list';
import {
  CheckboxField,
  NumberField,
  RadioField,
  SelectField,
  TextField,
  UnitPriceField,
} from '@/components/ui/fields';
import { useForm } from '@/components/ui/form-context';
import { FormDialog } from '@/components/ui/form-dialog';
import { CurrencyField } from '@/components/ui/region-fields';
import type { createPayLink } from '@/lib/checkout/pay-link-operations';
import type { InputOf } from '@/lib/operation/operation';
import { ProviderField } from './provider-field';

interface PayLinkDialogProps {
  plans: { value: string; label: string }[];
  currency: string;
  defaultOpen?: boolean;
}

const KINDS = [
  { value: 'amount', label: 'An amount', description: 'Paid once.' },
  { value: 'plan', label: 'A plan', description: 'Starts a subscription.' },
];

function OfferFields({ plans }: Pick<PayLinkDialogProps, 'plans'>): ReactNode {
  const { kind, currency } = useForm().values;
  if (kind === 'plan') {
    return (
      <>
        <SelectField name="plan" label="Plan" options={plans} required />
        <CheckboxField name="adjustable_quantities" label="Let the buyer choose how many seats" />
        <CheckboxField name="native" label="Let the payment provider run the subscription" />
      </>
    );
  }
  return (
    <>
      <CurrencyField name="currency" label="Currency" required />
      <FieldList
        name="lines"
        label="Items"
        addLabel="Add an item"
        newItem={{ quantity: 1 }}
        min={1}
        max={100}
      >
        {(prefix) => (
          <div className="grid grid-cols-[4.5rem_1fr] gap-2 sm:grid-cols-[1fr_4.5rem_8rem]">
            <TextField
              name={`${prefix}.description`}
              label="Description"
              placeholder="Description"
              className="max-sm:col-span-2"
              hideLabel
              required
            />
            <NumberField name={`${prefix}.quantity`} label="Quantity" hideLabel required />
            <UnitPriceField
              name={`${prefix}.unit_amount`}
              label="Price"
              currency={String(currency ?? 'USD')}
              hideLabel
              required
            />
          </div>
        )}
      </FieldList>
    </>
  );
}

export function PayLinkDialog({ plans, currency, defaultOpen }: PayLinkDialogProps): ReactNode {
  return (
    <FormDialog<typeof createPayLink>
      operation="pay_links.create"
      trigger="New pay link"
      triggerProps={{ variant: 'primary' }}
      defaultOpen={defaultOpen}
      title="New pay link"
      description="Anyone with the link can pay, and becomes a new customer. An invoice has its own link, on its page."
      defaults={{ kind: 'amount', currency, lines: [{ quantity: 1 }], adjustable_quantities: true }}
      prepare={(input) =>
        Object.fromEntries(Object.entries(input).filter(([name]) => name !== 'kind')) as InputOf<
          typeof createPayLink
        >
      }
      submitLabel="Create link"
      reveal={{ field: 'url', note: 'Share it anywhere.' }}
    >
      <TextField name="name" label="Name" hint="Only you see it." required />
      {plans.length > 0 && (
        <RadioField name="kind" label="It sells" options={KINDS} className="sm:grid-cols-2" />
      )}
      <OfferFields plans={plans} />
      <ProviderField />
      <TextField
        name="success_url"
        label="Afterwards, send the buyer to"
        type="url"
        placeholder="https://"
        optional
      />
    </FormDialog>
  );
}
