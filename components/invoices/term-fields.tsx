'use client';

import { type ReactNode, useId, useState } from 'react';
import { FieldRow } from '@/components/ui/field';
import { MoneyField, NumberField, SelectField, TextField } from '@/components/ui/fields';
import { useField, useForm } from '@/components/ui/form-context';
import { valueAt } from '@/components/ui/form-values';
import { Select } from '@/components/ui/input';

const DISCOUNTS = [
  { value: 'none', label: 'None' },
  { value: 'percent', label: 'A percentage' },
  { value: 'amount', label: 'A fixed amount' },
];

const COLLECTIONS = [
  { value: 'invoice', label: 'Send it for them to pay' },
  { value: 'automatic', label: 'Charge their saved method' },
];

/** Sends null, which clears a discount that was there. */
function NoDiscount(): ReactNode {
  useField('discount', { label: 'Discount', whenEmpty: null });
  return null;
}

export function DiscountFields({ currency }: { currency: string }): ReactNode {
  const id = useId();
  const { values, setValue } = useForm();
  const [kind, setKind] = useState(Object.keys(values.discount ?? {})[0] ?? 'none');
  return (
    <FieldRow className="sm:grid-cols-2">
      <div className="flex flex-col gap-1.5">
        <label htmlFor={id} className="text-[13px] font-medium">
          Discount
        </label>
        <Select
          id={id}
          options={DISCOUNTS}
          value={kind}
          onChange={({ target }) => {
            setKind(target.value);
            setValue('discount', null);
          }}
        />
      </div>
      {kind === 'none' && <NoDiscount />}
      {kind === 'percent' && (
        <TextField name="discount.percent" label="Percent off" inputMode="decimal" required />
      )}
      {kind === 'amount' && (
        <MoneyField name="discount.amount" label="Amount off" currency={currency} required />
      )}
    </FieldRow>
  );
}

/** With `inheritsTerms`, empty payment terms follow the settings. */
export function CollectionFields({ inheritsTerms }: { inheritsTerms?: boolean }): ReactNode {
  const isCharged = valueAt(useForm().values, 'collection') === 'automatic';
  return (
    <FieldRow className="sm:grid-cols-2">
      <SelectField name="collection" label="Collection" options={COLLECTIONS} />
      {!isCharged && (
        <NumberField
          name="payment_terms_days"
          label="Days to pay"
          max={365}
          nullable={inheritsTerms}
          required={!inheritsTerms}
          placeholder={inheritsTerms ? 'As in the settings' : undefined}
        />
      )}
    </FieldRow>
  );
}
