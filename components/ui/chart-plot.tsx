'use client';

import type { ReactNode } from 'react';
import {
  Area,
  Bar,
  CartesianGrid,
  ComposedChart,
  ResponsiveContainer,
  Tooltip,
  XAxis,
  YAxis,
} from 'recharts';
import { formatMoney, formatQuantity, toMajorUnits } from '@/lib/core/money';
import type { ChartProps, Series } from './chart';
import { useLocale } from './locale';

const AXIS = { tickLine: false, axisLine: false, tick: { fill: 'var(--muted-foreground)', fontSize: 12 } };
const TOOLTIP_STYLE = {
  background: 'var(--card)',
  border: '1px solid var(--border)',
  borderRadius: 8,
  fontSize: 13,
};

function formatPlace(
  place: string,
  { xFormat = 'text' }: ChartProps,
  locale: string,
  brief: boolean,
): string {
  if (xFormat === 'text') return place;
  if (xFormat === 'number') return formatQuantity(place, locale);
  const day = xFormat === 'day' ? 'numeric' : undefined;
  const year = brief ? undefined : 'numeric';
  return new Date(place).toLocaleDateString(locale, { year, month: 'short', day, timeZone: 'UTC' });
}

function formatValue(value: number, { currency, percent }: ChartProps, locale: string): string {
  if (currency) return formatMoney(value, currency, locale);
  return `${formatQuantity(value, locale)}${percent ? '%' : ''}`;
}

function formatTick(value: number, { currency, percent }: ChartProps, locale: string): string {
  const compact = { notation: 'compact', maximumSignificantDigits: 3 } as const;
  if (!currency) return `${value.toLocaleString(locale, compact)}${percent ? '%' : ''}`;
  const format = new Intl.NumberFormat(locale, { ...compact, style: 'currency', currency });
  return format.format(toMajorUnits(value, currency) as `${number}`);
}

function hasFractions({ data, series, currency }: ChartProps): boolean {
  if (currency) return false;
  const points = data as Record<string, unknown>[];
  return points.some((point) => series.some(({ key }) => Number(point[key] ?? 0) % 1 !== 0));
}

function drawSeries({ key, label, color }: Series, kind: ChartProps['kind']): ReactNode {
  const shared = { dataKey: key, name: label, fill: color, isAnimationActive: false };
  if (kind === 'bars') return <Bar key={key} {...shared} maxBarSize={36} radius={[3, 3, 0, 0]} />;
  if (kind === 'stacked') return <Bar key={key} {...shared} maxBarSize={36} stackId="all" />;
  return (
    <Area
      key={key}
      {...shared}
      type={kind === 'step' ? 'stepAfter' : 'linear'}
      stroke={color}
      strokeWidth={2}
      fillOpacity={0.08}
    />
  );
}

export default function ChartPlot(chart: ChartProps): ReactNode {
  const locale = useLocale();
  return (
    <ResponsiveContainer initialDimension={{ width: 320, height: 200 }}>
      <ComposedChart
        data={chart.data}
        title={chart.label}
        stackOffset="sign"
        margin={{ top: 8, right: 12, bottom: 0, left: 0 }}
      >
        <CartesianGrid vertical={false} stroke="var(--border)" />
        <XAxis
          {...AXIS}
          dataKey={chart.x}
          type={chart.xFormat === 'number' ? 'number' : 'category'}
          domain={chart.xFormat === 'number' ? ['dataMin', 'dataMax'] : undefined}
          minTickGap={16}
          tickFormatter={(place) => formatPlace(String(place), chart, locale, true)}
        />
        <YAxis
          {...AXIS}
          width="auto"
          niceTicks="snap125"
          allowDecimals={hasFractions(chart)}
          tickFormatter={(value) => formatTick(Number(value), chart, locale)}
        />
        <Tooltip
          isAnimationActive={false}
          cursor={{ stroke: 'var(--input)' }}
          contentStyle={TOOLTIP_STYLE}
          itemStyle={{ color: 'var(--foreground)', padding: 0 }}
          labelStyle={{ color: 'var(--muted-foreground)' }}
          labelFormatter={(place) => formatPlace(String(place), chart, locale, false)}
          formatter={(value) => formatValue(Number(value), chart, locale)}
        />
        {chart.series.map((series) => drawSeries(series, chart.kind))}
      </ComposedChart>
    </ResponsiveContainer>
  );
}
