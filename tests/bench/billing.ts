import { setTimeout as sleep } from 'node:timers/promises';
import { perUnit } from '../support/api-client';
import { applyLoad, copyCustomer, judge, MAX_MEGABYTES, median, startProduct, whole } from './harness';

const SIZES = (process.env.BENCH_SUBSCRIPTIONS ?? '10000,100000').split(',').map(Number);
const BASELINE_INVOICES = 10_000;
const BASELINE_CONNECTIONS = 3;
const CHECKS = { route: 'check', customers: 1000, connections: 64 };
/** Spreads the customers who are checked evenly through the run, where they would otherwise all come first. */
const SHUFFLING_PRIME = 7919;
const CHECK_SECONDS = 3;

/** Subscriptions with overage, whose period has ended but which are not yet marked as due. */
async function seed(product, count) {
  const { api, sql } = product;
  await api.addFeature('calls', 'metered');
  await api.addPlan('pro', 4900, {
    items: [{ feature: 'calls', included: 100, overage: 'charge', price: perUnit(2) }],
  });
  const customer = await api.addCustomer({ external_id: 'c1', card: null });
  const subscription = await api.subscribe('pro', { customer: 'c1', collection: 'invoice' });
  await api.post('/track', { customer: 'c1', feature: 'calls', value: 350 });

  await sql`
    update subscriptions set next_action_at = null, anchor = current_period_start, intervals_from_anchor = 0,
      current_period_end = current_period_start, current_period_start = current_period_start - interval '1 month'`;
  const [{ start, end, earlier }] = await sql`
    select facts ->> 'start' as start, facts #>> '{interval,end}' as end,
      to_char(starts_at at time zone 'UTC' - interval '1 month', 'YYYY-MM-DD"T"HH24:MI:SS.MS"Z"') as earlier
    from subscription_periods`;
  await sql`
    update subscription_periods set ends_at = starts_at, starts_at = ${earlier},
      facts = replace(replace(facts::text, ${start}, ${earlier}), ${end}, ${start})::jsonb`;
  await sql`update usage_counters set segments = replace(segments::text, ${start}, ${earlier})::jsonb`;
  const [period] = await sql`select id from subscription_periods`;
  const tables = [
    [
      'customers',
      `jsonb_build_object('external_id', 'c' || 1 + (n - 1)::bigint * ${SHUFFLING_PRIME} % ${count})`,
    ],
    ['subscriptions'],
    // The first invoice is not copied, so no copy's period may claim its lines.
    [
      'subscription_periods',
      `jsonb_build_object('entries', replace(original.text::jsonb ->> 'entries', '"invoice"', '"inherited"')::jsonb)`,
    ],
    ['usage_events'],
    ['usage_counters'],
  ];
  await copyCustomer(product, [customer.id, subscription.id, period.id], tables, count);
  await sql`vacuum analyze`;
}

const issuedSoFar = async ({ sql }) =>
  Number((await sql`select last_number from number_series where kind = 'invoice'`)[0].last_number);

/** From the moment that all fall due until the last has its invoice, with the worker's other duties going on. */
async function timeBillingRun(product, count, meanwhile) {
  const target = (await issuedSoFar(product)) + count;
  await product.sql`update subscriptions set next_action_at = current_period_end`;
  const startedAt = performance.now();
  const isRunning = async () => (await issuedSoFar(product)) < target;
  await meanwhile?.(isRunning);
  while (await isRunning()) await sleep(100);
  return (performance.now() - startedAt) / 1000;
}

/** Bare Node writing one real invoice's rows again and again, in a transaction each, with no reading or arithmetic. */
async function baselineRate({ sql }) {
  const [{ invoice, lines, entry, postings }] = await sql`
    select to_jsonb(invoice)::text as invoice, to_jsonb(entry)::text as entry,
      (select jsonb_agg(line)::text from invoice_lines line where invoice_id = invoice.id) as lines,
      (select jsonb_agg(posting)::text from journal_lines posting where entry_id = entry.id) as postings
    from invoices invoice join journal_entries entry on entry.cause_id = invoice.id
    where reason = 'subscription_renewal' limit 1`;
  const [original, originalEntry] = [JSON.parse(invoice), JSON.parse(entry)];
  const asParameters = (row) =>
    Object.fromEntries(
      Object.entries(row).map(([column, value]) => [
        column,
        value && typeof value === 'object' ? JSON.stringify(value) : value,
      ]),
    );
  const [lineRows, postingRows] = [
    JSON.parse(lines).map(asParameters),
    JSON.parse(postings).map(asParameters),
  ];
  const invoiceRow = asParameters({ ...original, next_collection_at: null });

  let written = 0;
  const writeInvoices = async () => {
    while (written < BASELINE_INVOICES) {
      written += 1;
      const [id, entryId] = [`inv_baseline_${written}`, `je_baseline_${written}`];
      await sql.begin(async (tx) => {
        const [{ last_number: sequence }] =
          await tx`update number_series set last_number = last_number + 1 where kind = 'invoice' returning last_number`;
        await tx`insert into invoices ${tx({ ...invoiceRow, id, sequence, number: `B-${sequence}`, link_token: id, transfer_reference: id })}`;
        await tx`insert into invoice_lines ${tx(lineRows.map((line) => ({ ...line, invoice_id: id })))}`;
        await tx`insert into journal_entries ${tx({ ...originalEntry, id: entryId, cause_id: id })}`;
        await tx`insert into journal_lines ${tx(postingRows.map((posting) => ({ ...posting, entry_id: entryId })))}`;
      });
    }
  };
  const startedAt = performance.now();
  await Promise.all(Array.from({ length: BASELINE_CONNECTIONS }, writeInvoices));
  return BASELINE_INVOICES / ((performance.now() - startedAt) / 1000);
}

async function measureRun(postgres, count) {
  const product = await startProduct(postgres);
  try {
    await seed(product, count);
    const seconds = await timeBillingRun(product, count);
    const megabytes = product.peakMegabytes();
    const [{ wrong }] =
      await product.sql`select count(*)::int as wrong from invoices where reason = 'subscription_renewal' and total <> 5400`;
    const { ok, problems } = await product.api.post('/books/verify');
    judge(
      `the books after ${whole(count)}`,
      ok && wrong === 0,
      problems[0] ?? `${wrong} invoices with a wrong total`,
    );
    judge(`memory for ${whole(count)}`, megabytes < MAX_MEGABYTES, `${whole(megabytes)} MB at most`);

    // The baseline must not share the machine with the run's remaining events.
    await product.stopServer();
    const [rate, baseline] = [count / seconds, await baselineRate(product)];
    judge(
      `${whole(count)} renewals`,
      rate >= baseline / 2,
      `${(rate / baseline).toFixed(2)}× (bar 0.5×), ${whole(rate)} a second against ${whole(baseline)}`,
    );
    return seconds;
  } finally {
    await product.stop();
  }
}

async function measureChecks(postgres, count) {
  const product = await startProduct(postgres);
  try {
    await seed(product, count);
    const p99 = async () => (await applyLoad(product, CHECKS, CHECK_SECONDS)).p99;
    await p99();
    const idle = median([await p99(), await p99(), await p99()]);
    const during = [];
    await timeBillingRun(product, count, async (isRunning) => {
      while (during.length < 5 && (await isRunning())) during.push(await p99());
    });
    const busy = median(during);
    judge(
      'check during a run',
      busy <= 3 * idle,
      `p99 ${busy.toFixed(1)} ms against ${idle.toFixed(1)} ms idle, ${(busy / idle).toFixed(1)}× (bar 3×)`,
    );
  } finally {
    await product.stop();
  }
}

export async function benchmarkBilling(postgres) {
  const seconds = [];
  for (const count of SIZES) seconds.push(await measureRun(postgres, count));
  if (SIZES.length > 1) {
    const [growth, sizeGrowth] = [seconds[1] / seconds[0], SIZES[1] / SIZES[0]];
    judge(
      'growth',
      growth <= 1.2 * sizeGrowth,
      `${sizeGrowth}× the subscriptions take ${growth.toFixed(1)}× as long`,
    );
  }
  await measureChecks(postgres, SIZES[0]);
}
