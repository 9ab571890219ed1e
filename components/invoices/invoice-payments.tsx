import type { ReactNode } from 'react';
import { RefundDialog, ReviewActions } from '@/components/payments/payment-actions';
import { paymentMeans } from '@/components/payments/payment-columns';
import { PaymentStatus } from '@/components/payments/payment-status';
import { Section } from '@/components/ui/card';
import { DateTime } from '@/components/ui/date-time';
import { Money } from '@/components/ui/money';
import { Table } from '@/components/ui/table';
import { query } from '@/lib/api/query';
import { listPayments } from '@/lib/payments/operations';
import { listProviders } from '@/lib/payments/provider-operations';

export async function InvoicePayments({ invoice }: { invoice: string }): Promise<ReactNode> {
  const { data } = await query(listPayments, { invoice, limit: 100 });
  if (data.length === 0) return null;
  const [meansOf, providers] = await Promise.all([paymentMeans(), query(listProviders, {})]);
  const connected = providers.data.filter(({ connection }) => connection);
  return (
    <Section title="Payments">
      <Table
        label="Payments"
        rows={data}
        rowHref={({ id }) => `/payments/${id}`}
        columns={[
          {
            header: 'Date',
            cell: (payment) => <DateTime value={payment.succeeded_at ?? payment.created_at} />,
          },
          { header: 'Status', cell: (payment) => <PaymentStatus payment={payment} /> },
          {
            header: 'Details',
            hideBelow: 'sm',
            className: 'wrap-anywhere',
            cell: (payment) => payment.failure_message ?? payment.note ?? meansOf(payment),
          },
          {
            header: 'Amount',
            align: 'end',
            cell: ({ amount, currency }) => <Money amount={amount} currency={currency} />,
          },
          {
            header: '',
            hideBelow: 'sm',
            cell: (payment) => (
              <div className="flex justify-end gap-2">
                <ReviewActions payment={payment} />
                <RefundDialog
                  payment={payment}
                  possible={
                    connected.find(({ slug }) => slug === payment.provider)?.capabilities.refunds ?? 'none'
                  }
                />
              </div>
            ),
          },
        ]}
      />
    </Section>
  );
}
