'use client';

import { type ReactNode, type SyntheticEvent, useCallback, useRef, useState } from 'react';
import type { ActionError } from '@/lib/api/action-result';
import { Button, type ButtonProps } from './button';
import { cn } from './cn';
import { ErrorAlert } from './error-alert';
import { FormContext, type FormState, useForm } from './form-context';
import {
  collectInput,
  type FieldEntry,
  fieldForParam,
  type FormValues,
  withLabel,
  withValueAt,
} from './form-values';
import { useHydrated, useLabels } from './locale';

export interface BaseFormProps {
  /** What the fields start with. It may be a whole object: only fields on show are sent. */
  defaults?: object;
  /** Sent as it is, beneath the fields' values. */
  input?: object;
  /** Answers `{error}` to refuse. A server action fits. */
  onSubmit: (input: FormValues) => Promise<{ error?: ActionError | null } | void>;
  pending?: boolean;
  disabled?: boolean;
  /** Follows the fields and any error: the buttons. */
  footer?: ReactNode;
  className?: string;
  /** As a function (from a client component), it is given the form's state. */
  children?: ReactNode | ((form: FormState) => ReactNode);
}

function without<Value>(
  record: Record<string, Value>,
  drop: (key: string) => boolean,
): Record<string, Value> {
  return Object.fromEntries(Object.entries(record).filter(([key]) => !drop(key)));
}

/** Holds values and errors for the fields inside it. `Form` joins it to an operation. */
export function BaseForm(props: BaseFormProps): ReactNode {
  const { defaults, onSubmit, disabled, footer, className, children } = props;
  const [values, setValues] = useState<FormValues>({ ...defaults });
  const [fields, setFields] = useState<Record<string, FieldEntry>>({});
  const [errors, setErrors] = useState<Record<string, string>>({});
  const [formError, setFormError] = useState<ActionError>();
  const [submitting, setSubmitting] = useState(false);
  const [holds, setHolds] = useState(0);
  const inFlight = useRef(false);

  const register = useCallback((name: string, entry: FieldEntry) => {
    setFields((known) => ({ ...known, [name]: entry }));
    return () => setFields((known) => without(known, (key) => key === name));
  }, []);
  const hold = useCallback(() => {
    setHolds((count) => count + 1);
    return () => setHolds((count) => count - 1);
  }, []);
  const setValue = useCallback((name: string, value: unknown) => {
    setValues((known) => withValueAt(known, name, value));
    setErrors((known) =>
      without(known, (key) => `${key}.`.startsWith(`${name}.`) || name.startsWith(`${key}.`)),
    );
  }, []);

  const input = collectInput({ ...props.input }, values, fields);
  const pending = submitting || holds > 0 || (props.pending ?? false);
  const setError = (name: string, message: string): void =>
    setErrors((known) => ({ ...known, [name]: message }));
  const state: FormState = { values, input, setValue, pending, errors, setError, register, hold };

  function showRefusal(form: HTMLFormElement, error: ActionError): void {
    const name = fieldForParam(error.param, fields);
    const label = name && fields[name]?.label;
    if (!name || !label) return setFormError(error);
    setError(name, [withLabel(error.message, error.param, label), error.fix].filter(Boolean).join(' '));
    form.querySelector<HTMLElement>(`[name="${CSS.escape(name)}"]`)?.focus();
  }

  /** The browser's own checks, whose messages come in the viewer's language. */
  function passesBrowserChecks(form: HTMLFormElement): boolean {
    const invalid = [...form.querySelectorAll<HTMLInputElement>(':is(input, select, textarea):invalid')];
    setErrors(Object.fromEntries(invalid.map((control) => [control.name, control.validationMessage])));
    const [first] = invalid;
    first?.closest('details')?.setAttribute('open', '');
    if (first && !fields[first.name]) first.reportValidity();
    first?.focus();
    return first === undefined;
  }

  async function submit(event: SyntheticEvent<HTMLFormElement>): Promise<void> {
    event.preventDefault();
    // React would carry the event out of a dialog to a form around its trigger.
    event.stopPropagation();
    const form = event.currentTarget;
    if (inFlight.current || pending || !passesBrowserChecks(form)) return;
    inFlight.current = true;
    setSubmitting(true);
    setFormError(undefined);
    try {
      const result = await onSubmit(input);
      if (result?.error) showRefusal(form, result.error);
    } finally {
      inFlight.current = false;
      setSubmitting(false);
    }
  }

  return (
    <FormContext value={state}>
      <form noValidate method="post" onSubmit={submit} className="min-w-0">
        <fieldset disabled={disabled} className={cn('flex min-w-0 flex-col gap-4', className)}>
          {typeof children === 'function' ? children(state) : children}
          <ErrorAlert error={formError} />
          {footer}
        </fieldset>
      </form>
    </FormContext>
  );
}

export function SubmitButton({ children, disabled, ...props }: ButtonProps): ReactNode {
  const labels = useLabels();
  // Until the page is live, submitting would reload it and lose what was typed.
  const hydrated = useHydrated();
  return (
    <Button
      type="submit"
      variant="primary"
      pending={useForm().pending}
      disabled={disabled || !hydrated}
      {...props}
    >
      {children ?? labels.save}
    </Button>
  );
}
