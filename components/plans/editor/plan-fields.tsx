'use client';

import type { ReactNode } from 'react';
import { Section } from '@/components/ui/card';
import { FieldRow, MoreFields } from '@/components/ui/field';
import {
  CheckboxField,
  MoneyField,
  NumberField,
  RadioField,
  SelectField,
  ShowWhen,
  TextField,
} from '@/components/ui/fields';
import { CurrencyField } from '@/components/ui/region-fields';
import { KeyField } from '../key-field';
import { TaxClassField } from '../tax-class-field';

const INTERVAL_OPTIONS = [
  { value: 'month', label: 'Monthly' },
  { value: 'year', label: 'Yearly' },
  { value: 'week', label: 'Weekly' },
  { value: 'day', label: 'Daily' },
];

const KINDS = [
  { value: 'base', label: 'Plan', description: 'What a customer subscribes to' },
  { value: 'addon', label: 'Add-on', description: 'Bought on top of a plan' },
];

export function BasicFields({ isNew, currency }: { isNew: boolean; currency: string }): ReactNode {
  return (
    <div className="flex flex-col gap-4">
      <FieldRow>
        <TextField name="name" label="Name" placeholder="Team" required autoFocus={isNew} />
        {isNew && <KeyField />}
      </FieldRow>
      <TextField
        name="description"
        label="Description"
        placeholder="For teams that are growing"
        optional
        nullable
      />
      <FieldRow>
        <CurrencyField name="currency" label="Currency" required />
        <SelectField name="interval" label="Billed" options={INTERVAL_OPTIONS} />
        <MoneyField
          name="amount"
          label="Fixed fee"
          currency={currency}
          placeholder="0"
          hint="Leave it empty to charge only for seats or usage."
        />
      </FieldRow>
    </div>
  );
}

export function TermFields({ isNew, currency }: { isNew: boolean; currency: string }): ReactNode {
  return (
    <Section title="Trial and visibility" className="gap-4">
      <NumberField
        name="trial_days"
        label="Days of free trial"
        placeholder="0"
        max={730}
        className="sm:max-w-44"
      />
      <ShowWhen name="kind" is="base">
        <CheckboxField name="trial_needs_payment_method" label="Ask for a payment method before the trial" />
      </ShowWhen>
      <CheckboxField name="public" label="Show it on the pricing page and in the portal" />
      <ShowWhen name="kind" is="base">
        <CheckboxField
          name="default"
          label="Make it the default plan"
          hint="It must be free. It covers every customer who has no subscription."
        />
      </ShowWhen>
      <MoreFields label={isNew ? 'Add-on, set-up fee, commitment and tax' : 'Set-up fee, commitment and tax'}>
        {isNew && <RadioField name="kind" label="Kind" options={KINDS} className="sm:grid-cols-2" />}
        <ShowWhen name="kind" is="base">
          <FieldRow>
            <MoneyField
              name="setup_fee"
              label="Set-up fee"
              currency={currency}
              placeholder="0"
              hint="Charged once, with the first paid time."
            />
            <MoneyField
              name="minimum_commitment"
              label="Minimum spend"
              currency={currency}
              placeholder="0"
              hint="A period that costs less is topped up to this."
            />
          </FieldRow>
        </ShowWhen>
        <FieldRow>
          <NumberField
            name="interval_count"
            label="Intervals in a period"
            min={1}
            placeholder="1"
            hint="Monthly with 3 bills every quarter."
          />
          <TaxClassField />
        </FieldRow>
        <FieldRow>
          <TextField
            name="product"
            label="Product"
            hint="Plans of one product share a card on the pricing page."
            optional
            nullable
          />
          {isNew && (
            <TextField
              name="group"
              label="Group"
              placeholder="main"
              hint="A customer can have one subscription in each group."
              optional
            />
          )}
        </FieldRow>
      </MoreFields>
    </Section>
  );
}
