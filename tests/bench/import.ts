// Imports a tenth of the usage rows and then all of them, each into a new server.
import { setTimeout as sleep } from 'node:timers/promises';
import { ApiClient, perUnit } from '../support/api-client';
import { judge, MAX_MEGABYTES, startProduct, whole } from './harness';

const CUSTOMERS = 200;
const ROWS = 1_000_000;
const SPAN_MS = 60 * 86_400_000;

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

async function prepareSandbox(product) {
  const { secret_key: key } = await product.api.post('/sandboxes', { now: '2025-04-02T00:00:00Z' });
  const api = new ApiClient(key, (route, init) => fetch(product.url + route, init));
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

async function timeImport(postgres, count) {
  const product = await startProduct(postgres);
  try {
    const api = await prepareSandbox(product);
    const file = usageFile(count);
    const startedAt = performance.now();
    let run = await api.post('/imports/usage?background=true', file);
    while (run.status === 'running') {
      await sleep(200);
      run = await api.get(`/imports/${run.id}`);
    }
    const seconds = (performance.now() - startedAt) / 1000;
    const [{ stored }] = await product.sql`select count(*)::int as stored from usage_events`;
    const megabytes = product.peakMegabytes();
    judge(`${whole(count)} rows`, stored === count, `${whole(stored)} stored in ${seconds.toFixed(1)} s`);
    judge(`memory for ${whole(count)}`, megabytes < MAX_MEGABYTES, `${whole(megabytes)} MB at most`);
    return seconds;
  } finally {
    await product.stop();
  }
}

export async function benchmarkImport(postgres) {
  const [small, large] = [await timeImport(postgres, ROWS / 10), await timeImport(postgres, ROWS)];
  judge('growth', large <= 12 * small, `10× the rows take ${(large / small).toFixed(1)}× as long`);
}
