import type { ReactNode } from 'react';
import { Section } from '@/components/ui/card';
import { DateTime } from '@/components/ui/date-time';
import { humanize } from '@/components/ui/humanize';
import { Money } from '@/components/ui/money';
import { Table } from '@/components/ui/table';

type Row = Record<string, unknown>;

const ROWS_SHOWN = 5;
const AMOUNTS = ['amount', 'amount_due', 'credit_balance', 'negotiated_amount'];
const DATES = ['anchor', 'current_period_end', 'trial_end', 'issued_at', 'due_at', 'booked_on', 'timestamp'];

function inWords(value: unknown): string {
  if (typeof value !== 'object' || value === null) return String(value ?? '');
  return Object.values(value).map(inWords).filter(Boolean).join(', ');
}

function show(row: Row, key: string): ReactNode {
  const value = row[key];
  if (AMOUNTS.includes(key) && typeof value === 'number')
    return <Money amount={value} currency={String(row.currency)} />;
  // With the month in words, so that a day and a month that were swapped stand out.
  if (DATES.includes(key) && typeof value === 'string')
    return <DateTime value={value} format={key === 'timestamp' ? 'datetime' : 'date'} timeZone="UTC" />;
  return inWords(value);
}

export function UnderstoodRows({ rows: all }: { rows: Row[] }): ReactNode {
  const rows = all.slice(0, ROWS_SHOWN);
  const keys = new Set(
    rows.flatMap((row) => Object.keys(row).filter((key) => key !== 'currency' && inWords(row[key]))),
  );
  if (rows.length === 0) return null;
  return (
    <Section title="The first rows, as understood">
      <Table<Row>
        label="The first rows"
        rows={rows}
        columns={[...keys].map((key) => ({
          header: humanize(key),
          align: AMOUNTS.includes(key) ? 'end' : 'start',
          className: 'max-w-64 truncate',
          cell: (row) => show(row, key),
        }))}
      />
    </Section>
  );
}
