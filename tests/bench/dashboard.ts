import { setTimeout as sleep } from 'node:timers/promises';
import { createOperator } from '../support/operator';
import { judge, median, startProduct, whole } from './harness';

const CUSTOMERS = Number(process.env.BENCH_CUSTOMERS ?? 100_000);
const INVOICES_EACH = 10;
const ROUNDS = 15;

const numbered = (prefix, number) => `'${prefix}_' || lpad((${number})::text, 26, '0')`;
const CUSTOMER = `1 + (n - 1) % ${CUSTOMERS}`;

/** Copies the one row that `where` picks, with the columns in `changes` worked out from the copy's number, `n`. */
async function multiply(tx, table, where, count, changes) {
  const columns =
    await tx`select attname from pg_attribute where attrelid = ${table}::regclass and attnum > 0 and not attisdropped order by attnum`;
  const values = columns.map(({ attname }) => changes[attname] ?? `original."${attname}"`);
  await tx.unsafe(
    `insert into ${table} select ${values} from generate_series(1, ${count}) n, (select * from ${table} where ${where} offset 0) original`,
  );
}

/** Copies of one customer whom the real engine billed. One invoice in a hundred is still open. */
async function fillLarge({ sql }, { api }) {
  await api.addPlan('pro', 4900);
  const customer = await api.addCustomer();
  await api.subscribe('pro');
  const theirs = `customer_id = '${customer.id}'`;
  const [{ id: invoice }] = await api.invoices();
  const invoices = CUSTOMERS * INVOICES_EACH;
  const owner = { customer_id: numbered('cus', CUSTOMER) };
  const ofSubscription = { ...owner, subscription_id: numbered('sub', CUSTOMER) };
  const issued = `original.created_at - interval '1 month' * ((${invoices} - n) / ${CUSTOMERS})`;
  const ifOpen = (open, paid) => `case when n % 100 = 0 then ${open} else ${paid} end`;

  await sql.begin(async (tx) => {
    // Foreign keys would double the time, and these rows are right by construction.
    await tx`set local session_replication_role = replica`;
    const name = `initcap(translate(left(md5(n::text), 7), '0123456789', 'lmnorstuiy'))`;
    await multiply(tx, 'customers', `id = '${customer.id}'`, CUSTOMERS, {
      id: numbered('cus', 'n'),
      external_id: `'c' || n`,
      name: `${name} || ' Ltd'`,
      email: `lower(${name}) || '@example.com'`,
    });
    await multiply(tx, 'subscriptions', theirs, CUSTOMERS, { ...owner, id: numbered('sub', 'n') });
    await multiply(tx, 'invoices', theirs, invoices, {
      ...ofSubscription,
      ...Object.fromEntries(
        ['id', 'link_token', 'transfer_reference'].map((column) => [column, numbered('inv', 'n')]),
      ),
      sequence: 'n + 1',
      number: `'INV-' || to_char(n + 1, 'FM0000000')`,
      issued_at: issued,
      due_at: issued,
      status: ifOpen(`'open'`, `'paid'`),
      amount_paid: ifOpen(0, 'total'),
      amount_due: ifOpen('total', 0),
    });
    await multiply(tx, 'invoice_lines', `invoice_id = '${invoice}'`, invoices, {
      invoice_id: numbered('inv', 'n'),
    });
    await multiply(tx, 'payments', theirs, invoices, {
      ...owner,
      id: numbered('pay', 'n'),
      invoice_id: numbered('inv', 'n'),
      provider_reference: numbered('ref', 'n'),
    });
  });
  await sql`vacuum analyze`;
  return {
    customer: `cus_${'1'.padStart(26, '0')}`,
    name: (await api.get('/customers/c77')).name.slice(0, 6),
    number: '0004217',
  };
}

async function fillDemo({ api }) {
  await api.post('/demo');
  while ((await api.get('/demo')).status === 'filling') await sleep(500);
  const [invoice] = await api.all('/invoices?status=paid');
  return {
    customer: invoice.customer,
    name: invoice.customer_name.slice(0, 6),
    number: invoice.number.slice(-6),
  };
}

const VIEWS = {
  'home page': () => '/',
  customers: () => '/customers',
  'customers by name': () => '/customers?sort=name&order=asc',
  subscriptions: () => '/subscriptions',
  invoices: () => '/invoices',
  'overdue invoices': () => '/invoices?status=overdue',
  payments: () => '/payments',
  'search for a customer': ({ name }) => `/customers?search=${encodeURIComponent(name)}`,
  'search for an invoice': ({ number }) => `/invoices?search=${number}`,
  'search everything': ({ name }) => `/api/v1/search?query=${encodeURIComponent(name)}`,
  "a customer's page": ({ customer }) => `/customers/${customer}`,
};

async function timeView({ url }, { operator, samples }, view) {
  const cookie = operator.cookies.map(({ name, value }) => `${name}=${value}`).join('; ');
  const startedAt = performance.now();
  const response = await fetch(url + view(samples), {
    headers: { cookie, authorization: `Bearer ${operator.api.key}` },
    redirect: 'error',
  });
  // A page that fails while it streams has already sent its 200, and marks the failure with a digest.
  const [digest] = /data-dgst="\d+/.exec(await response.text()) ?? [];
  if (!response.ok || digest) throw new Error(`${view(samples)} failed: ${digest ?? response.status}.`);
  return performance.now() - startedAt;
}

export async function benchmarkDashboard(postgres) {
  const sites = [];
  try {
    for (const fill of [(_, operator) => fillDemo(operator), fillLarge]) {
      const product = await startProduct(postgres);
      const site = { product, operator: await createOperator({ baseURL: product.url }) };
      sites.push(site);
      site.samples = await fill(product, site.operator);
    }
    for (const [name, view] of Object.entries(VIEWS)) {
      const rounds = [];
      for (let round = 0; round < ROUNDS; round += 1) {
        rounds.push([
          await timeView(sites[0].product, sites[0], view),
          await timeView(sites[1].product, sites[1], view),
        ]);
      }
      const [demo, large] = [0, 1].map((side) => median(rounds.map((round) => round[side])));
      judge(
        name,
        large <= 3 * demo,
        `${(large / demo).toFixed(1)}× (bar 3×), ${whole(large)} ms against ${whole(demo)} ms`,
      );
    }
  } finally {
    await Promise.all(sites.map(({ product }) => product.stop()));
  }
}
