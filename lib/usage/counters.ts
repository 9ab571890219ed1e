// Reads and writes counters by the thousand. Plain SQL over a few large parameters costs a fraction of a built query.
import { sql, type SQL } from 'drizzle-orm';
import { type Column, columnar, columnNames } from '@/db/columnar';
import { executePrepared } from '@/db/prepared';
import type { SubscriptionPeriod } from '@/db/schema/subscriptions';
import type { Rollover } from '@/lib/billing/grants';
import type { MeteredPeriod } from '@/lib/billing/period-usage';
import type { Segments } from '@/lib/billing/segments';
import { periodKey, windowRange } from '@/lib/billing/windows';
import { Decimal, ZERO } from '@/lib/core/decimal';
import type { Context, TransactionContext } from '@/lib/operation/context';

export interface CounterKey {
  customer: string;
  feature: string;
  window: string;
  entity: string;
}

export interface Counter extends CounterKey {
  used: Decimal;
  covered: Decimal;
  rollover: Rollover | null;
  eventCount: number;
  /** In milliseconds. */
  lastAt: number | null;
  segments: Segments;
  /** Remembers the overage of the segments other than this one. See `consumedBy`. */
  paidEarlier: { segment: string; units: Decimal } | null;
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
    rollover: null,
    eventCount: 0,
    lastAt: null,
    segments: {},
    paidEarlier: null,
    version: null,
  };
}

type StoredState = {
  used: string;
  covered: string;
  rollover: Rollover | null;
  event_count: string;
  last_at: string | null;
  segments: Segments;
};

const parsed = (text: string): Decimal => (text === '0' ? ZERO : Decimal(text));

function fill(counter: Counter, row: StoredState): Counter {
  counter.used = parsed(row.used);
  counter.covered = parsed(row.covered);
  counter.rollover = row.rollover;
  counter.eventCount = Number(row.event_count);
  counter.lastAt = row.last_at === null ? null : new Date(row.last_at).getTime();
  counter.segments = row.segments;
  return counter;
}

const STATE_COLUMNS = sql.raw('used, covered, rollover, event_count, last_at, segments');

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

type StoredCounter = StoredState & Record<keyof CounterKey, string>;

const ALL_COLUMNS = sql`customer_id as customer, feature, "window", entity, ${STATE_COLUMNS}`;

export type CountedPeriod = Pick<SubscriptionPeriod, 'customerId' | 'subscriptionId' | 'number' | 'facts'>;

/** Every counter in which these periods can have usage. Unless `unpricedToo`, only of features that have a price. */
export async function readPeriodCounters(
  ctx: Context,
  periods: CountedPeriod[],
  { unpricedToo = false } = {},
): Promise<Counter[]> {
  const ranges = periods.flatMap((period) => {
    const meters = period.facts.terms.flatMap((terms) => Object.entries(terms.meters));
    const priced = new Set(meters.filter(([, { pricing }]) => pricing).map(([feature]) => feature));
    return meters
      .filter(([feature]) => unpricedToo || priced.has(feature))
      .map(([feature, { reset }]) => [period.customerId, feature, ...windowRange(reset, period)]);
  });
  if (ranges.length === 0) return [];
  // `offset 0` keeps it one index scan for each range, where the planner might read the whole table.
  const rows = await ctx.db.execute<StoredCounter>(sql`
    select distinct on (customer, feature, "window", entity) stored.* from ${jsonRows(ranges)}, lateral (
      select ${ALL_COLUMNS} from usage_counters
      where environment_id = ${ctx.environment.id} and customer_id = row ->> 0 and feature = row ->> 1
        and "window" between row ->> 2 and row ->> 3
      offset 0
    ) stored`);
  return rows.map((row) => fill(emptyCounter(row), row));
}

export function meteredPeriod(
  { subscriptionId, number, facts }: CountedPeriod,
  counters: Counter[],
): MeteredPeriod {
  return { key: periodKey(subscriptionId, number), facts, counters };
}

/** One customer's counters that meet a condition, in the order of their keys. */
export async function findCounters(ctx: Context, customerId: string, condition: SQL): Promise<Counter[]> {
  const rows = await ctx.db.execute<StoredCounter>(sql`
    select ${ALL_COLUMNS} from usage_counters
    where environment_id = ${ctx.environment.id} and customer_id = ${customerId} and ${condition}
    order by feature, "window", entity`);
  return rows.map((row) => fill(emptyCounter(row), row));
}

const KEY_COLUMNS = 4;

/** A counter's key, and what plain usage changes in it. */
const MOVING_COLUMNS: Column<Counter>[] = [
  ['customer_id', 'text', ({ customer }) => customer],
  ['feature', 'text', ({ feature }) => feature],
  ['window', 'text', ({ window }) => window],
  ['entity', 'text', ({ entity }) => entity],
  ['used', 'numeric', ({ used }) => used.toString()],
  ['event_count', 'bigint', ({ eventCount }) => eventCount],
  ['last_at', 'timestamptz', ({ lastAt }) => (lastAt === null ? null : new Date(lastAt).toISOString())],
  ['segments', 'jsonb', ({ segments }) => JSON.stringify(segments)],
];

/** Sets those of them that are no part of the key, from a row of this name. */
export function movingAssignments(source: string): SQL {
  const names = MOVING_COLUMNS.slice(KEY_COLUMNS).map(([name]) => name);
  return sql.raw(names.map((name) => `${name} = ${source}.${name}`).join(', '));
}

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
    ['rollover', 'jsonb', ({ rollover }) => rollover && JSON.stringify(rollover)],
  ];
  const [written] = await executePrepared<{ version: string }>(
    ctx.db,
    sql`
    with written as (
      insert into usage_counters (${columnNames(columns)}) ${columnar(counters, columns)}
      on conflict (environment_id, customer_id, feature, "window", entity) do update set
        ${movingAssignments('excluded')}, covered = excluded.covered, rollover = excluded.rollover
      returning xmin
    ) select xmin::text as version from written limit 1`,
  );
  return written?.version ?? null;
}
