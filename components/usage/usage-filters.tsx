'use client';

import type { ReactNode } from 'react';
import { CustomerPicker } from '@/components/customers/customer-picker';
import { useTableAddress } from '@/components/ui/data-table-controls';
import { Input, type Option, Select } from '@/components/ui/input';

const RANGES = [
  { value: '30', label: 'Last 30 days' },
  { value: '7', label: 'Last 7 days' },
  { value: '90', label: 'Last 90 days' },
  { value: '365', label: 'Last 12 months' },
];

/** Sets a parameter of the address when the box is left or Enter is pressed. */
export function AddressInput({ name, label }: { name: string; label: string }): ReactNode {
  const { params, update } = useTableAddress();
  const current = params.get(name) ?? '';
  return (
    <Input
      key={current}
      aria-label={label}
      placeholder={label}
      className="w-40"
      maxLength={100}
      defaultValue={current}
      onBlur={({ target }) => target.value !== current && update({ [name]: target.value })}
      onKeyDown={({ key, currentTarget }) => key === 'Enter' && currentTarget.blur()}
    />
  );
}

export function UsageFilters({ features }: { features: Option[] }): ReactNode {
  const { params, update } = useTableAddress();
  const select = (name: string, label: string, options: Option[]): ReactNode => (
    <Select
      aria-label={label}
      className="max-w-56"
      options={options}
      value={params.get(name) ?? options[0]?.value}
      onChange={({ target }) => update({ [name]: target.value })}
    />
  );
  return (
    <div className="flex flex-wrap items-center gap-2">
      {select('feature', 'Feature', features)}
      {select('days', 'Range', RANGES)}
      <div className="w-44">
        <CustomerPicker
          aria-label="Customer"
          placeholder="Customer: all"
          clearLabel="All customers"
          value={params.get('customer')}
          onSelect={(customer) => update({ customer: customer?.id })}
        />
      </div>
      <AddressInput name="property" label="Split by property" />
    </div>
  );
}
