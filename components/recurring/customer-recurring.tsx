import type { ReactNode } from 'react';
import { StatusBadge } from '@/components/ui/badge';
import { Section } from '@/components/ui/card';
import { DateTime } from '@/components/ui/date-time';
import { Table } from '@/components/ui/table';
import { query } from '@/lib/api/query';
import { listRecurringInvoices } from '@/lib/recurring/read-operations';
import { describeCadence } from './cadence';

/** Most customers have none, and then it takes no room. */
export async function CustomerRecurring({ customer }: { customer: string }): Promise<ReactNode> {
  const { data } = await query(listRecurringInvoices, { customer });
  if (data.length === 0) return null;
  return (
    <Section title="Recurring invoices">
      <Table
        label="Recurring invoices"
        rows={data}
        rowHref={({ id }) => `/recurring-invoices/${id}`}
        columns={[
          { header: 'Name', className: 'wrap-anywhere', cell: ({ name }) => name },
          { header: 'Status', cell: ({ status }) => <StatusBadge status={status} /> },
          { header: 'Repeats', hideBelow: 'sm', cell: describeCadence },
          {
            header: 'Next invoice',
            align: 'end',
            cell: ({ next_invoice_at, timezone }) => <DateTime value={next_invoice_at} timeZone={timezone} />,
          },
        ]}
      />
    </Section>
  );
}
