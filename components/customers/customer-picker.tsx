'use client';

import { type ReactNode, useState } from 'react';
import { Combobox } from '@/components/ui/combobox';
import { Field, type FieldProps } from '@/components/ui/field';
import type { Option } from '@/components/ui/input';
import { usePreview } from '@/components/ui/use-operation';
import type { getCustomer, listCustomers } from '@/lib/customers/operations';
import type { CustomerView } from '@/lib/customers/schemas';

const SUGGESTIONS = 8;

interface CustomerPickerProps {
  /** A customer's id. */
  value: string | null | undefined;
  onSelect: (customer: CustomerView | undefined) => void;
  placeholder?: string;
  clearLabel?: string;
  id?: string;
  'aria-label'?: string;
}

const toOption = ({ id, name, email }: CustomerView): Option => ({
  value: id,
  label: name,
  description: email,
});

export function CustomerPicker({ value, onSelect, ...control }: CustomerPickerProps): ReactNode {
  const [picked, setPicked] = useState<CustomerView>();
  const needsName = value && value !== picked?.id;
  const preset = usePreview<typeof getCustomer>('customers.get', needsName ? { customer: value } : null, 0);
  const customer = needsName ? preset.data : picked;
  return (
    <Combobox<typeof listCustomers>
      placeholder="Find a customer…"
      {...control}
      operation="customers.list"
      toInput={(search) => ({ search, limit: SUGGESTIONS })}
      toOptions={(page) => page.data.map(toOption)}
      selected={value && customer ? toOption(customer) : undefined}
      onSelect={(option, page) => {
        const chosen = page?.data.find(({ id }) => id === option?.value);
        setPicked(chosen);
        onSelect(chosen);
      }}
    />
  );
}

type CustomerFieldProps = Partial<FieldProps & Pick<CustomerPickerProps, 'onSelect' | 'clearLabel'>>;

/** Sends the customer's id. */
export function CustomerField({
  name = 'customer',
  label = 'Customer',
  onSelect,
  clearLabel,
  ...field
}: CustomerFieldProps): ReactNode {
  return (
    <Field<string> name={name} label={label} {...field}>
      {(control, value, setValue) => (
        <CustomerPicker
          {...control}
          value={value}
          clearLabel={clearLabel}
          onSelect={(customer) => {
            setValue(customer?.id);
            onSelect?.(customer);
          }}
        />
      )}
    </Field>
  );
}
