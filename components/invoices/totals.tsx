import type { ReactNode } from 'react';
import { Money } from '@/components/ui/money';
import type { TaxAmount } from '@/lib/core/lines';
import type { TotalsView } from '@/lib/invoices/schemas';

type Totals = Pick<TotalsView, 'currency' | 'subtotal' | 'taxes' | 'total'> & { discount_total?: number };

export function taxLabel({ name, percent, inclusive }: TaxAmount): string {
  return `${name} ${percent}%${inclusive ? ' (included)' : ''}`;
}

/** From the subtotal to the total, for a `DescriptionList`. */
export function totalItems(totals: Totals): { label: string; value: ReactNode }[] {
  const sums = [
    { label: 'Subtotal', amount: totals.subtotal },
    ...(totals.discount_total ? [{ label: 'Total discount', amount: -totals.discount_total }] : []),
    ...totals.taxes.map((tax) => ({ label: taxLabel(tax), amount: tax.amount })),
    { label: 'Total', amount: totals.total },
  ];
  return sums.map(({ label, amount }) => ({
    label,
    value: <Money amount={amount} currency={totals.currency} />,
  }));
}
