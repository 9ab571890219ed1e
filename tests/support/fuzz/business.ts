import { onTestFinished } from 'vitest';
import { getDatabase } from '@/db/client';
import { perUnit } from '../api-client';
import { createSandbox } from '../sandbox';

const sql = () => getDatabase().$client;

/** A sandbox with a little of everything that takes several steps to make. */
export async function createBusiness() {
  const box = await createSandbox('2025-04-01', { verify: false });
  const { environment } = await box.context();
  // Nothing that was made up here may be delivered by another test's worker.
  onTestFinished(async () => {
    const endpoints = await box.all('/webhook_endpoints');
    for (const { id } of endpoints) await box.delete(`/webhook_endpoints/${id}`);
  });

  await box.addFeature('seats', 'entity');
  await box.addFeature('calls', 'metered');
  const items = [
    { feature: 'seats', included: 2, price: perUnit(500) },
    { feature: 'calls', included: 100, price: perUnit(2) },
  ];
  await box.addPlan('team', 1000, { items });
  await box.addPlan('scale', 9000, { items });
  await box.post('/coupons', { key: 'launch', percent: '10', duration: 'once' });
  for (const customer of ['acme', 'globex', 'initech']) {
    await box.addCustomer({ external_id: customer });
    await box.subscribe('team', { customer });
    await box.issueInvoice(5000, { customer });
    await box.post('/invoices', {
      customer,
      currency: 'USD',
      lines: [{ description: 'Draft', quantity: 1, unit_amount: '700' }],
    });
  }
  await box.addCustomer({ external_id: 'newcomer' });
  return { box, environment };
}

/** Returns a function that lists what an environment holds now: a table's name to its rows' references. */
export async function referenceReader(environment) {
  const tables = await sql()`
    select table_name as name, bool_or(column_name = 'key') as has_key from information_schema.columns
    join pg_class on relname = table_name and relnamespace = 'public'::regnamespace and not relispartition
    where table_schema = 'public' and table_name not in ('api_keys', 'request_logs', 'audit_entries')
    group by 1 having count(*) filter (where column_name in ('id', 'environment_id')) = 2 order by 1`;
  const selects = tables.map(
    ({ name, has_key }) => `select '${name}' as name, array(
      select ${has_key ? 'key' : 'id'}::text from "${name}" where environment_id = $1 order by id limit 8) as found`,
  );
  return async () => {
    const rows = await sql().unsafe(selects.join(' union all '), [environment.id]);
    return new Map(rows.map(({ name, found }) => [name, found]));
  };
}
