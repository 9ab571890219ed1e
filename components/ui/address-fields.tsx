'use client';

import type { ReactNode } from 'react';
import { FieldNote, FieldRow } from './field';
import { FieldList } from './field-list';
import { TextField } from './fields';
import { useField } from './form-context';
import { useLabels } from './locale';
import { CountryField } from './region-fields';

const MAX_TAX_IDS = 10;

interface AddressFieldsProps {
  name?: string;
  countryRequired?: boolean;
  /** For people who enter their own address. */
  autofill?: boolean;
}

export function AddressFields({
  name = 'address',
  countryRequired,
  autofill,
}: AddressFieldsProps): ReactNode {
  const labels = useLabels();
  const { error } = useField(name, { label: labels.addressLine1, container: 'object' });
  const text = (part: string, label: string, token: string): ReactNode => (
    <TextField name={`${name}.${part}`} label={label} autoComplete={autofill ? token : 'off'} />
  );
  return (
    <>
      {text('line1', labels.addressLine1, 'address-line1')}
      {text('line2', labels.addressLine2, 'address-line2')}
      <FieldRow>
        {text('postal_code', labels.postalCode, 'postal-code')}
        {text('city', labels.city, 'address-level2')}
      </FieldRow>
      <FieldRow>
        {text('region', labels.region, 'address-level1')}
        <CountryField name={`${name}.country`} label={labels.country} required={countryRequired} />
      </FieldRow>
      <FieldNote error={error} />
    </>
  );
}

export function TaxIdFields({ name = 'tax_ids' }: { name?: string }): ReactNode {
  const labels = useLabels();
  return (
    <FieldList
      name={name}
      label={labels.taxIds}
      addLabel={labels.addTaxId}
      newItem={{ type: 'VAT' }}
      max={MAX_TAX_IDS}
    >
      {(prefix) => (
        <div className="grid grid-cols-[6rem_1fr] gap-2">
          <TextField name={`${prefix}.type`} label={labels.taxIdType} hideLabel required />
          <TextField
            name={`${prefix}.value`}
            label={labels.taxIdValue}
            placeholder={labels.taxIdValue}
            hideLabel
            required
          />
        </div>
      )}
    </FieldList>
  );
}
