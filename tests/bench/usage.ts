import { fork } from 'node:child_process';
import { once } from 'node:events';
import path from 'node:path';
import pLimit from 'p-limit';
import { applyLoad, judge, MAX_MEGABYTES, median, newDatabase, startProduct, whole } from './harness';

const CUSTOMERS = 1000;
const STORED_EVENTS = 10_000_000;
/** A minute on each side, in which batches bring on a checkpoint of their own. */
const SUSTAINED_ROUNDS = 12;
const [ROUNDS, SECONDS, WARM_UP_SECONDS] = [3, 5, 2];

const LOADS = [
  { name: 'check', route: 'check', customers: CUSTOMERS, connections: 64, bar: 0.4 },
  { name: 'track', route: 'track', customers: CUSTOMERS, connections: 64, bar: 2 },
  { name: 'track, one customer', route: 'track', customers: 1, connections: 64, bar: 4 },
  {
    name: 'batches of 1,000',
    route: 'usage_events',
    customers: CUSTOMERS,
    connections: 4,
    batch: 1000,
    bar: 0.4,
  },
];

async function startSeededProduct(postgres) {
  const product = await startProduct(postgres);
  const { api } = product;
  await api.addFeature('calls', 'metered');
  await api.addPlan('free', 0, { items: [{ feature: 'calls', included: 1e12 }] });
  const names = Array.from({ length: CUSTOMERS }, (_, index) => `c${index + 1}`);
  await pLimit(4).map(names, async (customer) => {
    await api.addCustomer({ external_id: customer, card: null });
    await api.subscribe('free', { customer });
  });
  return product;
}

/** Loads the two in turn, so that both meet the same noise. */
async function alternate(load, first, second, count, seconds) {
  const rounds = [];
  for (let round = 0; round < count; round += 1) {
    rounds.push([await applyLoad(first, load, seconds), await applyLoad(second, load, seconds)]);
  }
  return rounds;
}

async function compare(load, first, second) {
  await alternate(load, first, second, 1, WARM_UP_SECONDS);
  const rounds = await alternate(load, first, second, ROUNDS, SECONDS);
  return {
    ratio: median(rounds.map(([ours, theirs]) => ours.rate / theirs.rate)),
    rates: [0, 1].map((side) => whole(median(rounds.map((round) => round[side].rate)))),
    p99: whole(median(rounds.map(([ours]) => ours.p99))),
  };
}

export async function benchmarkUsage(postgres) {
  const product = await startSeededProduct(postgres);
  const child = fork(path.join(import.meta.dirname, 'usage-baseline.ts'), [
    await newDatabase(postgres),
    String(CUSTOMERS),
  ]);
  try {
    const [port] = await once(child, 'message');
    for (const load of LOADS) {
      const { ratio, rates, p99 } = await compare(load, product, {
        url: `http://127.0.0.1:${port}`,
        key: 'none',
      });
      judge(
        load.name,
        ratio >= load.bar,
        `${ratio.toFixed(2)}× (bar ${load.bar}×), ${rates[0]} a second against ${rates[1]}, p99 ${p99} ms`,
      );
    }
    judge('memory', product.peakMegabytes() < MAX_MEGABYTES, `${whole(product.peakMegabytes())} MB at most`);
    const { ok, problems } = await product.api.post('/books/verify');
    judge('the books', ok, problems[0] ?? 'every counter equals its events');
  } finally {
    child.kill();
    await product.stop();
  }
}

/** Events of the past 90 days. Only their bulk matters here, so they have no counters. */
async function storeHistory({ sql, environment }) {
  await sql`
    insert into usage_events (
      environment_id, customer_id, feature, id, timestamp, created_at, sequence, kind, value, "window", per_entity, span, delta, covered
    )
    select ${environment.id}, ids[1 + n % ${CUSTOMERS}], 'calls', (random() * 1e9)::bigint || '-past-' || n, at, at, n, 'use', 1, 'past', false, 'past', 1, 0
    from (select array_agg(id) as ids from customers) everyone, generate_series(1, ${STORED_EVENTS}::int) n,
      lateral (select now() - interval '90 days' * (1 - n::float / ${STORED_EVENTS}) as at) moment`;
  await sql`vacuum analyze usage_events`;
}

/**
 * After a checkpoint, Postgres logs each index page whole when it is first touched, which costs a large index more.
 * So this starts at one, and averages over every round: a median would leave the slow ones out.
 */
async function compareSustained(load, full, empty) {
  await alternate(load, full, empty, 1, WARM_UP_SECONDS);
  await full.sql`checkpoint`;
  const rounds = await alternate(load, full, empty, load.batch ? SUSTAINED_ROUNDS : ROUNDS, SECONDS);
  const rates = [0, 1].map(
    (side) => rounds.reduce((sum, round) => sum + round[side].rate, 0) / rounds.length,
  );
  const worst = Math.min(...rounds.map(([ours, theirs]) => ours.rate / theirs.rate));
  return { ratio: rates[0] / rates[1], rates: rates.map(whole), worst };
}

export async function benchmarkHistory(postgres) {
  const empty = await startSeededProduct(postgres);
  const full = await startSeededProduct(postgres);
  try {
    await storeHistory(full);
    for (const load of LOADS) {
      const { ratio, rates, worst } = await compareSustained(load, full, empty);
      judge(
        load.name,
        ratio >= 0.8,
        `${ratio.toFixed(2)}× with ${whole(STORED_EVENTS)} events stored, ${rates[0]} a second against ${rates[1]}, ${worst.toFixed(2)}× in the worst round`,
      );
    }
  } finally {
    await Promise.all([empty.stop(), full.stop()]);
  }
}
