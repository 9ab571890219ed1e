import type { ReactNode } from 'react';
import { Card } from '@/components/ui/card';
import { Chart } from '@/components/ui/chart';
import { EmptyNote } from '@/components/ui/empty-state';
import { groupBy } from '@/lib/core/group-by';
import { DAY_MS, toIso } from '@/lib/core/time';
import type { OutputOf } from '@/lib/operation/operation';
import type { summarizeUsage } from '@/lib/usage/history/summary-operations';

const MAX_SERIES = 5;

type Summary = OutputOf<typeof summarizeUsage>;
type Row = Summary['data'][number];

const total = (rows: Row[]): number => rows.reduce((sum, { value }) => sum + value, 0);

/** Every day or month of the range, so that a quiet one shows as a gap. */
function placesIn({ from, to }: Summary, length: number): string[] {
  const places = new Set<string>();
  for (let time = Date.parse(from); time < Date.parse(to); time += DAY_MS)
    places.add(toIso(new Date(time)).slice(0, length));
  return [...places];
}

export function UsageChart({
  name,
  summary,
  interval,
}: {
  name: string;
  summary: Summary;
  interval: 'day' | 'month';
}): ReactNode {
  if (summary.data.length === 0) return <EmptyNote>No {name} used in this range.</EmptyNote>;
  const groups = [...groupBy(summary.data, ({ group }) => group)].sort(
    ([, first], [, second]) => total(second) - total(first),
  );
  const rest = groups.slice(MAX_SERIES).flatMap(([, rows]) => rows);
  const series = [
    ...groups
      .slice(0, MAX_SERIES)
      .map(([group, rows]) => ({ label: group ?? (groups.length > 1 ? 'Not given' : name), rows })),
    ...(rest.length > 0 ? [{ label: 'Others', rows: rest }] : []),
  ].map((one, index) => ({ ...one, key: `series${index}` }));
  const data = placesIn(summary, interval === 'day' ? 'yyyy-mm-dd'.length : 'yyyy-mm'.length).map(
    (place) => ({
      place,
      ...Object.fromEntries(
        series.map(({ key, rows }) => [key, total(rows.filter(({ start }) => start.startsWith(place)))]),
      ),
    }),
  );
  return (
    <Card>
      <Chart
        label={`${name} by ${interval}`}
        kind="stacked"
        data={data}
        x="place"
        xFormat={interval}
        series={series.map(({ key, label }) => ({ key, label }))}
      />
    </Card>
  );
}
