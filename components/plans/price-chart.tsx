'use client';

import { type ReactNode, useState } from 'react';
import { Card } from '@/components/ui/card';
import { Chart } from '@/components/ui/chart';
import { Input, Select } from '@/components/ui/input';
import { Money } from '@/components/ui/money';
import type { CardItem } from './describe-item';
import { costAt, priceCurve } from './price-curve';

interface PriceChartProps {
  items: CardItem[];
  /** The plan's fixed fee, which every total includes. */
  fee: number;
  currency: string;
}

export function PriceChart({ items, fee, currency }: PriceChartProps): ReactNode {
  const [chosen, setChosen] = useState<string>();
  const [tried, setTried] = useState('10');
  const priced = items.flatMap(({ price, ...item }) =>
    price && item.included !== 'unlimited' ? [{ ...item, price }] : [],
  );
  const item = priced.find(({ feature }) => feature === chosen) ?? priced[0];
  if (!item) return null;

  const triedCost = /^\d{1,15}(\.\d{1,6})?$/.test(tried) ? costAt(item, tried) : undefined;
  return (
    <Card className="flex flex-col gap-3 rounded-xl">
      <div className="flex items-center justify-between gap-3">
        <h2 className="shrink-0 font-semibold">Price by quantity</h2>
        {priced.length > 1 && (
          <Select
            aria-label="Feature on the chart"
            options={priced.map(({ feature, name }) => ({ value: feature, label: name }))}
            value={item.feature}
            onChange={(event) => setChosen(event.target.value)}
          />
        )}
      </div>
      <Chart
        label={`What a period costs, by ${item.name}`}
        kind="area"
        height={170}
        data={priceCurve(item).map(({ quantity, cost }) => ({ quantity, total: fee + cost }))}
        x="quantity"
        xFormat="number"
        series={[{ key: 'total', label: 'Total' }]}
        currency={currency}
      />
      <div className="flex items-center gap-2">
        <Input
          aria-label="Quantity to try"
          inputMode="decimal"
          className="w-24 shrink-0"
          value={tried}
          onChange={(event) => setTried(event.target.value)}
        />
        <span className="text-muted-foreground grow truncate">{item.name}</span>
        <output aria-label="Total for that quantity" className="font-semibold">
          {triedCost === undefined ? '—' : <Money amount={fee + triedCost} currency={currency} />}
        </output>
      </div>
      {fee > 0 && <p className="text-muted-foreground -mt-1 text-xs">Totals include the fixed fee.</p>}
    </Card>
  );
}
