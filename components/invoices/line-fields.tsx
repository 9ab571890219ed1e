'use client';

import type { ReactNode } from 'react';
import { Checkbox } from '@/components/ui/choice';
import { Combobox } from '@/components/ui/combobox';
import { DateField } from '@/components/ui/date-input';
import { FieldRow, MoreFields } from '@/components/ui/field';
import { FieldList } from '@/components/ui/field-list';
import { CheckboxField, TextField, UnitPriceField } from '@/components/ui/fields';
import { useForm } from '@/components/ui/form-context';
import { valueAt } from '@/components/ui/form-values';
import type { listProducts } from '@/lib/catalog/product-operations';
import { formatMoney } from '@/lib/core/money';

export const NEW_LINE = { quantity: '1' };

interface LineProps {
  prefix: string;
  currency: string;
  /** For a recurring invoice: a quantity may vary, and the schedule gives the service period. */
  recurring?: boolean;
}

function Toggle({
  label,
  checked,
  onChange,
}: {
  label: string;
  checked: boolean;
  onChange: (checked: boolean) => void;
}): ReactNode {
  return (
    <label className="flex min-h-6 w-fit items-center gap-2 text-[13px]">
      <Checkbox checked={checked} onChange={({ target }) => onChange(target.checked)} />
      {label}
    </label>
  );
}

function TaxFields({ prefix }: { prefix: string }): ReactNode {
  const { values, setValue } = useForm();
  const name = `${prefix}.taxes`;
  const isByHand = Array.isArray(valueAt(values, name));
  return (
    <>
      <Toggle
        label="Set its tax by hand"
        checked={isByHand}
        onChange={(checked) => setValue(name, checked ? [{}] : null)}
      />
      {isByHand ? (
        <FieldList
          name={name}
          label="Taxes"
          hideLabel
          hint="With none, the line is not taxed."
          addLabel="Add tax"
          max={10}
        >
          {(tax) => (
            <div className="grid grid-cols-[1fr_6rem] items-end gap-2 sm:grid-cols-[1fr_6rem_auto]">
              <TextField name={`${tax}.name`} label="Tax name" placeholder="VAT" required />
              <TextField name={`${tax}.percent`} label="Percent" inputMode="decimal" required />
              <CheckboxField name={`${tax}.inclusive`} label="Included in the price" className="pb-1.5" />
            </div>
          )}
        </FieldList>
      ) : (
        <TextField
          name={`${prefix}.tax_class`}
          label="Tax class"
          hint="Picks among your tax rates. Empty is the standard rate."
          optional
        />
      )}
    </>
  );
}

function Line({ prefix, currency, recurring }: LineProps): ReactNode {
  const { values, setValue } = useForm();
  const keyName = `${prefix}.quantity_key`;
  const varies = typeof valueAt(values, keyName) === 'string';
  return (
    <div className="flex flex-col gap-2 rounded-lg border p-3">
      <div className="grid grid-cols-2 gap-2 sm:grid-cols-[1fr_7rem_9rem]">
        <TextField
          name={`${prefix}.description`}
          label="Description"
          className="max-sm:col-span-2"
          required
        />
        {varies ? (
          <TextField key="key" name={keyName} label="Metric key" placeholder="seats" required />
        ) : (
          <TextField
            key="quantity"
            name={`${prefix}.quantity`}
            label="Quantity"
            inputMode="decimal"
            required
          />
        )}
        <UnitPriceField
          name={`${prefix}.unit_amount`}
          label="Unit price"
          currency={currency}
          signed
          required
        />
      </div>
      {recurring && (
        <Toggle
          label="Ask for the quantity when each period closes"
          checked={varies}
          onChange={(checked) => setValue(keyName, checked ? '' : null)}
        />
      )}
      <div className="*:border-0 *:pt-0">
        <MoreFields label={recurring ? 'Tax' : 'Tax and service period'}>
          <TaxFields prefix={prefix} />
          {!recurring && (
            <FieldRow>
              <DateField name={`${prefix}.period.start`} label="Service from" optional />
              <DateField name={`${prefix}.period.end`} label="Until before" optional />
            </FieldRow>
          )}
        </MoreFields>
      </div>
    </div>
  );
}

function ProductPicker({ currency }: { currency: string }): ReactNode {
  const { values, setValue } = useForm();
  return (
    <Combobox<typeof listProducts>
      operation="products.list"
      aria-label="Add a saved product"
      placeholder="Add a saved product…"
      selected={undefined}
      toInput={(search) => ({ search, currency, limit: 8 })}
      toOptions={({ data }) =>
        data.map(({ id, name, unit_amount }) => ({
          value: id,
          label: name,
          description: formatMoney(unit_amount, currency),
        }))
      }
      onSelect={(option, page) => {
        const product = page?.data.find(({ id }) => id === option?.value);
        if (!product) return;
        const { name: description, unit_amount, tax_class } = product;
        const written = (values.lines as { description?: string; unit_amount?: string }[]).filter(
          (line) => line.description || line.unit_amount,
        );
        setValue('lines', [...written, { ...NEW_LINE, description, unit_amount, tax_class }]);
      }}
    />
  );
}

export function LineFields(props: Omit<LineProps, 'prefix'>): ReactNode {
  return (
    <div className="relative flex flex-col gap-2">
      <FieldList name="lines" label="Lines" addLabel="Add line" newItem={NEW_LINE} min={1}>
        {(prefix) => <Line {...props} prefix={prefix} />}
      </FieldList>
      <div className="max-w-xs">
        <ProductPicker currency={props.currency} />
      </div>
    </div>
  );
}
