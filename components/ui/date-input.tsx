'use client';

import type { ComponentProps, ReactNode } from 'react';
import { Field, type FieldProps } from './field';
import { Input } from './input';
import { useHydrated } from './locale';

/** `day` is a calendar date, `2025-04-01`. The others are instants, read in the browser's zone. */
type DateKind = 'day' | 'start_of_day' | 'datetime';

interface DateInputProps extends Omit<ComponentProps<'input'>, 'value' | 'onChange'> {
  kind?: DateKind;
  value: string | null | undefined;
  onValueChange: (value: string | undefined) => void;
}

function toLocalText(instant: string, kind: DateKind): string {
  const date = new Date(instant);
  date.setUTCMinutes(date.getUTCMinutes() - date.getTimezoneOffset());
  return date.toISOString().slice(0, kind === 'datetime' ? 16 : 10);
}

function toValue(text: string, kind: DateKind): string | undefined {
  if (text === '') return undefined;
  if (kind === 'day') return text;
  return new Date(kind === 'datetime' ? text : `${text}T00:00`).toISOString();
}

export function DateInput({
  kind = 'start_of_day',
  value,
  onValueChange,
  ...props
}: DateInputProps): ReactNode {
  const hydrated = useHydrated();
  const instantText = value && hydrated && kind !== 'day' ? toLocalText(value, kind) : '';
  return (
    <Input
      type={kind === 'datetime' ? 'datetime-local' : 'date'}
      // Also stops the browser from taking a year of six digits.
      max={kind === 'datetime' ? '2999-12-31T23:59' : '2999-12-31'}
      {...props}
      value={kind === 'day' ? (value ?? '') : instantText}
      onChange={(event) => onValueChange(toValue(event.target.value, kind))}
    />
  );
}

export function DateField({ kind, ...field }: FieldProps & { kind?: DateKind }): ReactNode {
  return (
    <Field<string> {...field}>
      {(control, value, setValue) => (
        <DateInput {...control} kind={kind} value={value} onValueChange={setValue} />
      )}
    </Field>
  );
}
