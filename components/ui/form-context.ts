'use client';

import { createContext, use, useLayoutEffect } from 'react';
import { type FieldEntry, type FormValues, valueAt } from './form-values';

export interface FormState {
  /** The defaults with every edit so far, in wire form. */
  values: FormValues;
  /** What submitting now would send: the input for a live preview. */
  input: FormValues;
  setValue: (name: string, value: unknown) => void;
  pending: boolean;
  errors: Record<string, string>;
  setError: (name: string, message: string) => void;
  register: (name: string, entry: FieldEntry) => () => void;
  /** Keeps the form from being sent until the answer is called. */
  hold: () => () => void;
}

export const FormContext = createContext<FormState | null>(null);

export function useForm(): FormState {
  const form = use(FormContext);
  if (!form) throw new Error('A field must be inside a Form or a FormDialog.');
  return form;
}

/** For something that must be read before the form is sent, and is still loading. */
export function useHold(isLoading: boolean): void {
  const { hold } = useForm();
  useLayoutEffect(() => (isLoading ? hold() : undefined), [hold, isLoading]);
}

interface FieldState<Value> {
  value: Value | undefined;
  setValue: (value: Value | undefined) => void;
  error: string | undefined;
}

/** Joins a control to its form under a dotted wire name, for as long as it is on show. */
export function useField<Value>(name: string, entry: FieldEntry): FieldState<Value> {
  const { values, errors, setValue, register } = useForm();
  // Compared as JSON, so that an entry written inline does not register again on every render.
  const entryJson = JSON.stringify(entry);
  // A plain effect's update can wait for an idle moment, and a form sent before then would lack this field.
  useLayoutEffect(() => register(name, JSON.parse(entryJson) as FieldEntry), [register, name, entryJson]);
  return {
    value: (valueAt(values, name) ?? undefined) as Value | undefined,
    setValue: (value) => setValue(name, value),
    error: errors[name],
  };
}
