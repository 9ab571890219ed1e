'use client';

import type { ReactNode } from 'react';
import { MoneyField } from '@/components/ui/fields';
import { Form } from '@/components/ui/form';

export function EarlyInvoiceForm({
  currencies,
  amounts,
}: {
  currencies: string[];
  amounts: Record<string, number>;
}): ReactNode {
  return (
    <Form
      operation="settings.update_usage"
      defaults={amounts}
      prepare={(values) => ({ early_invoice_amounts: values })}
      success="Saved"
    >
      {currencies.map((currency) => (
        <MoneyField
          key={currency}
          name={currency}
          label={`Unbilled usage in ${currency}`}
          currency={currency}
          placeholder="Never early"
        />
      ))}
    </Form>
  );
}
