import type { ReactNode } from 'react';
import { Card } from '@/components/ui/card';
import { Chart } from '@/components/ui/chart';
import { DateTime } from '@/components/ui/date-time';
import { Link } from '@/components/ui/link';
import { Money, Quantity } from '@/components/ui/money';
import { type Column, Table } from '@/components/ui/table';
import type { ReportDefinition } from '@/lib/reports/definition';
import type { ReportView } from '@/lib/reports/run-report';

type Row = ReportView['rows'][number];

interface FiguresProps {
  definition: ReportDefinition;
  report: ReportView & { currency: string };
  /** The range and the currency, for the links. */
  scope: Record<string, string>;
}

export function ReportChart({
  definition: { chart, bucket },
  report,
}: Omit<FiguresProps, 'scope'>): ReactNode {
  const series = report.columns.filter(({ key }) => chart.series.includes(key));
  return (
    <Card>
      <Chart
        label={`${report.name}, by ${bucket.label.toLowerCase()}`}
        kind={chart.kind}
        data={report.rows.map((row) => ({ bucket: row.bucket, ...row.figures }))}
        x="bucket"
        xFormat={bucket.type}
        series={series}
        currency={series[0]?.type === 'money' ? report.currency : undefined}
        percent={series[0]?.type === 'percent'}
      />
    </Card>
  );
}

/** Every figure opens the rows behind it. */
export function ReportTable({ definition, report, scope }: FiguresProps): ReactNode {
  const byMonth = definition.bucket.type === 'month';
  const figureColumns = report.columns.map(({ key, label, type }): Column<Row> => ({
    header: label,
    align: 'end',
    cell({ bucket, figures }) {
      const value = figures[key];
      if (value == null || (value === 0 && type !== 'percent'))
        return <span className="text-muted-foreground">—</span>;
      const shown = {
        money: <Money amount={value} currency={report.currency} />,
        count: <Quantity value={value} />,
        percent: `${value}%`,
      };
      return (
        <Link
          prefetch={false}
          className="hover:text-link hover:underline"
          href={`/reports/${report.report}/rows?${new URLSearchParams({ ...scope, bucket, figure: key })}`}
        >
          {shown[type]}
        </Link>
      );
    },
  }));
  const firstInUse = report.rows.findIndex(({ figures }) => Object.values(figures).some(Boolean));
  const rows = report.rows.slice(Math.max(firstInUse, 0));
  return (
    <Table
      label={report.name}
      rows={byMonth ? rows.toReversed() : rows}
      columns={[
        {
          header: definition.bucket.label,
          className: 'font-medium',
          cell: ({ bucket }) => (byMonth ? <DateTime value={`${bucket}-01`} format="month" /> : bucket),
        },
        ...figureColumns,
      ]}
    />
  );
}
