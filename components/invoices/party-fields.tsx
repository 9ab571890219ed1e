'use client';

import { type ReactNode, useState } from 'react';
import { CustomerField } from '@/components/customers/customer-picker';
import { FieldRow } from '@/components/ui/field';
import { SelectField } from '@/components/ui/fields';
import { useForm } from '@/components/ui/form-context';
import type { Option } from '@/components/ui/input';
import { CurrencyField } from '@/components/ui/region-fields';

/** The customer of something new. Once they have a currency, it is the only choice. */
export function BuyerFields({ fixedCurrency }: { fixedCurrency: boolean }): ReactNode {
  const { setValue } = useForm();
  const [isFixed, setFixed] = useState(fixedCurrency);
  return (
    <FieldRow>
      <CustomerField
        required
        onSelect={(customer) => {
          setFixed(Boolean(customer?.currency));
          if (customer?.currency) setValue('currency', customer.currency);
        }}
      />
      <CurrencyField name="currency" label="Currency" disabled={isFixed} required />
    </FieldRow>
  );
}

/** Shown only where there is a choice. */
export function SellerField({ sellers, nullable }: { sellers: Option[]; nullable?: boolean }): ReactNode {
  if (sellers.length < 2) return null;
  return (
    <SelectField
      name="seller"
      label="Seller"
      options={sellers}
      placeholder="The customer's usual one"
      nullable={nullable}
    />
  );
}
