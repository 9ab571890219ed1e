import { Users } from 'lucide-react';
import type { ReactNode } from 'react';
import { CustomerBulkActions } from '@/components/customers/bulk-actions';
import { NewCustomerDialog } from '@/components/customers/customer-dialogs';
import { countryName } from '@/components/customers/place-names';
import { SectionTabs } from '@/components/shell/section-tabs';
import { Badge } from '@/components/ui/badge';
import { DataTable, type SearchParams } from '@/components/ui/data-table';
import { DateTime } from '@/components/ui/date-time';
import { EmptyState } from '@/components/ui/empty-state';
import { Money } from '@/components/ui/money';
import { Page } from '@/components/ui/page';
import { can } from '@/lib/api/query';
import { listCustomers } from '@/lib/customers/operations';

export const metadata = { title: 'Customers' };

export default async function CustomersPage({
  searchParams,
}: {
  searchParams: SearchParams;
}): Promise<ReactNode> {
  const isNew = 'new' in (await searchParams);
  const mayWrite = await can('customers:write');
  return (
    <Page title="Customers" tabs={<SectionTabs />} actions={<NewCustomerDialog defaultOpen={isNew} />}>
      <DataTable
        noun="customers"
        operation={listCustomers}
        searchParams={searchParams}
        searchPlaceholder="Search by name, e-mail or ID"
        bulkActions={mayWrite ? <CustomerBulkActions /> : undefined}
        rowHref={(customer) => `/customers/${customer.id}`}
        columns={[
          {
            header: 'Name',
            sort: 'name',
            className: 'wrap-anywhere',
            cell: ({ name, parked_reason }) => (
              <>
                {name} {parked_reason && <Badge tone="danger">Billing failed</Badge>}
              </>
            ),
          },
          { header: 'E-mail', sort: 'email', className: 'wrap-anywhere', cell: ({ email }) => email },
          { header: 'Country', hideBelow: 'lg', cell: ({ address }) => countryName(address.country) },
          {
            header: 'Credit',
            sort: 'credit_balance',
            align: 'end',
            hideBelow: 'md',
            cell: ({ credit_balance, currency }) =>
              currency && credit_balance > 0 && <Money amount={credit_balance} currency={currency} />,
          },
          {
            header: 'Created',
            align: 'end',
            hideBelow: 'sm',
            cell: ({ created_at }) => <DateTime value={created_at} />,
          },
        ]}
        empty={
          <EmptyState
            icon={<Users />}
            title="No customers yet"
            description="Add one here, create them through the API, or let them sign up from your pricing page."
          />
        }
      />
    </Page>
  );
}
