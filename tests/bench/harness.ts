import { execFile } from 'node:child_process';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { promisify } from 'node:util';
import { getDatabase } from '@/db/client';
import { createApiKey } from '@/lib/auth/api-keys';
import { createOrganization } from '@/lib/auth/environments';
import { ApiClient } from '../support/api-client';
import { createDatabase, disconnect, randomSuffix, TEST_SECRET } from '../support/postgres';
import { launchServer } from '../support/product';

export const MAX_MEGABYTES = 500;

export const median = (numbers) => numbers.toSorted((first, second) => first - second)[numbers.length >> 1];

export const whole = (number) => Math.round(number).toLocaleString('en');

/** Prints a figure beside its bar, and fails the run if it is missed. */
export function judge(label, isMet, detail) {
  console.log(`  ${isMet ? 'ok    ' : 'MISSED'} ${label}: ${detail}`);
  if (!isMet) process.exitCode = 1;
}

export const newDatabase = ({ serverUrl, prefix }) =>
  createDatabase(serverUrl, `${prefix}_${randomSuffix()}`);

/** The most memory that a process has ever held, as Linux records it. */
function peakMegabytes(pid) {
  return Number(/VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))[1]) / 1024;
}

/** The production build with its pages and worker, on a new database, and a live environment in it. */
export async function startProduct(postgres) {
  const settings = { DATABASE_URL: await newDatabase(postgres), APP_SECRET: TEST_SECRET, LOG_LEVEL: 'warn' };
  const server = await launchServer(settings, { flags: process.env.BENCH_FLAGS?.split(' ') });
  await server.ready;
  server.child.stdout.pipe(process.stdout);
  Object.assign(process.env, settings);
  const { environment, token } = await getDatabase().transaction(async (db) => {
    const environment = await createOrganization(db, 'Northwind Software');
    return { environment, ...(await createApiKey(db, environment, { name: 'Benchmark', kind: 'secret' })) };
  });

  return {
    environment,
    url: server.url,
    key: token,
    sql: getDatabase().$client,
    api: new ApiClient(token, (route, init) => fetch(server.url + route, init)),
    peakMegabytes: () => peakMegabytes(server.child.pid),
    stopServer: () => server.stop(),
    async stop() {
      await disconnect();
      await server.stop();
    },
  };
}

/** Loads a usage route with wrk. `batch` is the events in each request, or 0 for a single call. */
export async function applyLoad({ url, key }, { route, customers, connections, batch = 0 }, seconds) {
  const options = ['--threads', '1', '--connections', connections, '--duration', seconds, '--timeout', '30s'];
  const script = ['--script', path.join(import.meta.dirname, 'usage.lua'), `${url}/api/v1/${route}`];
  const { stdout } = await promisify(execFile)(
    'wrk',
    [...options, ...script, '--', key, customers, batch, randomSuffix()].map(String),
  ).catch((error) =>
    Promise.reject(error.code === 'ENOENT' ? new Error('The benchmark needs wrk on the PATH.') : error),
  );
  const [requests, microseconds, p99Microseconds, failures] = stdout
    .trim()
    .split('\n')
    .at(-1)
    .split(' ')
    .map(Number);
  if (failures > 0) throw new Error(`${failures} requests to ${route} failed.`);
  const events = requests * (batch || 1);
  return { events, rate: (events * 1e6) / microseconds, p99: p99Microseconds / 1000 };
}

/**
 * Copies one customer's rows, made by the real engine, for customers 2 to `count`. Every id in them gets the
 * copy's number, inside JSON and keys too.
 */
export async function copyCustomer({ sql }, ids, tables, count) {
  const numbered = (prefix) => `'${prefix}_' || lpad(n::text, 26, '0')`;
  const text = ids.reduce(
    (inner, id) => `replace(${inner}, '${id}', ${numbered(id.split('_')[0])})`,
    'original.text',
  );
  for (const [table, changes = `'{}'`] of tables) {
    const owner = table === 'customers' ? 'id' : 'customer_id';
    await sql.unsafe(`
      insert into ${table}
      select copy.* from generate_series(2, ${count}) n,
        (select to_jsonb(source)::text as text from ${table} source where ${owner} = '${ids[0]}' offset 0) original,
        jsonb_populate_record(null::${table}, (${text})::jsonb || ${changes}) copy`);
  }
}
