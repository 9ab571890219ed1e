'use client';

import type { ReactNode } from 'react';
import { useTableAddress } from '@/components/ui/data-table-controls';
import { Input, Select } from '@/components/ui/input';

/** A date of the address. Half a date changes nothing. */
export function DayFilter({ name, label, value }: { name: string; label: string; value: string }): ReactNode {
  const { update } = useTableAddress();
  return (
    <label className="text-muted-foreground flex items-center gap-2 text-[13px]">
      {label}
      <Input
        type="date"
        className="text-foreground w-36"
        max="2999-12-31"
        key={value}
        defaultValue={value}
        onChange={({ target }) => target.value >= '1970' && update({ [name]: target.value })}
      />
    </label>
  );
}

interface CurrencyFilterProps {
  currencies: string[];
  /** Those that the operator has given rates to. */
  bases: string[];
  currency: string | null;
  converted: boolean;
}

export function CurrencyFilter({ currencies, bases, currency, converted }: CurrencyFilterProps): ReactNode {
  const { update } = useTableAddress();
  const options = [
    ...currencies.map((code) => ({ value: code, label: code })),
    ...bases.map((code) => ({ value: `${code} all`, label: `All, in ${code}` })),
  ];
  if (options.length < 2) return null;
  return (
    <Select
      aria-label="Currency"
      options={options}
      value={converted ? `${currency} all` : (currency ?? '')}
      onChange={({ target }) => {
        const [code, all] = target.value.split(' ');
        update({ currency: code, converted: all && 'true' });
      }}
    />
  );
}
