'use client';

import type { ReactNode } from 'react';
import { FieldRow } from '@/components/ui/field';
import { FieldList } from '@/components/ui/field-list';
import { CheckboxField, HiddenField, NumberField, SelectField, TextField } from '@/components/ui/fields';
import type { FeatureView } from '@/lib/catalog/feature-schemas';
import type { ItemValues } from './plan-values';
import { PriceBoundFields, PriceFields } from './price-fields';

export interface ItemProps {
  /** Where the item is in the form, such as `items.0`. */
  name: string;
  item: ItemValues;
  feature: FeatureView;
  features: FeatureView[];
  currency: string;
}

const RESETS = [
  { value: 'period', label: 'Every billing period' },
  { value: 'day', label: 'Every day' },
  { value: 'week', label: 'Every week' },
  { value: 'month', label: 'Every month' },
  { value: 'year', label: 'Every year' },
  { value: 'never', label: 'Never' },
];

function PropertyPrices({ name, item, currency }: ItemProps): ReactNode {
  return (
    <>
      <FieldList
        name={`${name}.price_by.rows`}
        label="Other prices, by a property of the usage"
        hint="Such as one price for each AI model. Other usage pays the price above."
        addLabel="Add a price"
        newItem={{ price: { model: 'per_unit' } }}
      >
        {(row) => (
          <div className="flex flex-col gap-3 rounded-lg border p-3">
            <TextField name={`${row}.value`} label="When the property is" placeholder="large" required />
            <PriceFields name={`${row}.price`} currency={currency} />
            <PriceBoundFields name={`${row}.price`} currency={currency} />
          </div>
        )}
      </FieldList>
      {Boolean(item.price_by?.rows?.length) && (
        <TextField name={`${name}.price_by.property`} label="Property" placeholder="model" required />
      )}
    </>
  );
}

/** The rarely needed settings of an item with a quantity: only those that its feature and pricing allow. */
export function ItemOptions(props: ItemProps): ReactNode {
  const { name, item, feature, features, currency } = props;
  const isMetered = feature.type === 'metered';
  const addsUp = feature.aggregation === 'sum' || feature.aggregation === 'count';
  const holders = features
    .filter(({ type }) => type === 'entity')
    .map((holder) => ({ value: holder.key, label: `One for each of the ${holder.name}` }));
  return (
    <>
      {item.price && <PriceBoundFields name={`${name}.price`} currency={currency} />}
      {feature.type !== 'entity' && (
        <FieldRow>
          {isMetered && <SelectField name={`${name}.reset`} label="The allowance resets" options={RESETS} />}
          <SelectField
            name={`${name}.per`}
            label="The allowance is"
            placeholder="Shared by the whole customer"
            options={holders}
          />
        </FieldRow>
      )}
      {addsUp && !item.per && item.included !== 'unlimited' && item.reset !== 'never' && (
        <FieldRow>
          <TextField
            name={`${name}.rollover.max`}
            label="Roll over unused units, up to"
            inputMode="decimal"
            optional
          />
          <NumberField
            name={`${name}.rollover.periods`}
            label="Periods that they last"
            placeholder="For ever"
            min={1}
            max={120}
            optional
          />
        </FieldRow>
      )}
      {isMetered ? (
        <CheckboxField name={`${name}.prorate`} label="Prorate the allowance when a customer changes plan" />
      ) : (
        <HiddenField name={`${name}.prorate`} />
      )}
      {addsUp && item.overage === 'charge' && <PropertyPrices {...props} />}
    </>
  );
}
