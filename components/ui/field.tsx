'use client';

import { ChevronRight } from 'lucide-react';
import { type FocusEvent, type ReactNode, useEffect, useId, useRef } from 'react';
import { cn } from './cn';
import { useField, useForm } from './form-context';
import { useLabels } from './locale';

export interface FieldProps {
  /** The wire name, dotted where nested: `address.city`, `lines.0.quantity`. */
  name: string;
  label: string;
  hint?: ReactNode;
  required?: boolean;
  /** Says "Optional" beside the label. */
  optional?: boolean;
  /** Sends null when empty, which clears it. Otherwise an empty field is left out. */
  nullable?: boolean;
  /** Keeps the label for screen readers only. */
  hideLabel?: boolean;
  disabled?: boolean;
  className?: string;
}

/** Spread onto the control, to join it to its label, hint and error. */
export interface ControlProps {
  id: string;
  name: string;
  required?: boolean;
  disabled?: boolean;
  'aria-invalid'?: true;
  'aria-describedby'?: string;
  onBlur: (event: FocusEvent<HTMLInputElement | HTMLSelectElement | HTMLTextAreaElement>) => void;
}

export function FieldNote({ id, error, hint }: { id?: string; error?: string; hint?: ReactNode }): ReactNode {
  const note = useRef<HTMLParagraphElement>(null);
  useEffect(() => {
    if (error) note.current?.closest('details')?.setAttribute('open', '');
  }, [error]);
  if (!error && !hint) return null;
  return (
    <p
      ref={note}
      id={id}
      role={error ? 'alert' : undefined}
      className={cn('text-xs wrap-anywhere', error ? 'text-destructive' : 'text-muted-foreground')}
    >
      {error ?? hint}
    </p>
  );
}

interface CustomFieldProps<Value> extends FieldProps {
  whenEmpty?: unknown;
  children: (
    control: ControlProps,
    value: Value | undefined,
    setValue: (value: Value | undefined) => void,
  ) => ReactNode;
}

/** A label, a hint and an error around any control. The ready-made fields are built on it. */
export function Field<Value>(props: CustomFieldProps<Value>): ReactNode {
  const { name, label, hint, required, disabled, nullable, whenEmpty = nullable ? null : undefined } = props;
  const id = useId();
  const labels = useLabels();
  const { setError } = useForm();
  const { value, setValue, error } = useField<Value>(name, { label, whenEmpty });
  const control: ControlProps = {
    id,
    name,
    required,
    disabled,
    'aria-invalid': error ? true : undefined,
    'aria-describedby': error || hint ? `${id}-note` : undefined,
    onBlur({ target }) {
      if (target.validity.customError) setError(name, target.validationMessage);
    },
  };
  return (
    <div className={cn('flex min-w-0 flex-col gap-1.5', props.className)}>
      <div className={cn('flex items-baseline justify-between gap-2', props.hideLabel && 'sr-only')}>
        <label htmlFor={id} className="text-[13px] font-medium">
          {label}
        </label>
        {props.optional && <span className="text-muted-foreground text-xs">{labels.optional}</span>}
      </div>
      {props.children(control, value, setValue)}
      <FieldNote id={`${id}-note`} error={error} hint={hint} />
    </div>
  );
}

/** Fields side by side, and stacked on a phone. */
export function FieldRow({ className, children }: { className?: string; children: ReactNode }): ReactNode {
  return <div className={cn('grid gap-4 sm:auto-cols-fr sm:grid-flow-col', className)}>{children}</div>;
}

/** Rarely needed fields, folded away. They are sent all the same, and an error among them unfolds it. */
export function MoreFields({ label, children }: { label: string; children: ReactNode }): ReactNode {
  return (
    <details className="group/more border-t pt-3">
      <summary className="flex min-h-6 list-none items-center gap-1 rounded-sm text-[13px] font-medium [&::-webkit-details-marker]:hidden">
        <ChevronRight className="text-muted-foreground size-4 transition-transform group-open/more:rotate-90 rtl:not-group-open/more:rotate-180" />
        {label}
      </summary>
      <div className="flex flex-col gap-4 pt-3">{children}</div>
    </details>
  );
}
