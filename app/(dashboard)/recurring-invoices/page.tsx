import { CalendarSync } from 'lucide-react';
import type { ReactNode } from 'react';
import { describeCadence } from '@/components/recurring/cadence';
import { SectionTabs } from '@/components/shell/section-tabs';
import { StatusBadge } from '@/components/ui/badge';
import { ButtonLink } from '@/components/ui/button';
import { DataTable, type SearchParams } from '@/components/ui/data-table';
import { DateTime } from '@/components/ui/date-time';
import { EmptyState } from '@/components/ui/empty-state';
import { Page } from '@/components/ui/page';
import { can } from '@/lib/api/query';
import { listRecurringInvoices } from '@/lib/recurring/read-operations';

export const metadata = { title: 'Recurring invoices' };

export default async function RecurringInvoicesPage({
  searchParams,
}: {
  searchParams: SearchParams;
}): Promise<ReactNode> {
  const create = (await can('invoices:write')) && (
    <ButtonLink variant="primary" href="/recurring-invoices/new">
      New recurring invoice
    </ButtonLink>
  );
  return (
    <Page title="Recurring invoices" tabs={<SectionTabs />} actions={create}>
      <DataTable
        noun="recurring invoices"
        operation={listRecurringInvoices}
        searchParams={searchParams}
        searchPlaceholder="Search by name"
        filters={[
          { name: 'status', label: 'Status', options: ['active', 'paused', 'charging_paused', 'ended'] },
        ]}
        rowHref={({ id }) => `/recurring-invoices/${id}`}
        columns={[
          { header: 'Name', className: 'wrap-anywhere', cell: ({ name }) => name },
          { header: 'Customer', className: 'wrap-anywhere', cell: ({ customer_name }) => customer_name },
          {
            header: 'Status',
            cell: ({ status, charging_paused_at }) =>
              status === 'active' && charging_paused_at ? (
                <StatusBadge status="charging_paused" tone="warning" />
              ) : (
                <StatusBadge status={status} />
              ),
          },
          { header: 'Repeats', hideBelow: 'md', cell: describeCadence },
          {
            header: 'Next invoice',
            align: 'end',
            hideBelow: 'sm',
            cell: ({ next_invoice_at, timezone }) => <DateTime value={next_invoice_at} timeZone={timezone} />,
          },
        ]}
        empty={
          <EmptyState
            icon={<CalendarSync />}
            title="No recurring invoices yet"
            description="Set one up for a retainer, rent or anything else that repeats without a plan. A line can ask for its quantity each period."
          />
        }
      />
    </Page>
  );
}
