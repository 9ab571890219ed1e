import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import {
  readAddress,
  reportOf,
  type ReportPageProps,
  SCOPE_PARAMETERS,
} from '@/components/reports/report-address';
import { ReportChart, ReportTable } from '@/components/reports/report-figures';
import { CurrencyFilter, DayFilter } from '@/components/reports/report-filters';
import { DataTableNavigation } from '@/components/ui/data-table-controls';
import { EmptyNote } from '@/components/ui/empty-state';
import { ErrorAlert } from '@/components/ui/error-alert';
import { DownloadButton } from '@/components/ui/files';
import { Page } from '@/components/ui/page';
import { query, tryQuery } from '@/lib/api/query';
import { listExchangeRates } from '@/lib/reports/rate-operations';
import { getReport } from '@/lib/reports/report-operations';

export async function generateMetadata(props: ReportPageProps): Promise<Metadata> {
  return { title: (await reportOf(props)).name };
}

export default async function ReportPage(props: ReportPageProps): Promise<ReactNode> {
  const [definition, address] = await Promise.all([reportOf(props), readAddress(props, SCOPE_PARAMETERS)]);
  const [{ data: report, error }, rates] = await Promise.all([
    tryQuery(getReport, { ...address, report: definition.key }),
    query(listExchangeRates, { limit: 100 }),
  ]);
  const {
    from = address.from ?? '',
    to = address.to ?? '',
    currency = address.currency ?? null,
    currencies = [],
  } = report ?? {};
  const scope = { ...address, from, to, currency: currency ?? '' };
  const shown = report && currency && currencies.length > 0 ? { ...report, currency } : null;
  return (
    <Page
      title={definition.name}
      description={definition.definition}
      back={{ href: '/reports', label: 'Reports' }}
      actions={
        shown && (
          <DownloadButton operation="reports.export" input={{ ...scope, report: definition.key }}>
            Export
          </DownloadButton>
        )
      }
    >
      <DataTableNavigation>
        <div className="flex flex-wrap items-center gap-x-4 gap-y-2">
          <DayFilter name="from" label="From" value={from} />
          <DayFilter name="to" label="To" value={to} />
          <CurrencyFilter
            currencies={currencies.length > 0 || !currency ? currencies : [currency]}
            bases={[...new Set(rates.data.map(({ base }) => base))]}
            currency={currency}
            converted={address.converted === 'true'}
          />
          <span className="text-muted-foreground text-[13px]">
            Dates are in UTC. Choose a figure to see what is behind it.
          </span>
        </div>
        <ErrorAlert error={error} />
        {report && !shown && <EmptyNote>Nothing happened in this range that this report counts.</EmptyNote>}
        {shown && <ReportChart definition={definition} report={shown} />}
        {shown && <ReportTable definition={definition} report={shown} scope={scope} />}
      </DataTableNavigation>
    </Page>
  );
}
