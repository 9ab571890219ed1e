import { cpSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { afterAll, beforeAll, expect, onTestFinished, test, vi } from 'vitest';
import { freePort } from '@/lib/server/free-port';
import { serveApi } from '../support/api-server';
import { runNode, setUpProject, writeQuickStart } from '../support/developer-project';
import { temporaryFolder } from '../support/postgres';
import { runCommand } from '../support/processes';
import { Product, ROOT } from '../support/product';
import { createSandbox } from '../support/sandbox';
import { connectSdk } from '../support/sdk';

const folder = temporaryFolder();
const inProject = (...parts) => path.join(folder, ...parts);

beforeAll(async () => {
  await setUpProject(folder);
  cpSync(path.join(ROOT, 'examples/report-app'), inProject('example'), {
    recursive: true,
    filter: (file) => !file.includes('node_modules'),
  });
  cpSync(path.join(ROOT, 'tests/support/typed-use'), inProject('typed-use'), { recursive: true });
});
afterAll(() => rmSync(folder, { recursive: true, force: true }));

async function openSandbox() {
  const box = await createSandbox();
  const settings = { BILLWRIGHT_KEY: box.key, BILLWRIGHT_URL: (await serveApi()).url };
  return { box, settings, catalog: (...args) => runCommand(['catalog', ...args], settings, { cwd: folder }) };
}

test('the quick start does what it says', async () => {
  const { box, settings, catalog } = await openSandbox();
  const promised = writeQuickStart(folder);
  expect(await catalog('push')).toMatchObject({ code: 0 });
  expect(await runNode(folder, ['--import', 'tsx', 'app.mts'], settings)).toEqual({
    code: 0,
    output: promised,
  });
  expect(await box.invoices()).toMatchObject([{ status: 'paid', total: 2000 }]);
});

test('the example app gates, meters, sells and hears webhooks', async () => {
  const { box, settings, catalog } = await openSandbox();
  expect(await catalog('push', 'example/billwright.config.ts')).toMatchObject({ code: 0 });
  const url = `http://127.0.0.1:${await freePort()}`;
  vi.stubEnv('ALLOW_PRIVATE_WEBHOOKS', 'true');
  onTestFinished(() => vi.unstubAllEnvs());
  const endpoint = await box.post('/webhook_endpoints', { url: `${url}/webhooks`, events: ['invoice.paid'] });
  const appSettings = { ...settings, PORT: new URL(url).port, BILLWRIGHT_WEBHOOK_SECRET: endpoint.secret };
  const app = new Product(['example/server.ts'], appSettings, { bin: '--import=tsx', cwd: folder });
  onTestFinished(() => app.stop());
  await app.waitForOutput(/is running/);
  const ask = (method, route, body) =>
    fetch(`${url}/teams/acme${route}`, {
      method,
      headers: { 'content-type': 'application/json' },
      body: JSON.stringify(body),
    });
  const status = async (...request) => (await ask(...request)).status;

  expect(await status('PUT', '', { name: 'Acme', email: 'billing@example.com' })).toBe(200);
  for (const expected of [200, 200, 402]) expect(await status('POST', '/reports')).toBe(expected);
  expect([await status('PUT', '/members/ann'), await status('PUT', '/members/bob')]).toEqual([200, 409]);
  expect(await status('GET', '/export')).toBe(402);
  expect((await (await ask('POST', '/upgrade')).json()).pay_at).toContain('/pay/');

  await box.addCard('succeeds');
  await box.subscribe('team');
  expect(await status('GET', '/export')).toBe(200);
  expect(await (await ask('GET', '')).json()).toMatchObject({ may_export: true });
  expect(await box.post(`/webhook_endpoints/${endpoint.id}/ping`)).toMatchObject({ status: 'succeeded' });
  expect((await fetch(`${url}/webhooks`, { method: 'POST', body: '{}' })).status).toBe(400);
  await box.delete(`/webhook_endpoints/${endpoint.id}`);
});

test('a catalogue is pulled, compared and pushed, and nothing is deleted silently', async () => {
  const { box, catalog } = await openSandbox();
  await box.addFeature('sso', 'boolean');
  await box.addFeature('days', 'value', { name: "It's `${days}`\n", default: 7 });
  await box.addFeature('api-calls', 'metered');
  const price = {
    model: 'graduated',
    tiers: [
      { up_to: 10, unit_amount: '0.5' },
      { up_to: null, unit_amount: '0.25' },
    ],
  };
  const items = [
    { feature: 'sso' },
    { feature: 'days', value: 30 },
    { feature: 'api-calls', included: 5, overage: 'charge', price },
  ];
  await box.addPlan('pro', 2000, { items });
  await box.addCustomer();
  await box.subscribe('pro');

  await catalog('pull', 'pulled.ts');
  expect(await catalog('pull', 'pulled.ts')).toMatchObject({
    code: 1,
    output: expect.stringContaining('--force'),
  });
  expect(await catalog('push', 'pulled.ts')).toEqual({ code: 0, output: 'No changes made in the sandbox.' });
  const pulled = readFileSync(inProject('pulled.ts'), 'utf8');
  const edit = (from, to) => writeFileSync(inProject('edited.ts'), pulled.replace(from, to));

  edit('amount: 2000', 'amount: -1');
  expect(await catalog('push', 'edited.ts')).toMatchObject({
    code: 1,
    output: expect.stringMatching(/^plans\.pro\.amount /),
  });

  edit('amount: 2000', 'amount: 2500');
  await box.addPlan('legacy', 100);
  const { code, output } = await catalog('diff', 'edited.ts', '--check');
  expect(code).toBe(1);
  expect(output).toContain(
    '~ plan pro (new version; subscribers keep theirs)\n    amount: 2000 → 2500\n! plan legacy',
  );
  expect((await catalog('push', 'edited.ts')).output).toContain('1 change made');
  expect(await box.get('/plans/pro')).toMatchObject({ amount: 2500 });
  expect(await box.get('/plans/legacy')).toMatchObject({ archived_at: null });
  await box.advanceTo('2025-05-01');
  expect(await box.invoiceTotals()).toEqual([2000, 2000]);
});

test('the compiler accepts all of that code, and refuses wrong keys and values', async () => {
  writeQuickStart(folder);
  const compilerOptions = {
    strict: true,
    noEmit: true,
    module: 'node16',
    target: 'es2022',
    types: ['node'],
    skipLibCheck: true,
  };
  writeFileSync(inProject('tsconfig.json'), JSON.stringify({ compilerOptions, exclude: ['edited.ts'] }));
  expect(await runNode(folder, [path.join(ROOT, 'node_modules/typescript/bin/tsc')])).toEqual({
    code: 0,
    output: '',
  });
});

test.each([
  ['ends by itself', '', 0],
  ['is terminated', "setInterval(() => {}, 1000); process.kill(process.pid, 'SIGTERM');", 'SIGTERM'],
])('background usage is sent when a CommonJS process %s', async (_how, ending, code) => {
  const { box, url, used } = await connectSdk();
  const script = `const billing = require('@billwright/sdk').createBillwright({ background: { intervalMs: 600000 } });
    billing.record({ customer: 'acme', feature: 'credits', value: 3 }); ${ending}`;
  const settings = { BILLWRIGHT_KEY: box.key, BILLWRIGHT_URL: url };
  expect(await runNode(folder, ['--input-type=commonjs', '--eval', script], settings)).toEqual({
    code,
    output: '',
  });
  expect(await used()).toBe(3);
});
