// Reads and writes counters by the thousand. Plain SQL over a few large parameters costs a fraction of a built query.
import { type SQL, sql } from 'drizzle-orm';
import { type Column, columnar, columnNames } from '@/db/columnar';
import { executePrepared } from '@/db/prepared';
import type { RatedSpan } from '@/lib/billing/overage';
import { Decimal, ZERO } from '@/lib/core/decimal';
import type { CounterParts } from '@/lib/core/usage';
import type { Context, TransactionContext } from '@/lib/operation/context';
import { windowRange } from './entitlements/windows';

export interface CounterKey {
  customer: string;
  feature: string;
  window: string;
  entity: string;
}

export interface Counter extends CounterKey {
  used: Decimal;
  covered: Decimal;
  rolledOver: Decimal;
  eventCount: number;
  /** In milliseconds. */
  lastAt: number | null;
  parts: CounterParts;
  /** Its row's `xmin`, which any write changes. Known only once this process has written it. */
  version: string | null;
}

export function counterId({ customer, feature, window, entity }: CounterKey): string {
  return `${customer} ${feature} ${window} ${entity}`;
}

export function emptyCounter({ customer, feature, window, entity }: CounterKey): Counter {
  return {
    customer,
    feature,
    window,
    entity,
    used: ZERO,
    covered: ZERO,
    rolledOver: ZERO,
    eventCount: 0,
    lastAt: null,
    parts: {},
    version: null,
  };
}

type StoredState = {
  used: string;
  covered: string;
  rolled_over: string;
  event_count: string;
  last_at: string | null;
  parts: CounterParts;
};

const parsed = (text: string): Decimal => (text === '0' ? ZERO : Decimal(text));

function fill(counter: Counter, row: StoredState): Counter {
  counter.used = parsed(row.used);
  counter.covered = parsed(row.covered);
  counter.rolledOver = parsed(row.rolled_over);
  counter.eventCount = Number(row.event_count);
  counter.lastAt = row.last_at === null ? null : new Date(row.last_at).getTime();
  counter.parts = row.parts;
  return counter;
}

const STATE_COLUMNS = sql.raw('used, covered, rolled_over, event_count, last_at, parts');

/** Rows of text values as a table, each row a JSON array, with its place from 1 as `position`. */
export function jsonRows(rows: unknown[][]): SQL {
  return sql`jsonb_array_elements(${JSON.stringify(rows)}::jsonb) with ordinality as wanted(row, position)`;
}

/** Fills in those of these counters that are stored. */
export async function readCounters(ctx: Context, counters: Counter[]): Promise<void> {
  if (counters.length === 0) return;
  const keys = counters.map(({ customer, feature, window, entity }) => [customer, feature, window, entity]);
  // The limit keeps it one index lookup for each key, whatever the planner believes about the table.
  const rows = await executePrepared<StoredState & { position: number }>(
    ctx.db,
    sql`
    select position::int, stored.* from ${jsonRows(keys)}, lateral (
      select ${STATE_COLUMNS} from usage_counters
      where environment_id = ${ctx.environment.id} and customer_id = row ->> 0 and feature = row ->> 1
        and "window" = row ->> 2 and entity = row ->> 3
      limit 1
    ) stored`,
  );
  for (const row of rows) {
    const counter = counters[row.position - 1];
    if (counter) fill(counter, row);
  }
}

/** Every counter that the priced features of these spans are rated from. */
export async function readSpanCounters(
  ctx: Context,
  spans: { customer: string; span: RatedSpan }[],
): Promise<Counter[]> {
  const ranges = spans.flatMap(({ customer, span }) =>
    Object.entries(span.meters)
      .filter(([, meter]) => meter.pricing)
      .map(([feature, meter]) => [customer, feature, ...windowRange(meter.reset, span)]),
  );
  if (ranges.length === 0) return [];
  const rows = await ctx.db.execute<StoredState & Record<keyof CounterKey, string>>(sql`
    select distinct stored.* from ${jsonRows(ranges)}, lateral (
      select customer_id as customer, feature, "window", entity, ${STATE_COLUMNS} from usage_counters
      where environment_id = ${ctx.environment.id} and customer_id = row ->> 0 and feature = row ->> 1
        and "window" between row ->> 2 and row ->> 3
      offset 0
    ) stored`);
  return rows.map((row) => fill(emptyCounter(row), row));
}

/** A counter's key, and what plain usage changes in it. */
const MOVING_COLUMNS: Column<Counter>[] = [
  ['customer_id', 'text', ({ customer }) => customer],
  ['feature', 'text', ({ feature }) => feature],
  ['window', 'text', ({ window }) => window],
  ['entity', 'text', ({ entity }) => entity],
  ['used', 'numeric', ({ used }) => used.toString()],
  ['event_count', 'bigint', ({ eventCount }) => eventCount],
  ['last_at', 'timestamptz', ({ lastAt }) => (lastAt === null ? null : new Date(lastAt).toISOString())],
  ['parts', 'jsonb', ({ parts }) => JSON.stringify(parts)],
];

/** Those columns, for rows that each hold a counter. */
export function movingColumnsOf<Row extends { counter: Counter }>(): Column<Row>[] {
  return MOVING_COLUMNS.map(([name, type, read]) => [
    name,
    type,
    ({ counter }, index) => read(counter, index),
  ]);
}

/** Answers with the version that they all have now. */
export async function writeCounters(ctx: TransactionContext, counters: Counter[]): Promise<string | null> {
  if (counters.length === 0) return null;
  const columns: Column<Counter>[] = [
    ...MOVING_COLUMNS,
    ['environment_id', 'text', () => ctx.environment.id],
    ['covered', 'numeric', ({ covered }) => covered.toString()],
    ['rolled_over', 'numeric', ({ rolledOver }) => rolledOver.toString()],
  ];
  const [written] = await executePrepared<{ version: string }>(
    ctx.db,
    sql`
    with written as (
      insert into usage_counters (${columnNames(columns)}) ${columnar(counters, columns)}
      on conflict (environment_id, customer_id, feature, "window", entity) do update set
        used = excluded.used, covered = excluded.covered, rolled_over = excluded.rolled_over,
        event_count = excluded.event_count, last_at = excluded.last_at, parts = excluded.parts
      returning xmin
    ) select xmin::text as version from written limit 1`,
  );
  return written?.version ?? null;
}
