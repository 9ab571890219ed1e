// The sums under an invoice's lines, in its reader's language. The wording's area is `documents`.
import type { Wording } from '@/lib/core/wording';
import type { InvoiceView } from '@/lib/invoices/schemas';

export type InvoiceSums = Pick<
  InvoiceView,
  | 'status'
  | 'currency'
  | 'subtotal'
  | 'discount_total'
  | 'taxes'
  | 'total'
  | 'carried_in'
  | 'carried_out'
  | 'credit_applied'
  | 'amount_paid'
  | 'amount_due'
  | 'amount_refunded'
>;

export interface SumText {
  label: string;
  value: string;
  strong?: boolean;
}

interface Sum {
  label: string;
  amount: number;
  strong?: boolean;
}

function worded({ money }: Wording, sums: Sum[], currency: string): SumText[] {
  return sums
    .filter(({ amount, strong }) => strong || amount !== 0)
    .map(({ amount, ...sum }) => ({ ...sum, value: money(amount, currency) }));
}

/** From the lines to the total. The discount has no name here, since "50% off" may cover only some of the lines. */
export function describeTotal(words: Wording, invoice: InvoiceSums): SumText[] {
  const { t, money, percent } = words;
  const { currency, subtotal, discount_total: discount, total } = invoice;
  const taxes = invoice.taxes.map((tax) => ({
    label: t(tax.inclusive ? 'taxIncluded' : 'taxAdded', {
      name: tax.name,
      percent: percent(tax.percent),
      base: money(tax.taxable_amount, currency),
    }),
    amount: tax.amount,
  }));
  const repeatsTotal = subtotal === total && discount === 0;
  const sums: Sum[] = [
    { label: t('subtotal'), amount: repeatsTotal ? 0 : subtotal },
    { label: t('totalDiscount'), amount: -discount },
    ...taxes,
    { label: t('total', { currency }), amount: total, strong: true },
  ];
  return worded(words, sums, currency);
}

/** From the total to what is due. */
export function describeSettlement(words: Wording, invoice: InvoiceSums): SumText[] {
  const { t } = words;
  // Only the part of a credit note that lowered what is due belongs in this sum.
  const owed =
    invoice.total + invoice.carried_in - invoice.carried_out - invoice.credit_applied - invoice.amount_paid;
  const sums: Sum[] = [
    { label: t('carriedIn'), amount: invoice.carried_in },
    { label: t('creditApplied'), amount: -invoice.credit_applied },
    { label: t('creditNotes'), amount: invoice.status === 'void' ? 0 : invoice.amount_due - owed },
    { label: t('amountPaid'), amount: -invoice.amount_paid },
    { label: t('carriedOut'), amount: -invoice.carried_out },
    { label: t('amountDue'), amount: invoice.amount_due, strong: true },
    { label: t('refunded'), amount: invoice.amount_refunded },
  ];
  return worded(words, sums, invoice.currency);
}
