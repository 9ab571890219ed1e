import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { runNode } from '../support/developer-project';
import { installPacked } from '../support/packed';
import { scratchFolder } from '../support/processes';
import { launchServer, Product, ROOT } from '../support/product';

const KEY = `sk_test_${'packed'.repeat(6)}`;

const PRICING = `import { defineCatalog } from '@billwright/sdk';
const price = { model: 'per_unit', unit_amount: '3' } as const;
export default defineCatalog({
  features: { calls: { name: 'Calls', type: 'metered' } },
  plans: { pro: { name: 'Pro', currency: 'USD', interval: 'month', amount: 2000,
    items: { calls: { included: 100, overage: 'charge', price } } } },
});`;

const MONTH = `import { createBillwright } from '@billwright/sdk';
const billing = createBillwright();
const customer = 'acme';
await billing.customers.upsert({ customer, name: 'Acme', email: 'billing@example.com' });
await billing.paymentMethods.create({ customer, provider: 'sandbox', token: 'succeeds' });
await billing.subscriptions.create({ customer, plan: 'pro' });
await billing.track({ customer, feature: 'calls', value: 100 });
for (let call = 0; call < 50; call += 1) billing.record({ customer, feature: 'calls' });
await billing.flush();
await billing.clock.advance({ to: '2025-05-01T00:00:00Z' });
for await (const { id, total, status } of billing.invoices.list({ customer, order: 'asc' })) {
  console.log(total, status, (await (await billing.invoices.getPdf({ id })).text()).slice(0, 4));
}
console.log((await billing.books.verify()).ok);`;

test(
  'both packages, packed and installed in an empty folder, bill a month',
  { timeout: 600_000 },
  async () => {
    const cwd = scratchFolder();
    await installPacked(cwd, ROOT, path.join(ROOT, 'sdk'));
    const sdk = JSON.parse(readFileSync(path.join(cwd, 'node_modules/@billwright/sdk/package.json'), 'utf8'));
    expect(sdk.dependencies).toBeUndefined();

    const installed = { cwd, bin: path.join(cwd, 'node_modules/.bin/billwright') };
    const server = await launchServer({ BOOTSTRAP_SECRET_KEY: KEY }, installed);
    onTestFinished(() => server.stop());
    await server.ready;
    expect(await (await fetch(`${server.url}/docs/errors`)).text()).toContain('idempotency_conflict');

    const sandbox = await fetch(`${server.url}/api/v1/sandboxes`, {
      method: 'POST',
      headers: { authorization: `Bearer ${KEY}` },
      body: JSON.stringify({ now: '2025-04-01T00:00:00Z' }),
    });
    const settings = { BILLWRIGHT_URL: server.url, BILLWRIGHT_KEY: (await sandbox.json()).secret_key };
    writeFileSync(path.join(cwd, 'billwright.config.ts'), PRICING);
    writeFileSync(path.join(cwd, 'month.js'), MONTH);
    expect(await new Product(['catalog', 'push'], settings, installed).exited).toMatchObject({ code: 0 });
    expect(await runNode(cwd, ['month.js'], settings)).toEqual({
      code: 0,
      output: '2000 paid %PDF\n2150 paid %PDF\ntrue',
    });
    expect(await server.stop()).toMatchObject({ code: 0 });
  },
);
