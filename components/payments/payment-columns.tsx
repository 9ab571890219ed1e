import { providerNames } from '@/components/providers/provider-names';
import { DateTime } from '@/components/ui/date-time';
import { Money } from '@/components/ui/money';
import type { Column } from '@/components/ui/table';
import type { PaymentView } from '@/lib/payments/schemas';
import { PaymentStatus } from './payment-status';

const TRANSFER_NAMES = { bank_transfer: 'Bank transfer', interac: 'Interac e-Transfer' };

export const CUSTOMER_COLUMN: Column<{ customer_name: string }> = {
  header: 'Customer',
  className: 'wrap-anywhere',
  cell: ({ customer_name }) => customer_name,
};

export async function paymentMeans(): Promise<(payment: PaymentView) => string> {
  const nameOf = await providerNames();
  return ({ transfer_method: transfer, provider }) =>
    transfer ? TRANSFER_NAMES[transfer] : nameOf(provider);
}

export async function paymentColumns(): Promise<(Column<PaymentView> & { sort?: string })[]> {
  return [
    { header: 'Invoice', className: 'whitespace-nowrap', cell: ({ invoice_number }) => invoice_number },
    { header: 'Status', cell: (payment) => <PaymentStatus payment={payment} /> },
    { header: 'Paid by', hideBelow: 'lg', cell: await paymentMeans() },
    { header: 'Date', hideBelow: 'sm', cell: ({ created_at }) => <DateTime value={created_at} /> },
    {
      header: 'Amount',
      sort: 'amount',
      align: 'end',
      cell: ({ amount, currency }) => <Money amount={amount} currency={currency} />,
    },
  ];
}
