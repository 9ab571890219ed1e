'use client';

import type { ReactNode } from 'react';
import { TaxClassField } from '@/components/plans/tax-class-field';
import { FieldRow } from '@/components/ui/field';
import { TextField, UnitPriceField } from '@/components/ui/fields';
import { useForm } from '@/components/ui/form-context';
import { CurrencyField } from '@/components/ui/region-fields';

export function ProductFields(): ReactNode {
  const currency = String(useForm().values.currency || 'USD');
  return (
    <>
      <TextField name="name" label="Name" placeholder="Onboarding workshop" required autoFocus />
      <TextField name="description" label="Description" optional nullable />
      <FieldRow>
        <CurrencyField name="currency" label="Currency" required />
        <UnitPriceField name="unit_amount" label="Price for each" currency={currency} required />
      </FieldRow>
      <TaxClassField />
    </>
  );
}
