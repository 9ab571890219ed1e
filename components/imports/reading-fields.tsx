'use client';

import type { ReactNode } from 'react';
import { Section } from '@/components/ui/card';
import { FieldRow, MoreFields } from '@/components/ui/field';
import { SelectField, TextField } from '@/components/ui/fields';
import { useForm } from '@/components/ui/form-context';
import { valueAt } from '@/components/ui/form-values';
import { CurrencyField, TimeZoneField } from '@/components/ui/region-fields';
import type { Layout } from '@/lib/imports/schemas';

export const DATE_ORDER_OPTIONS = [
  { value: 'dmy', label: 'Day first' },
  { value: 'mdy', label: 'Month first' },
  { value: 'ymd', label: 'Year first' },
];

export const DECIMAL_MARK_OPTIONS = [
  { value: '.', label: 'Point, as in 1,234.50' },
  { value: ',', label: 'Comma, as in 1.234,50' },
];

const FROM_FILE = 'As the file shows';

export function ColumnFields({ layout }: { layout: Layout }): ReactNode {
  const { values } = useForm();
  const options = [...new Set(layout.columns.map(({ heading }) => heading))].map((heading) => ({
    value: heading,
    label: heading,
  }));
  const lacksCurrency =
    layout.fields.some(({ key }) => key === 'currency') && !valueAt(values, 'mapping.currency');

  function fieldsFor(fields: Layout['fields']): ReactNode {
    return (
      <div className="grid gap-4 sm:grid-cols-2 lg:grid-cols-3">
        {fields.map(({ key, label, required }) => (
          <SelectField
            key={key}
            name={`mapping.${key}`}
            label={label}
            required={required}
            options={options}
            placeholder={required ? 'Choose a column' : 'Not in the file'}
            hint={
              layout.columns.find(({ heading }) => heading === valueAt(values, `mapping.${key}`))?.example
            }
          />
        ))}
      </div>
    );
  }

  // With no column to spare, the fields that were not found are of little interest.
  const hasSpare = layout.columns.some(
    ({ heading }) => !layout.fields.some((field) => field.heading === heading),
  );
  const shown = layout.fields.filter(({ required, heading }) => hasSpare || required || heading);
  const folded = layout.fields.filter((field) => !shown.includes(field));
  return (
    <Section
      title="Columns"
      description={`The headings are in row ${layout.header_row}${layout.sheet ? ` of ${layout.sheet}` : ''}.`}
    >
      {fieldsFor(shown)}
      {lacksCurrency && (
        <CurrencyField name="currency" label="Currency of every row" optional className="sm:max-w-64" />
      )}
      {folded.length > 0 && <MoreFields label="Other fields">{fieldsFor(folded)}</MoreFields>}
    </Section>
  );
}

export function ReadingFields(): ReactNode {
  return (
    <MoreFields label="Dates, numbers and encoding">
      <FieldRow>
        <SelectField name="date_order" label="Dates" options={DATE_ORDER_OPTIONS} placeholder={FROM_FILE} />
        <SelectField
          name="decimal_mark"
          label="Decimal mark"
          options={DECIMAL_MARK_OPTIONS}
          placeholder={FROM_FILE}
        />
        <TimeZoneField name="timezone" label="Time zone" hint="For times that name none." />
      </FieldRow>
      <FieldRow>
        <TextField name="encoding" label="Encoding" placeholder="Such as windows-1250" optional />
        <TextField name="sheet" label="Sheet" optional />
      </FieldRow>
    </MoreFields>
  );
}
