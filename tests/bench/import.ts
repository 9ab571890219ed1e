// Imports a tenth of the usage rows and then all of them, each into a new server, and checks time and memory.
// npx tsx tests/bench/import.ts [rows] [--web]     With --web the pages run too, which needs `npm run build`.
import { readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { parseArgs } from 'node:util';
import { buildServerIfNeeded } from '@/bin/setup/build.js';
import { closeDatabase, getDatabase } from '@/db/client';
import { migrateDatabase } from '@/db/migrate';
import { createApiKey } from '@/lib/auth/api-keys';
import { createOrganization } from '@/lib/auth/environments';
import { ApiClient, perUnit } from '../support/api-client';
import { createDatabase, startTestPostgres, TEST_SECRET, withConnection } from '../support/postgres';
import { launchServer, ROOT } from '../support/product';

const CUSTOMERS = 200;
const MAX_MEGABYTES = 500;
const MAX_SLOWDOWN = 12;
const SPAN_MS = 60 * 86_400_000;

const { values: flags, positionals } = parseArgs({
  options: { web: { type: 'boolean' } },
  allowPositionals: true,
});
const rows = Number(positionals[0] ?? 1_000_000);

const table = (header, count, line) =>
  Buffer.from([header, ...Array.from({ length: count }, (_, n) => line(n))].join('\n'));

/** Sixty days of events, half of them history. They have no ids, which is the harder case. */
function usageFile(count) {
  const timeOf = (n) => new Date(Date.UTC(2025, 1, 1) - 1 + Math.floor((SPAN_MS * n) / count)).toISOString();
  return table(
    'customer,feature,value,timestamp',
    count,
    (n) => `customer-${n % CUSTOMERS},api_calls,${(n % 9) + 1},${timeOf(n)}`,
  );
}

/** The most memory that a process has held, as Linux records it. */
function peakMegabytes(pid) {
  return Math.round(Number(/VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))[1]) / 1024);
}

async function prepareSandbox(server) {
  const { token } = await getDatabase().transaction(async (db) =>
    createApiKey(db, await createOrganization(db, 'Benchmark'), { name: 'Benchmark', kind: 'secret' }),
  );
  const clientFor = (key) => new ApiClient(key, (path, init) => fetch(server.url + path, init));
  const api = clientFor(
    (await clientFor(token).post('/sandboxes', { now: '2025-04-02T00:00:00Z' })).secret_key,
  );
  await api.addFeature('api_calls', 'metered');
  await api.addPlan('metered', 1000, {
    items: [{ feature: 'api_calls', overage: 'charge', price: perUnit(1) }],
  });
  await api.post(
    '/imports/customers',
    table('id,name,email', CUSTOMERS, (n) => `customer-${n},Shop ${n},shop${n}@example.com`),
  );
  await api.post(
    '/imports/subscriptions',
    table('customer,plan,anchor', CUSTOMERS, (n) => `customer-${n},metered,2025-01-03`),
  );
  return api;
}

async function measure({ serverUrl, prefix }, count) {
  const settings = {
    DATABASE_URL: await createDatabase(serverUrl, `${prefix}_${count}`),
    APP_SECRET: TEST_SECRET,
  };
  Object.assign(process.env, settings);
  await migrateDatabase(settings.DATABASE_URL, ROOT);
  const server = await launchServer(settings, { flags: flags.web ? [] : ['--no-web'] });
  try {
    const api = await prepareSandbox(await server.ready);
    const file = usageFile(count);
    const started = performance.now();
    let run = await api.post('/imports/usage?background=true', file);
    while (run.status === 'running') {
      await sleep(200);
      run = await api.get(`/imports/${run.id}`);
    }
    const seconds = Number(((performance.now() - started) / 1000).toFixed(1));
    const [{ stored }] = await withConnection(
      settings.DATABASE_URL,
      (sql) => sql`select count(*)::int as stored from usage_events`,
    );
    if (stored !== count)
      throw new Error(`Only ${stored} of ${count} rows were stored: ${JSON.stringify(run)}`);
    return {
      rows: count,
      fileMegabytes: Math.round(file.length / 2 ** 20),
      seconds,
      peakMegabytes: peakMegabytes(server.child.pid),
    };
  } finally {
    await server.stop();
    await closeDatabase();
  }
}

await buildServerIfNeeded();
const postgres = await startTestPostgres();
try {
  const [small, large] = [await measure(postgres, rows / 10), await measure(postgres, rows)];
  const slowdown = large.seconds / small.seconds;
  console.table([small, large]);
  console.log(
    `Ten times the rows took ${slowdown.toFixed(1)} times as long (the target is at most ${MAX_SLOWDOWN}).`,
  );
  console.log(`The server's peak was ${large.peakMegabytes} MB (the target is under ${MAX_MEGABYTES}).`);
  if (slowdown > MAX_SLOWDOWN || large.peakMegabytes >= MAX_MEGABYTES) process.exitCode = 1;
} finally {
  await postgres.stop();
}
