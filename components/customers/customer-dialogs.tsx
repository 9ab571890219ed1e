'use client';

import type { ReactNode } from 'react';
import { AddressFields, TaxIdFields } from '@/components/ui/address-fields';
import { FieldRow, MoreFields } from '@/components/ui/field';
import { FieldList } from '@/components/ui/field-list';
import { CheckboxField, MoneyField, SelectField, TextField } from '@/components/ui/fields';
import { FormDialog } from '@/components/ui/form-dialog';
import { TimeZoneField } from '@/components/ui/region-fields';
import { usePreview } from '@/components/ui/use-operation';
import { LANGUAGES } from '@/lib/core/i18n';
import type { createCustomer, updateCustomer } from '@/lib/customers/operations';
import type { CustomerView } from '@/lib/customers/schemas';
import type { listSellers } from '@/lib/sellers/operations';
import { languageName } from './place-names';

function OwnTaxRates({ customer }: { customer?: CustomerView }): ReactNode {
  // An empty list means no tax at all, which saving the form must not turn into "follow the rules".
  const nullable = customer?.taxes?.length !== 0;
  return (
    <FieldList
      name="taxes"
      label="Their own tax rates"
      hint="These replace your tax rules for this customer."
      addLabel="Add tax rate"
      nullable={nullable}
      max={10}
    >
      {(prefix) => (
        <div className="grid grid-cols-[1fr_5rem_auto] items-center gap-2">
          <TextField name={`${prefix}.name`} label="Tax name" placeholder="VAT" hideLabel required />
          <TextField
            name={`${prefix}.percent`}
            label="Percent"
            placeholder="%"
            inputMode="decimal"
            hideLabel
            required
          />
          <CheckboxField name={`${prefix}.inclusive`} label="In price" />
        </div>
      )}
    </FieldList>
  );
}

/** Only where there is a choice. */
function SellerField(): ReactNode {
  const sellers =
    usePreview<typeof listSellers>('sellers.list', { archived: false, limit: 100 }, 0).data?.data ?? [];
  if (sellers.length < 2) return null;
  const options = sellers.map(({ id, name }) => ({ value: id, label: name }));
  return (
    <SelectField
      name="seller"
      label="Invoiced by"
      placeholder="The default seller"
      options={options}
      nullable
    />
  );
}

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
        <OwnTaxRates customer={customer} />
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
        <SellerField />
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
      trigger="New customer"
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
