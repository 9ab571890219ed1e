'use client';

import type { ReactNode } from 'react';
import { NumberOrTextField } from '@/components/features/value-fields';
import { Field, FieldRow, MoreFields } from '@/components/ui/field';
import { HiddenField, SelectField, SwitchField, TextField } from '@/components/ui/fields';
import { useForm } from '@/components/ui/form-context';
import { Select } from '@/components/ui/input';
import { ItemOptions, type ItemProps } from './item-options';
import type { ItemValues } from './plan-values';
import { PriceFields } from './price-fields';

/** The valid pairs of `overage` and a price, in an operator's words. */
const TERMS = [
  { value: 'limit', label: 'Hard limit', overage: 'block', hint: 'Refused beyond what is included.' },
  {
    value: 'ahead',
    label: 'Bought ahead',
    overage: 'block',
    hint: 'Customers choose how many, and pay in advance.',
  },
  {
    value: 'charge',
    label: 'Billed as used',
    overage: 'charge',
    hint: 'What is used beyond the included is charged.',
  },
  { value: 'soft', label: 'Soft limit', overage: 'allow', hint: 'Allowed, free, beyond what is included.' },
  { value: 'unlimited', label: 'Unlimited', overage: 'block', hint: undefined },
] as const;

const MODES = [
  { value: 'increment', label: "Adds to the plan's limit" },
  { value: 'set', label: "Replaces the plan's limit" },
];

function termsOf({ included, overage, price }: ItemValues): string {
  if (included === 'unlimited') return 'unlimited';
  if (overage === 'allow') return 'soft';
  if (overage === 'charge') return 'charge';
  return price ? 'ahead' : 'limit';
}

function withTerms(item: ItemValues, terms: string): ItemValues {
  const isPriced = terms === 'ahead' || terms === 'charge';
  const limited = item.included === 'unlimited' ? undefined : item.included;
  return {
    ...item,
    overage: TERMS.find(({ value }) => value === terms)?.overage,
    included: terms === 'unlimited' ? 'unlimited' : limited,
    price: isPriced ? (item.price ?? { model: 'per_unit' }) : undefined,
  };
}

function QuantityFields(props: ItemProps): ReactNode {
  const { name, item, feature, currency } = props;
  const form = useForm();
  const terms = termsOf(item);
  const hasOptions = feature.type !== 'entity' || item.price;
  return (
    <>
      <FieldRow>
        <Field
          name={`${name}.overage`}
          label="How it is sold"
          hint={TERMS.find(({ value }) => value === terms)?.hint}
        >
          {(control) => (
            <Select
              {...control}
              options={TERMS}
              value={terms}
              onChange={(event) => form.setValue(name, withTerms(item, event.target.value))}
            />
          )}
        </Field>
        {terms === 'unlimited' ? (
          <HiddenField name={`${name}.included`} />
        ) : (
          <TextField
            name={`${name}.included`}
            label="Included"
            inputMode="decimal"
            placeholder="0"
            required={terms === 'limit'}
          />
        )}
      </FieldRow>
      {item.price && (
        <PriceFields
          name={`${name}.price`}
          currency={currency}
          unitLabel={feature.key === 'seats' ? 'Price per seat' : undefined}
        />
      )}
      {form.values.kind === 'addon' ? (
        <SelectField name={`${name}.mode`} label="What is included" options={MODES} />
      ) : (
        <HiddenField name={`${name}.mode`} />
      )}
      {hasOptions && (
        <MoreFields label="More options">
          <ItemOptions {...props} />
        </MoreFields>
      )}
    </>
  );
}

export function ItemFields(props: ItemProps): ReactNode {
  const { name, feature } = props;
  if (feature.type === 'boolean') return <SwitchField name={`${name}.enabled`} label="Switched on" />;
  if (feature.type === 'value') return <NumberOrTextField name={`${name}.value`} label="Value" required />;
  return <QuantityFields {...props} />;
}
