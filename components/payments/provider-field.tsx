'use client';

import type { ReactNode } from 'react';
import { SelectField } from '@/components/ui/fields';
import { useForm } from '@/components/ui/form-context';
import { usePreview } from '@/components/ui/use-operation';
import type { listProviders } from '@/lib/payments/provider-operations';

/** Offers those that can host a checkout, and the chosen one even if it no longer can. */
export function ProviderField({ hint, nullable }: { hint?: string; nullable?: boolean }): ReactNode {
  const chosen = useForm().values.provider;
  const { data } = usePreview<typeof listProviders>('providers.list', {}, 0);
  const options = (data?.data ?? [])
    .filter(
      ({ slug, connection, capabilities }) =>
        slug === chosen || (connection && capabilities.checkout.length > 0),
    )
    .map(({ slug, name }) => ({ value: slug, label: name }));
  return (
    <SelectField
      name="provider"
      label="Provider"
      placeholder="As usual"
      hint={hint}
      options={options}
      nullable={nullable}
    />
  );
}
