import type { ReactNode } from 'react';
import { ActionButton } from '@/components/ui/action-button';
import { Section } from '@/components/ui/card';
import { Link } from '@/components/ui/link';
import { Table } from '@/components/ui/table';
import type { listCustomers } from '@/lib/customers/operations';
import type { OutputOf } from '@/lib/operation/operation';
import type { retryParkedCustomer } from '@/lib/worker/operations';
import { MoreNote } from './more-note';

export function ParkedCustomers({ page }: { page: OutputOf<typeof listCustomers> }): ReactNode {
  return (
    <Section
      title="Parked customers"
      description="Their billing work failed, and is tried again every five minutes. Nobody else is held up."
    >
      <Table
        label="Parked customers"
        rows={page.data}
        empty="No customer is parked."
        columns={[
          {
            header: 'Customer',
            cell: (customer) => (
              <>
                <Link href={`/customers/${customer.id}`} className="link font-medium wrap-anywhere">
                  {customer.name}
                </Link>
                <p className="text-muted-foreground wrap-anywhere">{customer.parked_reason}</p>
              </>
            ),
          },
          {
            header: '',
            cell: ({ id }) => (
              <ActionButton<typeof retryParkedCustomer>
                operation="customers.retry_billing"
                input={{ customer: id }}
                size="sm"
                success="Billing will be tried again in a moment"
              >
                Retry
              </ActionButton>
            ),
          },
        ]}
      />
      <MoreNote page={page} />
    </Section>
  );
}
