'use client';

import { type ComponentProps, type ReactNode, useId } from 'react';
import { Checkbox, RadioCards, Switch } from './choice';
import { cn } from './cn';
import { Field, FieldNote, type FieldProps } from './field';
import { useField, useForm } from './form-context';
import { valueAt } from './form-values';
import { optionsOf } from './humanize';
import { Input, type Option, Select, Textarea } from './input';
import { MoneyInput, UnitPriceInput } from './money-input';

type TextLook = Pick<
  ComponentProps<'input'>,
  'type' | 'placeholder' | 'autoComplete' | 'autoFocus' | 'inputMode' | 'maxLength' | 'list'
>;

/** Sends a string, so it also suits quantities and percentages, with `inputMode="decimal"`. */
export function TextField(props: FieldProps & TextLook): ReactNode {
  const { type, placeholder, autoComplete = 'off', autoFocus, inputMode, maxLength, list, ...field } = props;
  const look = { type, placeholder, autoComplete, autoFocus, inputMode, maxLength, list };
  return (
    <Field<string> {...field}>
      {(control, value, setValue) => (
        <Input
          {...control}
          {...look}
          value={value ?? ''}
          onChange={(event) => setValue(event.target.value)}
        />
      )}
    </Field>
  );
}

export function TextareaField({
  placeholder,
  rows = 3,
  ...field
}: FieldProps & { placeholder?: string; rows?: number }): ReactNode {
  return (
    <Field<string> {...field}>
      {(control, value, setValue) => (
        <Textarea
          {...control}
          rows={rows}
          placeholder={placeholder}
          value={value ?? ''}
          onChange={(event) => setValue(event.target.value)}
        />
      )}
    </Field>
  );
}

type NumberLook = Pick<ComponentProps<'input'>, 'min' | 'max' | 'step' | 'placeholder'>;

/** Sends a number, whole unless `step` says otherwise. Never for money. */
export function NumberField({
  min = 0,
  max,
  step,
  placeholder,
  ...field
}: FieldProps & NumberLook): ReactNode {
  return (
    <Field<number> {...field}>
      {(control, value, setValue) => (
        <Input
          {...control}
          {...{ min, max, step, placeholder }}
          type="number"
          value={value ?? ''}
          onChange={({ target }) => setValue(target.value === '' ? undefined : target.valueAsNumber)}
        />
      )}
    </Field>
  );
}

type MoneyFieldProps = FieldProps & { currency: string; signed?: boolean; placeholder?: string };

/** Sends whole minor units. */
export function MoneyField({ currency, signed, placeholder, ...field }: MoneyFieldProps): ReactNode {
  return (
    <Field<number> {...field}>
      {(control, value, setValue) => (
        <MoneyInput {...control} {...{ currency, signed, placeholder, value }} onValueChange={setValue} />
      )}
    </Field>
  );
}

/** Sends a `unit_amount`: a decimal string in minor units. */
export function UnitPriceField({ currency, signed, placeholder, ...field }: MoneyFieldProps): ReactNode {
  return (
    <Field<string> {...field}>
      {(control, value, setValue) => (
        <UnitPriceInput {...control} {...{ currency, signed, placeholder, value }} onValueChange={setValue} />
      )}
    </Field>
  );
}

/** Plain strings are humanised. */
type ChoiceProps = FieldProps & { options: readonly (string | Option)[] };

/** Without a `placeholder` there is no empty choice, and the first option is the default. */
export function SelectField({
  options,
  placeholder,
  ...field
}: ChoiceProps & { placeholder?: string }): ReactNode {
  const choices = optionsOf(options);
  const first = placeholder === undefined ? choices[0]?.value : undefined;
  return (
    <Field<string> {...field} whenEmpty={first}>
      {(control, value, setValue) => (
        <Select
          {...control}
          options={choices}
          placeholder={placeholder}
          value={value ?? first ?? ''}
          onChange={(event) => setValue(event.target.value)}
        />
      )}
    </Field>
  );
}

export function FieldGroup(
  props: Omit<FieldProps, 'name'> & { error?: string; children: ReactNode },
): ReactNode {
  return (
    <fieldset disabled={props.disabled} className="flex min-w-0 flex-col gap-2">
      <legend className={cn('mb-1.5 text-[13px] font-medium', props.hideLabel && 'sr-only')}>
        {props.label}
      </legend>
      {props.children}
      <FieldNote error={props.error} hint={props.hint} />
    </fieldset>
  );
}

/** Radio cards. `className` lays them out: `sm:grid-cols-2`. */
export function RadioField({ options, className, ...field }: ChoiceProps): ReactNode {
  const choices = optionsOf(options);
  const first = choices[0]?.value;
  const {
    value = first,
    setValue,
    error,
  } = useField<string>(field.name, { label: field.label, whenEmpty: first });
  return (
    <FieldGroup {...field} error={error}>
      <RadioCards
        name={field.name}
        options={choices}
        value={value}
        onValueChange={setValue}
        className={className}
      />
    </FieldGroup>
  );
}

/** Sends the ticked values as an array. */
export function CheckboxGroupField({ options, className, ...field }: ChoiceProps): ReactNode {
  const {
    value: ticked = [],
    setValue,
    error,
  } = useField<string[]>(field.name, { label: field.label, whenEmpty: [] });
  return (
    <FieldGroup {...field} error={error}>
      <div className={cn('grid gap-x-4 gap-y-1', className)}>
        {optionsOf(options).map(({ value, label, disabled }) => (
          <label key={value} className="flex min-h-6 items-center gap-2">
            <Checkbox
              name={field.name}
              disabled={disabled}
              checked={ticked.includes(value)}
              onChange={({ target }) =>
                setValue(target.checked ? [...ticked, value] : ticked.filter((other) => other !== value))
              }
            />
            {label}
          </label>
        ))}
      </div>
    </FieldGroup>
  );
}

function BooleanField({
  Control,
  name,
  label,
  hint,
  disabled,
  required,
  className,
}: FieldProps & { Control: typeof Checkbox }): ReactNode {
  const id = useId();
  const { value = false, setValue, error } = useField<boolean>(name, { label, whenEmpty: false });
  return (
    <div className={cn('flex gap-2.5', className)}>
      <span className="flex h-5 items-center">
        <Control
          {...{ id, name, disabled, required }}
          aria-describedby={error || hint ? `${id}-note` : undefined}
          checked={value}
          onChange={(event) => setValue(event.target.checked)}
        />
      </span>
      <div className="min-w-0">
        <label htmlFor={id}>{label}</label>
        <FieldNote id={`${id}-note`} error={error} hint={hint} />
      </div>
    </div>
  );
}

export function CheckboxField(props: FieldProps): ReactNode {
  return <BooleanField {...props} Control={Checkbox} />;
}

export function SwitchField(props: FieldProps): ReactNode {
  return <BooleanField {...props} Control={Switch} />;
}

/** Sends a default that nothing on show edits, such as the id of a row in a list. */
export function HiddenField({ name }: { name: string }): ReactNode {
  useField(name, { label: '' });
  return null;
}

/** Shows (and so sends) its fields only while another has one of these values. Give that one a default. */
export function ShowWhen({
  name,
  is,
  children,
}: {
  name: string;
  is: unknown;
  children: ReactNode;
}): ReactNode {
  const value = valueAt(useForm().values, name);
  return [is].flat().includes(value) ? children : null;
}
