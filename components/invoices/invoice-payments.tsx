import type { ReactNode } from 'react';
import { StatusBadge } from '@/components/ui/badge';
import { Section } from '@/components/ui/card';
import { DateTime } from '@/components/ui/date-time';
import { humanize } from '@/components/ui/humanize';
import { Money } from '@/components/ui/money';
import { Table } from '@/components/ui/table';
import { query } from '@/lib/api/query';
import { listPayments } from '@/lib/payments/operations';

export async function InvoicePayments({ invoice }: { invoice: string }): Promise<ReactNode> {
  const { data } = await query(listPayments, { invoice, limit: 100 });
  if (data.length === 0) return null;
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
          { header: 'Status', cell: ({ status }) => <StatusBadge status={status} /> },
          {
            header: 'Details',
            hideBelow: 'sm',
            className: 'wrap-anywhere',
            cell: (payment) => payment.failure_message ?? payment.note ?? humanize(payment.provider),
          },
          {
            header: 'Amount',
            align: 'end',
            cell: ({ amount, currency }) => <Money amount={amount} currency={currency} />,
          },
        ]}
      />
    </Section>
  );
}
