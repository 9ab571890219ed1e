'use client';

import type { ReactNode } from 'react';
import { FieldRow } from '@/components/ui/field';
import { MoneyField, NumberField, SelectField, TextField } from '@/components/ui/fields';
import { useForm } from '@/components/ui/form-context';
import { FormDialog } from '@/components/ui/form-dialog';
import type { Option } from '@/components/ui/input';
import { CurrencyField } from '@/components/ui/region-fields';
import type { createPack, updatePack } from '@/lib/usage/credits/pack-operations';
import type { PackView } from '@/lib/usage/schemas';

function PackFields(): ReactNode {
  const currency = String(useForm().values.currency || 'USD');
  return (
    <>
      <FieldRow>
        <TextField name="value" label="Units" inputMode="decimal" required />
        <MoneyField name="amount" label="Price" currency={currency} required />
      </FieldRow>
      <NumberField
        name="expires_in_days"
        label="Days until the units expire"
        placeholder="Never"
        min={1}
        nullable
      />
    </>
  );
}

export function NewPackDialog({ features, currency }: { features: Option[]; currency: string }): ReactNode {
  return (
    <FormDialog<typeof createPack>
      operation="credit_packs.create"
      trigger="New pack"
      triggerProps={{ variant: 'primary', disabled: features.length === 0 }}
      title="New credit pack"
      description="Customers buy it in their portal, by hand or automatically."
      defaults={{ currency }}
      submitLabel="Create pack"
      success="Pack created"
    >
      <FieldRow>
        <TextField name="name" label="Name" required />
        <TextField name="key" label="Key" hint="What the API calls it." required />
      </FieldRow>
      <FieldRow>
        <SelectField name="feature" label="Feature" options={features} />
        <CurrencyField name="currency" label="Currency" required />
      </FieldRow>
      <PackFields />
    </FormDialog>
  );
}

export function EditPackDialog({ pack }: { pack: PackView }): ReactNode {
  return (
    <FormDialog<typeof updatePack>
      operation="credit_packs.update"
      trigger="Edit"
      title={`Edit ${pack.name}`}
      description="What has been bought stays as it was. Automatic top-ups pay the new price."
      input={{ pack: pack.key }}
      defaults={{ ...pack, value: String(pack.value) }}
      success="Pack saved"
    >
      <TextField name="name" label="Name" required />
      <PackFields />
    </FormDialog>
  );
}
