'use client';

import { Plus } from 'lucide-react';
import type { ReactNode } from 'react';
import { AddressFields, TaxIdFields } from '@/components/ui/address-fields';
import { FieldRow, MoreFields } from '@/components/ui/field';
import { CheckboxField, MoneyField, SelectField, TextField } from '@/components/ui/fields';
import { FormDialog } from '@/components/ui/form-dialog';
import { TimeZoneField } from '@/components/ui/region-fields';
import { LANGUAGES } from '@/lib/core/i18n';
import type { createCustomer, updateCustomer } from '@/lib/customers/operations';
import type { CustomerView } from '@/lib/customers/schemas';
import { languageName } from './place-names';

function CustomerFields({ customer }: { customer?: CustomerView }): ReactNode {
  const languages = [...new Set([...LANGUAGES, customer?.locale ?? 'en'])];
  return (
    <>
      <TextField name="name" label="Name" hint="The person or company, as it appears on invoices." required />
      <TextField name="email" label="E-mail" type="email" hint="Invoices and receipts go here." required />
      <TextField
        name="external_id"
        label="External ID"
        hint="What your own app calls this customer. The API accepts it in place of ours."
        optional
        nullable
      />
      <MoreFields label="Address and tax">
        <AddressFields />
        <TaxIdFields />
        <CheckboxField name="tax_exempt" label="Exempt from tax" />
      </MoreFields>
      <MoreFields label="Language, time zone and more">
        <FieldRow>
          <SelectField
            name="locale"
            label="Language"
            options={languages.map((value) => ({ value, label: languageName(value) }))}
          />
          <TimeZoneField name="timezone" label="Time zone" required />
        </FieldRow>
        <TextField name="phone" label="Phone" type="tel" optional nullable />
        {customer?.currency && (
          <MoneyField
            name="spend_cap"
            label="Spend cap"
            currency={customer.currency}
            hint="The most that overage may cost in one period."
            optional
            nullable
          />
        )}
      </MoreFields>
    </>
  );
}

export function NewCustomerDialog({ defaultOpen }: { defaultOpen?: boolean }): ReactNode {
  return (
    <FormDialog<typeof createCustomer>
      operation="customers.create"
      trigger={
        <>
          <Plus /> New customer
        </>
      }
      triggerProps={{ variant: 'primary' }}
      defaultOpen={defaultOpen}
      title="New customer"
      defaults={{ timezone: 'UTC' }}
      submitLabel="Create customer"
      redirectTo="/customers/{id}"
    >
      <CustomerFields />
    </FormDialog>
  );
}

export function EditCustomerDialog({ customer }: { customer: CustomerView }): ReactNode {
  return (
    <FormDialog<typeof updateCustomer>
      operation="customers.update"
      trigger="Edit"
      title="Edit customer"
      description="Invoices that are already issued keep the details that they have."
      input={{ customer: customer.id }}
      defaults={customer}
      success="Customer saved"
    >
      <CustomerFields customer={customer} />
    </FormDialog>
  );
}
