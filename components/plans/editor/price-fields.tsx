'use client';

import { Plus, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button } from '@/components/ui/button';
import { Field, FieldRow } from '@/components/ui/field';
import {
  CheckboxField,
  FieldGroup,
  MoneyField,
  ShowWhen,
  TextField,
  UnitPriceField,
} from '@/components/ui/fields';
import { useField, useForm } from '@/components/ui/form-context';
import { type FormValues, valueAt } from '@/components/ui/form-values';
import { Select } from '@/components/ui/input';

const MODELS = [
  { value: 'per_unit', label: 'Per unit', hint: undefined },
  { value: 'graduated', label: 'Graduated tiers', hint: 'Each tier prices the units inside it.' },
  { value: 'volume', label: 'Volume tiers', hint: 'The tier reached prices every unit.' },
  { value: 'package', label: 'Per package', hint: 'Whole packages, rounded up.' },
  { value: 'percentage', label: 'Percentage', hint: 'For usage that is money, reported in minor units.' },
];

const TIERED = ['graduated', 'volume'];
const MAX_TIERS = 50;

interface PriceProps {
  /** Where the price is in the form, such as `items.0.price`. */
  name: string;
  currency: string;
}

function LastTierLabel({ name }: { name: string }): ReactNode {
  useField(name, { label: 'Up to', whenEmpty: null });
  return <span className="text-muted-foreground flex h-8 items-center px-2.5">The rest</span>;
}

function TierFields({ name, currency }: PriceProps): ReactNode {
  const {
    value: tiers = [],
    setValue,
    error,
  } = useField<FormValues[]>(name, { label: 'Tiers', container: 'list' });
  const columns = 'grid grid-cols-[1fr_1.3fr_1.3fr_auto] items-start gap-1.5';

  function remove(index: number): void {
    const kept = tiers.filter((_, position) => position !== index);
    setValue([...kept.slice(0, -1), { ...kept.at(-1), up_to: null }]);
  }

  return (
    <FieldGroup
      label="Tiers"
      hideLabel
      error={error}
      hint="Tiers count from the first unit that is not included."
    >
      <div aria-hidden className={`${columns} text-[13px] font-medium`}>
        <span>Up to</span>
        <span>Each</span>
        <span>Flat fee</span>
        <span className="w-7" />
      </div>
      {tiers.map((_, index) => {
        const [tier, label] = [`${name}.${index}`, `Tier ${index + 1}`];
        return (
          <div key={`${index} of ${tiers.length}`} className={columns}>
            {index === tiers.length - 1 ? (
              <LastTierLabel name={`${tier}.up_to`} />
            ) : (
              <TextField
                name={`${tier}.up_to`}
                label={`${label} up to`}
                inputMode="decimal"
                hideLabel
                required
              />
            )}
            <UnitPriceField
              name={`${tier}.unit_amount`}
              label={`${label} price for each`}
              currency={currency}
              placeholder="0"
              hideLabel
            />
            <MoneyField
              name={`${tier}.flat_amount`}
              label={`${label} flat fee`}
              currency={currency}
              placeholder="0"
              hideLabel
            />
            <Button
              variant="ghost"
              size="icon"
              className="mt-0.5"
              aria-label={`Remove tier ${index + 1}`}
              disabled={tiers.length === 1}
              onClick={() => remove(index)}
            >
              <X />
            </Button>
          </div>
        );
      })}
      <Button
        size="sm"
        className="self-start"
        disabled={tiers.length >= MAX_TIERS}
        onClick={() => setValue([...tiers, {}])}
      >
        <Plus />
        Add tier
      </Button>
    </FieldGroup>
  );
}

export function PriceFields({
  name,
  currency,
  unitLabel = 'Price for each',
}: PriceProps & { unitLabel?: string }): ReactNode {
  const form = useForm();
  const model = `${name}.model`;
  const hint = MODELS.find(({ value }) => value === valueAt(form.values, model))?.hint;

  function chooseModel(chosen: string): void {
    form.setValue(model, chosen);
    if (!valueAt(form.values, `${name}.tiers`)) form.setValue(`${name}.tiers`, [{}, {}]);
  }

  return (
    <>
      <FieldRow>
        <Field<string> name={model} label="Price model" hint={hint}>
          {(control, value) => (
            <Select
              {...control}
              options={MODELS}
              value={value}
              onChange={(event) => chooseModel(event.target.value)}
            />
          )}
        </Field>
        <ShowWhen name={model} is="per_unit">
          <UnitPriceField name={`${name}.unit_amount`} label={unitLabel} currency={currency} required />
        </ShowWhen>
        <ShowWhen name={model} is="package">
          <TextField name={`${name}.size`} label="Units in a package" inputMode="decimal" required />
          <MoneyField name={`${name}.amount`} label="Price of a package" currency={currency} required />
        </ShowWhen>
        <ShowWhen name={model} is="percentage">
          <TextField
            name={`${name}.percent`}
            label="Percent"
            inputMode="decimal"
            placeholder="2.5"
            required
          />
        </ShowWhen>
      </FieldRow>
      <ShowWhen name={model} is={TIERED}>
        <TierFields name={`${name}.tiers`} currency={currency} />
      </ShowWhen>
    </>
  );
}

export function PriceBoundFields({ name, currency }: PriceProps): ReactNode {
  return (
    <>
      <FieldRow>
        <MoneyField name={`${name}.minimum_amount`} label="Least for a period" currency={currency} optional />
        <MoneyField name={`${name}.maximum_amount`} label="Most for a period" currency={currency} optional />
      </FieldRow>
      <ShowWhen name={`${name}.model`} is={TIERED}>
        <CheckboxField
          name={`${name}.charge_first_tier_at_zero`}
          label="Charge the first tier's flat fee even when nothing is used"
        />
      </ShowWhen>
    </>
  );
}
