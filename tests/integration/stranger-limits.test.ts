import { eq } from 'drizzle-orm';
import { expect, it } from 'vitest';
import { getDatabase } from '@/db/client';
import { attemptCounts } from '@/db/schema/auth';
import { operations } from '@/lib/api/registry';
import { runAction } from '@/lib/api/run-action';
import { MAX_CHECKOUTS_FROM_ONE_NETWORK, MAX_CODES_FROM_ONE_CUSTOMER } from '@/lib/api/stranger-limits';
import { findPayer } from '@/lib/checkout/payers';
import { config as pageProxy } from '@/proxy';
import { ApiClient, perUnit } from '../support/api-client';
import { serveApi } from '../support/api-server';
import { portalCaller } from '../support/portal';
import { createSandbox } from '../support/sandbox';

it("stops a portal's visitor who tries one promotion code after another", async () => {
  const box = await createSandbox();
  await box.addPlan('team', 1000);
  await box.addCustomer();
  const { id } = await box.subscribe('team');
  const caller = await portalCaller(box);
  const redeem = async (code) =>
    (await runAction(caller, 'portal.redeem_code', { id, promotion_code: code })).error.code;

  for (let tried = 0; tried < MAX_CODES_FROM_ONE_CUSTOMER; tried += 1)
    expect(await redeem(`CODE${tried}`)).not.toBe('rate_limited');
  expect(await redeem('ONEMORE')).toBe('rate_limited');
  expect((await runAction(caller, 'portal.get_account', {})).error).toBeUndefined();
});

it("counts a publishable key's checkouts by the address that connected, whatever it claims", async () => {
  const box = await createSandbox();
  await box.addPlan('team', 1000, { public: true });
  const { url } = await serveApi();
  const { token } = await box.post('/api_keys', { name: 'Site', kind: 'publishable' });
  const start = async (key) => {
    const client = new ApiClient(key, (path, init) => fetch(url + path, init));
    const claimed = { 'x-forwarded-for': 'somebody-else' };
    return (await client.request('POST', '/storefront/checkout_sessions', { plan: 'team' }, claimed)).status;
  };
  expect(await start(token)).toBe(200);

  const { environment } = await box.context();
  await getDatabase()
    .update(attemptCounts)
    .set({ count: MAX_CHECKOUTS_FROM_ONE_NETWORK })
    .where(eq(attemptCounts.key, `checkout:${environment.id}:127.0.0.1`));
  expect(await start(token)).toBe(429);
  expect(await start(box.key)).toBe(200);
});

it("refuses a stranger's order of a size that could overflow the operator's totals", async () => {
  const box = await createSandbox();
  await box.addFeature('seats', 'entity');
  await box.addPlan('team', 0, { items: [{ feature: 'seats', price: perUnit(500) }] });
  const { url } = await box.post('/storefront/checkout_sessions', { plan: 'team' });
  const payer = await findPayer('checkout', new URL(url).pathname.split('/').at(-1));
  const order = (seats) =>
    runAction(payer, 'pay.order', {
      buyer: { name: 'Acme', email: 'acme@example.com' },
      quantities: { seats },
      expected_amount_due: seats * 500,
    });

  expect((await order(10 ** 13)).error).toMatchObject({ message: 'This order is too large for a checkout.' });
  expect(await box.all('/invoices')).toEqual([]);
  expect((await order(1000)).error).toBeUndefined();
});

it("lets every member's upload go round the proxy for pages, which would cut it off", () => {
  const isProxied = (name) => new RegExp(`^${pageProxy.matcher}$`).test(`/files/env_1/${name}`);
  const uploads = operations.filter(({ upload, permission }) => upload && permission !== 'shared:write');
  expect(uploads.map(({ name }) => name).filter(isProxied)).toEqual([]);
  expect(isProxied('invoices.get_pdf')).toBe(true);
});
