'use client';

import type { ReactNode } from 'react';
import { AddressFields, TaxIdFields } from '@/components/ui/address-fields';
import { Card, Section } from '@/components/ui/card';
import { FieldRow } from '@/components/ui/field';
import { FieldList } from '@/components/ui/field-list';
import { CheckboxField, TextareaField, TextField } from '@/components/ui/fields';
import { Form } from '@/components/ui/form';
import { useField } from '@/components/ui/form-context';
import type { updateSeller } from '@/lib/sellers/operations';
import type { SellerView } from '@/lib/sellers/schemas';
import { PrefixFields } from './prefix-fields';

function Group({
  children,
  ...section
}: {
  title: string;
  description?: string;
  children: ReactNode;
}): ReactNode {
  return (
    <Section {...section}>
      <Card className="flex flex-col gap-4">{children}</Card>
    </Section>
  );
}

function BankFields(): ReactNode {
  // Sent even when every field is empty, so that the details can be cleared.
  useField('bank_details', { label: 'Bank details', container: 'object' });
  return (
    <>
      <FieldRow>
        <TextField name="bank_details.account_holder" label="Account holder" />
        <TextField name="bank_details.bank_name" label="Bank" />
      </FieldRow>
      <FieldRow>
        <TextField name="bank_details.iban" label="IBAN" />
        <TextField name="bank_details.bic" label="BIC" />
      </FieldRow>
      <FieldRow>
        <TextField name="bank_details.account_number" label="Account number" />
        <TextField name="bank_details.routing_number" label="Routing number or sort code" />
      </FieldRow>
      <TextField name="bank_details.interac_email" label="Interac e-Transfer address" type="email" />
    </>
  );
}

function DefaultTaxFields(): ReactNode {
  return (
    <FieldList
      name="default_taxes"
      label="Default taxes"
      hint="Charged where no tax rule applies."
      addLabel="Add tax"
      max={10}
    >
      {(prefix) => (
        <div className="grid grid-cols-[1fr_6rem] items-end gap-2 sm:grid-cols-[1fr_6rem_auto]">
          <TextField name={`${prefix}.name`} label="Tax name" placeholder="VAT" required />
          <TextField name={`${prefix}.percent`} label="Percent" inputMode="decimal" required />
          <CheckboxField name={`${prefix}.inclusive`} label="Included in prices" className="pb-1.5" />
        </div>
      )}
    </FieldList>
  );
}

export function SellerForm({ seller }: { seller: SellerView }): ReactNode {
  return (
    <Form<typeof updateSeller>
      operation="sellers.update"
      input={{ id: seller.id }}
      defaults={seller}
      success="Details saved"
      className="max-w-2xl gap-7"
    >
      <Group title="Legal details">
        <FieldRow>
          <TextField name="name" label="Name" required />
          <TextField name="legal_name" label="Legal name" optional nullable />
        </FieldRow>
        <FieldRow>
          <TextField name="email" label="E-mail" type="email" hint="Customers' replies go here." nullable />
          <TextField
            name="website"
            label="Website"
            type="url"
            placeholder="https://example.com"
            optional
            nullable
          />
        </FieldRow>
        <AddressFields autofill />
        <TaxIdFields />
      </Group>
      <Group title="Invoices" description="A new prefix does not restart the numbering.">
        <PrefixFields />
        <DefaultTaxFields />
        <TextareaField
          name="invoice_footer"
          label="Footer"
          placeholder="Such as your registration number"
          optional
          nullable
        />
      </Group>
      <Group
        title="Bank details"
        description="Shown to customers who pay by transfer. Fill in what your country uses."
      >
        <BankFields />
      </Group>
    </Form>
  );
}
