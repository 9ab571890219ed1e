import type { ReactNode } from 'react';
import { Section } from '@/components/ui/card';
import { Copyable } from '@/components/ui/copy-button';
import { DateTime } from '@/components/ui/date-time';
import { DescriptionList } from '@/components/ui/description-list';
import { Money } from '@/components/ui/money';
import { addressLines } from '@/lib/core/address';
import type { CustomerView } from '@/lib/customers/schemas';
import { languageName } from './place-names';

function entry(label: string, lines: string[]): { label: string; value: ReactNode } | false {
  return (
    lines.length > 0 && { label, value: <span className="whitespace-pre-line">{lines.join('\n')}</span> }
  );
}

export function CustomerDetails({ customer }: { customer: CustomerView }): ReactNode {
  const { currency, spend_cap, external_id, phone, taxes } = customer;
  const ownRates = taxes?.map(({ name, percent }) => `${name} ${percent}%`) ?? [];
  return (
    <Section title="Details">
      <DescriptionList
        className="text-[13px]"
        items={[
          { label: 'Customer since', value: <DateTime value={customer.created_at} /> },
          entry('Address', addressLines(customer.address, 'en')),
          entry(
            'Tax IDs',
            customer.tax_ids.map(({ type, value }) => `${type} ${value}`),
          ),
          entry('Tax', customer.tax_exempt ? ['Exempt'] : ownRates),
          phone !== null && { label: 'Phone', value: phone },
          { label: 'Language', value: languageName(customer.locale) },
          { label: 'Time zone', value: customer.timezone.replaceAll('_', ' ') },
          currency !== null && { label: 'Currency', value: currency },
          currency !== null &&
            spend_cap !== null && {
              label: 'Spend cap',
              value: <Money amount={spend_cap} currency={currency} />,
            },
          external_id !== null && { label: 'External ID', value: <Copyable value={external_id} /> },
          { label: 'ID', value: <Copyable value={customer.id} /> },
          ...Object.entries(customer.metadata).map(([label, value]) => ({ label, value })),
        ]}
      />
    </Section>
  );
}
