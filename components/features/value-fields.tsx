'use client';

import type { ReactNode } from 'react';
import { Field, type FieldProps } from '@/components/ui/field';
import { useForm } from '@/components/ui/form-context';
import { Input, Select } from '@/components/ui/input';

/** Sends a number where the text is exactly one, so that the operator's code gets 30 rather than "30". */
export function NumberOrTextField(field: FieldProps): ReactNode {
  const read = (text: string): number | string =>
    /\d$/.test(text) && String(Number(text)) === text ? Number(text) : text;
  return (
    <Field<number | string> {...field}>
      {(control, value, setValue) => (
        <Input
          {...control}
          autoComplete="off"
          value={value ?? ''}
          onChange={(event) => setValue(read(event.target.value))}
        />
      )}
    </Field>
  );
}

const SWITCH_OPTIONS = [
  { value: 'true', label: 'On' },
  { value: 'false', label: 'Off' },
];

/** A feature's default, in the form that its type takes. */
export function DefaultField(): ReactNode {
  const field = {
    name: 'default',
    label: 'Default',
    hint: 'What customers have when their plan leaves it out.',
    optional: true,
    nullable: true,
  };
  if (useForm().values.type !== 'boolean') return <NumberOrTextField {...field} />;
  return (
    <Field<boolean> {...field}>
      {(control, value, setValue) => (
        <Select
          {...control}
          placeholder="None"
          options={SWITCH_OPTIONS}
          value={String(value ?? '')}
          onChange={({ target }) => setValue(target.value === '' ? undefined : target.value === 'true')}
        />
      )}
    </Field>
  );
}
