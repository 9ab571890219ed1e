import { CalendarCheck } from 'lucide-react';
import type { ReactNode } from 'react';
import { z } from 'zod';
import { DayFilter } from '@/components/reports/report-filters';
import { Alert } from '@/components/ui/alert';
import { Badge } from '@/components/ui/badge';
import type { SearchParams } from '@/components/ui/data-table';
import { DataTableNavigation, DataTablePaging, DataTableToolbar } from '@/components/ui/data-table-controls';
import { DateTime } from '@/components/ui/date-time';
import { EmptyState } from '@/components/ui/empty-state';
import { ErrorAlert } from '@/components/ui/error-alert';
import { Link } from '@/components/ui/link';
import { Money } from '@/components/ui/money';
import { Page } from '@/components/ui/page';
import { Table } from '@/components/ui/table';
import { tryQuery } from '@/lib/api/query';
import { requireMember } from '@/lib/auth/session';
import { addCalendar } from '@/lib/billing/periods';
import { toIso } from '@/lib/core/time';
import { environmentTime } from '@/lib/operation/context';
import type { OutputOf } from '@/lib/operation/operation';
import { rehearseBillingRun } from '@/lib/worker/rehearsal-operations';

export const metadata = { title: 'Rehearsal' };

type Rehearsed = OutputOf<typeof rehearseBillingRun>['data'][number];

const text = z.string().optional().catch(undefined);
const addressSchema = z.object({
  day: z.iso.date().optional().catch(undefined),
  flagged: text,
  customer: text,
});

const FLAGGED = {
  name: 'flagged',
  label: 'Invoices',
  options: [{ value: 'true', label: 'Only those that differ' }],
};

function soonestFirst(first: Rehearsed, second: Rehearsed): number {
  return String(first.issued_at).localeCompare(String(second.issued_at));
}

function linesOf({ customer, customer_name, lines, currency }: Rehearsed): ReactNode {
  return (
    <details>
      <summary className="w-fit cursor-pointer font-medium">{customer_name}</summary>
      <ul className="text-muted-foreground my-1 text-[13px]">
        {lines.map(({ position, description, amount }) => (
          <li key={position}>
            {description}: <Money amount={amount} currency={currency} />
          </li>
        ))}
      </ul>
      <Link href={`/customers/${customer}`} prefetch={false} className="text-link text-[13px]">
        Open the customer
      </Link>
    </details>
  );
}

export default async function RehearsalPage({
  searchParams,
}: {
  searchParams: SearchParams;
}): Promise<ReactNode> {
  const address = await searchParams;
  const inAMonth = addCalendar(
    environmentTime((await requireMember()).caller.environment),
    1,
    'month',
    'UTC',
  );
  const { day = toIso(inAMonth).slice(0, 10), ...filters } = addressSchema.parse(address);
  const cursor = [address.cursor].flat().at(-1);
  const { data, error } = await tryQuery(rehearseBillingRun, {
    ...filters,
    cursor,
    until: `${day}T23:59:59.999Z`,
  });
  return (
    <Page
      title="Rehearsal"
      description="The invoices that billing will issue, worked out by the real engine with the usage so far, if every payment succeeds. Nothing is changed. One is flagged when it differs from the last by over a quarter."
      back={{ href: '/reports', label: 'Reports' }}
    >
      <DataTableNavigation>
        <DataTableToolbar
          search={undefined}
          filters={[FLAGGED]}
          byCustomer
          narrowedBy={[]}
          failed={error !== undefined}
        >
          <DayFilter name="day" label="Until the end of" value={day} />
        </DataTableToolbar>
        <ErrorAlert error={error} />
        {data?.failures.map(({ customer, message }) => (
          <Alert key={customer} tone="danger">
            <Link href={`/customers/${customer}`} className="underline">
              A customer
            </Link>{' '}
            could not be billed. {message}
          </Alert>
        ))}
        {data && (
          <Table
            label="Invoices to come"
            rows={data.data.toSorted(soonestFirst)}
            empty={
              <EmptyState
                className="rounded-lg border"
                icon={<CalendarCheck />}
                title="No such invoice is coming by then"
                description="Try a later day."
              />
            }
            columns={[
              { header: 'Customer', className: 'wrap-anywhere', cell: linesOf },
              { header: 'Date', hideBelow: 'sm', cell: ({ issued_at }) => <DateTime value={issued_at} /> },
              { header: '', cell: ({ flagged }) => flagged && <Badge tone="warning">Differs</Badge> },
              {
                header: 'Last time',
                align: 'end',
                hideBelow: 'sm',
                cell: ({ previous_total, currency }) =>
                  previous_total !== null && <Money amount={previous_total} currency={currency} />,
              },
              {
                header: 'Total',
                align: 'end',
                cell: ({ total, currency }) => <Money amount={total} currency={currency} />,
              },
            ]}
          />
        )}
        <DataTablePaging nextCursor={data?.next_cursor ?? null} />
      </DataTableNavigation>
    </Page>
  );
}
