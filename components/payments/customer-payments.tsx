import type { ReactNode } from 'react';
import { ButtonLink } from '@/components/ui/button';
import { Section } from '@/components/ui/card';
import { Table } from '@/components/ui/table';
import { query } from '@/lib/api/query';
import type { CustomerView } from '@/lib/customers/schemas';
import { listPayments } from '@/lib/payments/operations';
import { paymentColumns } from './payment-columns';

export async function CustomerPayments({ customer }: { customer: CustomerView }): Promise<ReactNode> {
  const page = await query(listPayments, { customer: customer.id, limit: 5 });
  const viewAll = page.has_more && (
    <ButtonLink size="sm" href={`/payments?customer=${customer.id}`}>
      View all
    </ButtonLink>
  );
  return (
    <Section title="Payments" actions={viewAll}>
      <Table
        label="Payments"
        rows={page.data}
        rowHref={({ id }) => `/payments/${id}`}
        empty="No payments yet."
        columns={await paymentColumns()}
      />
    </Section>
  );
}
