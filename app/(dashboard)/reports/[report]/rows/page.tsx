import type { ReactNode } from 'react';
import {
  readAddress,
  reportOf,
  type ReportPageProps,
  SCOPE_PARAMETERS,
} from '@/components/reports/report-address';
import { DataTable } from '@/components/ui/data-table';
import { DateTime } from '@/components/ui/date-time';
import { Money } from '@/components/ui/money';
import { Page } from '@/components/ui/page';
import { listReportRows } from '@/lib/reports/report-operations';

export const metadata = { title: 'Behind a figure' };

const PAGES: Record<string, string> = { inv: 'invoices', sub: 'subscriptions' };

function pageOf({ object, customer }: { object: string; customer: string | null }): string | undefined {
  const folder = PAGES[object.split('_')[0] ?? ''];
  if (folder) return `/${folder}/${object}`;
  return customer ? `/customers/${customer}` : undefined;
}

export default async function ReportRowsPage(props: ReportPageProps): Promise<ReactNode> {
  const [definition, scope, { bucket = '', figure = '' }] = await Promise.all([
    reportOf(props),
    readAddress(props, SCOPE_PARAMETERS),
    readAddress(props, ['bucket', 'figure']),
  ]);
  const column = definition.columns.find(({ key }) => key === figure);
  const counted = definition.columns.find(({ key }) => key === column?.of?.[0]) ?? column;
  const isMonth = definition.bucket.type === 'month' && /^\d{4}-(0[1-9]|1[0-2])$/.test(bucket);
  return (
    <Page
      title={counted?.label ?? definition.name}
      description={isMonth ? <DateTime value={`${bucket}-01`} format="month" /> : bucket}
      back={{ href: `/reports/${definition.key}?${new URLSearchParams(scope)}`, label: definition.name }}
    >
      <DataTable
        noun="rows"
        operation={listReportRows}
        input={{ ...scope, report: definition.key, bucket, figure }}
        searchParams={props.searchParams}
        rowHref={pageOf}
        columns={[
          {
            header: 'Customer',
            className: 'wrap-anywhere',
            cell: ({ customer_name, label }) => (
              <>
                {customer_name ?? 'No customer'}
                <span className="text-muted-foreground block text-xs font-normal">{label}</span>
              </>
            ),
          },
          { header: 'Date', cell: ({ at }) => <DateTime value={at} timeZone="UTC" /> },
          {
            header: 'Amount',
            align: 'end',
            cell: ({ amount, currency }) => <Money amount={amount} currency={currency} />,
          },
        ]}
      />
    </Page>
  );
}
