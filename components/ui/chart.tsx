'use client';

import dynamic from 'next/dynamic';
import type { ReactNode } from 'react';
import { Skeleton } from './skeleton';

const ChartPlot = dynamic(() => import('./chart-plot'), {
  ssr: false,
  loading: () => <Skeleton className="h-full" />,
});

const COLORS = ['var(--link)', ...[2, 3, 4, 5, 6].map((place) => `var(--chart-${place})`)];

export interface Series {
  key: string;
  label: string;
  color?: string;
}

export interface ChartProps {
  /** What the chart shows, for screen readers. */
  label: string;
  kind: 'area' | 'step' | 'bars' | 'stacked';
  data: readonly object[];
  /** The key of each point's place along the bottom. */
  x: string;
  /** `month` reads `2025-04` or an ISO date, `day` an ISO date; both in UTC. `number` is drawn to scale. */
  xFormat?: 'month' | 'day' | 'number' | 'text';
  series: readonly Series[];
  /** With it, values are minor units. */
  currency?: string;
  /** Values are percentages, 0 to 100. */
  percent?: boolean;
  height?: number;
}

/** The charting library is large, so it loads only once a chart is on the page. */
export function Chart({ height = 240, ...chart }: ChartProps): ReactNode {
  const series = chart.series.map((one, index) => ({
    ...one,
    color: one.color ?? COLORS[index % COLORS.length],
  }));
  return (
    <figure aria-label={chart.label} className="min-w-0">
      <div dir="ltr" style={{ height }}>
        <ChartPlot {...chart} series={series} />
      </div>
      {series.length > 1 && (
        <figcaption className="text-muted-foreground mt-2 flex flex-wrap justify-center gap-x-4 gap-y-1 text-xs">
          {series.map(({ key, label, color }) => (
            <span key={key} className="flex items-center gap-1.5">
              <span className="size-2 rounded-full" style={{ background: color }} />
              {label}
            </span>
          ))}
        </figcaption>
      )}
    </figure>
  );
}
