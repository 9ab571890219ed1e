import { inspect } from 'node:util';
import { Webhook } from 'standardwebhooks';
import { describe, expect, test, vi } from 'vitest';
import { addressAfter } from '@/lib/checkout/signed-return';
import {
  BillwrightError,
  createBillwright,
  readSnapshot,
  verifyCheckoutReturn,
  verifyWebhook,
} from '@/sdk/src/index';
import { answerWith, loseReply, serveOnLoopback } from '../support/api-server';
import { connectSdk } from '../support/sdk';

const customer = 'acme';
const failure = (promise) =>
  promise.then(
    () => expect.unreachable(),
    (error) => error,
  );

describe('when a reply is lost', () => {
  test('one customer is created', async () => {
    const { billing, box, faults, requests } = await connectSdk();
    faults.push(loseReply, loseReply);
    const created = await billing.customers.create({ name: 'Globex', email: 'globex@example.com' });
    expect(requests).toHaveLength(3);
    expect(await box.all('/customers?search=Globex')).toEqual([created]);
  });

  test('one subscription is charged once, and one refund is made', async () => {
    const { billing, box, faults, requests } = await connectSdk();
    await box.addPlan('pro', 2000);
    faults.push(loseReply);
    expect(await billing.subscriptions.create({ customer, plan: 'pro' })).toMatchObject({ status: 'active' });
    const [{ id }] = await box.all('/payments');
    faults.push(loseReply);
    await billing.payments.refund({ id, amount: 500 });
    expect(requests).toHaveLength(4);
    expect(await box.all('/payments')).toMatchObject([{ amount: 2000, amount_refunded: 500 }]);
  });

  test('usage counts once', async () => {
    const { billing, faults, used } = await connectSdk();
    faults.push(loseReply);
    expect(await billing.track({ customer, feature: 'credits', value: 3 })).toMatchObject({
      allowed: true,
      duplicate: true,
    });
    faults.push(loseReply);
    await billing.usageEvents.create({ events: [{ customer, feature: 'credits', value: 2 }] });
    expect(await used()).toBe(5);
  });
});

test('outages are retried up to the limit, and refusals are not', async () => {
  const reported = [];
  const errorReporter = async (error) => {
    reported.push(error.code);
    throw new Error('The reporter is broken too.');
  };
  const { billing, faults, requests } = await connectSdk({ errorReporter });
  faults.push(answerWith(502), answerWith(429), (request) => request.socket.destroy());
  expect(await billing.customers.get({ customer })).toMatchObject({ name: 'Acme' });

  faults.push(answerWith(503), answerWith(503, {}, '<html>'));
  expect(await failure(billing.customers.get({ customer }, { maxRetries: 1 }))).toMatchObject({
    status: 503,
  });

  const refusal = await failure(billing.customers.create({ name: 'Globex', email: 'nonsense' }));
  expect(refusal).toBeInstanceOf(BillwrightError);
  expect(refusal).toMatchObject({
    status: 400,
    code: 'invalid_request',
    param: 'email',
    fix: expect.any(String),
    requestId: expect.stringMatching(/^req_/),
    rateLimit: { limit: 1000 },
  });
  expect(requests).toHaveLength(7);
  expect(reported).toEqual(['unexpected_response', 'invalid_request']);
});

test('waits grow with jitter, and follow Retry-After up to the cap', async () => {
  const asked = [];
  const answers = [{}, {}, { 'retry-after': '4' }, { 'retry-after': '3600' }];
  async function fetch() {
    asked.push(Date.now());
    return answers.length > 0
      ? new Response('', { status: 429, headers: answers.shift() })
      : Response.json({});
  }
  vi.useFakeTimers();
  const random = vi.spyOn(Math, 'random').mockReturnValueOnce(0).mockReturnValue(1);
  try {
    const billing = createBillwright({ key: `sk_test_${'a'.repeat(48)}`, fetch, maxRetries: 4 });
    await Promise.all([billing.clock.get(), vi.runAllTimersAsync()]);
  } finally {
    vi.useRealTimers();
    random.mockRestore();
  }
  expect(asked.slice(1).map((time, index) => time - asked[index])).toEqual([250, 1000, 6000, 10_000]);
});

test('a silent server times out, an abort is not retried, and a redirect is not followed', async () => {
  const { billing, box, faults, requests } = await connectSdk();
  // A server of its own, which the request may reach only after it was given up.
  const unanswered = createBillwright({ key: box.key, url: await serveOnLoopback(() => {}) });
  expect(await failure(unanswered.clock.get({}, { timeoutMs: 300, maxRetries: 0 }))).toMatchObject({
    code: 'timeout',
  });

  const aborting = new AbortController();
  faults.push(() => aborting.abort('enough'));
  expect(await failure(billing.clock.get({}, { signal: aborting.signal }))).toBe('enough');

  faults.push(answerWith(301, { location: '/api/v1/customers' }));
  requests.length = 0;
  expect(await failure(billing.customers.create({}))).toMatchObject({
    code: 'unexpected_response',
    status: 301,
  });
  expect(requests).toHaveLength(1);
});

test('a bad key or a missing id fails before any request, and a key is never printed', async () => {
  const { billing, box, url, requests } = await connectSdk();
  for (const key of ['sk_test_short', `${box.key}\n`, `Bearer ${box.key}`]) {
    expect(() => createBillwright({ key, url })).toThrow('The API key is malformed.');
  }
  const { token } = await box.post('/api_keys', { name: 'Site', kind: 'publishable' });
  const browser = createBillwright({ key: token, url });
  expect(await failure(browser.customers.list())).toMatchObject({ code: 'invalid_key' });
  expect(await failure(billing.customers.get({ customer: '' }))).toMatchObject({ param: 'customer' });
  expect(requests).toEqual([]);
  expect((await browser.storefront.listPlans()).data).toMatchObject([{ name: 'Free' }]);
  expect(inspect(billing, { depth: null })).not.toContain(box.key);
});

test('lists iterate over every page, ids are escaped, and files go both ways', async () => {
  const { billing, requests } = await connectSdk();
  const file = 'external_id,name,email\na/b?c,One,one@example.com\n2,Two,two@example.com\n';
  await billing.imports.customers({ file });
  expect(await billing.customers.get({ customer: 'a/b?c' })).toMatchObject({ name: 'One' });

  requests.length = 0;
  const names = [];
  for await (const { name } of billing.customers.list({ limit: 2, sort: 'name', order: 'asc' }))
    names.push(name);
  expect([names, requests.length]).toEqual([['Acme', 'One', 'Two'], 2]);
  expect((await billing.ledger.exportJournal()).type).toContain('text/csv');
});

test('handles act on their feature, and local checks agree with the server', async () => {
  const { billing } = await connectSdk();
  const { seats, images, history } = billing.handles;
  await seats.add({ customer, id: 'ann' });
  expect(await failure(seats.add({ customer, id: 'bob' }))).toMatchObject({ code: 'limit_reached' });
  expect((await seats.list({ customer })).data).toMatchObject([{ id: 'ann' }]);
  await images.track({ customer, value: 2 });
  expect((await history.check({ customer })).value).toBe(30);

  const snapshot = readSnapshot(JSON.parse(JSON.stringify(await billing.snapshot({ customer }))));
  const checks = Object.keys(billing.handles).flatMap((feature) =>
    [0, 1, 2, 3, 5, 6].map((value) => ({ feature, value })),
  );
  const remote = await billing.usage.checkMany({ customer, checks });
  expect(snapshot.checkMany(checks)).toEqual(remote);
  expect([2, 3].map((value) => snapshot.check('images', value).allowed)).toEqual([true, false]);
  expect(() => snapshot.check('typo')).toThrow('There is no feature "typo".');
});

test('a webhook verifies only with its secret, unchanged and recent', async () => {
  const [secret, other] = ['a', 'b'].map((letter) => `whsec_${btoa(letter.repeat(32))}`);
  const body = JSON.stringify({ id: 'evt_1', type: 'customer.created', data: { name: 'Zoë' } });
  const signedAt = (date) => ({
    'Webhook-Id': 'evt_1',
    'Webhook-Timestamp': String(Math.floor(date / 1000)),
    'Webhook-Signature': `v1,?? ${new Webhook(secret).sign('evt_1', date, body)}`,
  });
  const delivery = { body, headers: signedAt(new Date()), secret };
  expect(await verifyWebhook(delivery)).toEqual(JSON.parse(body));
  expect(
    await verifyWebhook({ secret, body: Buffer.from(body), headers: new Headers(delivery.headers) }),
  ).toEqual(JSON.parse(body));
  for (const change of [
    { secret: other },
    { body: `${body} ` },
    { body: JSON.parse(body) },
    { headers: {} },
    { headers: signedAt(new Date(Date.now() - 301_000)) },
  ]) {
    expect(await failure(verifyWebhook({ ...delivery, ...change }))).toMatchObject({
      code: 'invalid_signature',
    });
  }
  expect(await failure(verifyWebhook({ ...delivery, secret: undefined }))).toMatchObject({
    code: 'invalid_key',
  });
});

test('a checkout return is bound to its address, its mode and an age', async () => {
  const { billing, box } = await connectSdk();
  const { secret } = await billing.checkoutSecret.get();
  const session = { id: 'cs_1', status: 'succeeded', successUrl: 'https://app.example.com/thanks?order=a b' };
  const url = await addressAfter(await box.context(), session);
  const returned = { url, secret, mode: 'sandbox' };
  expect(await verifyCheckoutReturn(returned)).toEqual({ session: 'cs_1', status: 'succeeded' });
  for (const change of [
    { url: url.replace('app.', 'other.') },
    { url: url.replace('thanks', 'admin') },
    { url: url.replace('cs_1', 'cs_2') },
    { url: `${url}&order=c` },
    { mode: 'live' },
    { maxAgeSeconds: -1 },
  ]) {
    expect(await failure(verifyCheckoutReturn({ ...returned, ...change }))).toMatchObject({
      code: 'invalid_signature',
    });
  }
});

describe('background tracking', () => {
  async function connect(background) {
    const drops = [];
    const onDrop = ({ reason, events }) => {
      drops.push([reason, events.length]);
      throw new Error('The callback is broken.');
    };
    return { ...(await connectSdk({ maxRetries: 0, background: { onDrop, ...background } })), drops };
  }
  const event = { customer, feature: 'credits' };

  test('batches, is bounded, and reports what it drops', async () => {
    const { billing, drops, requests, used } = await connect({ maxQueued: 601 });
    billing.record({ ...event, feature: 'typo' });
    billing.record({ ...event, value: 1n });
    billing.record(undefined);
    for (let count = 0; count < 601; count += 1) billing.record(event);
    await billing.flush();
    expect(await used()).toBe(600);
    expect(requests).toHaveLength(2);
    expect(drops).toEqual([
      ['rejected', 1],
      ['rejected', 1],
      ['queue_full', 1],
      ['rejected', 1],
    ]);
  });

  test('keeps each batch within the limit on a body', async () => {
    const { billing, drops, used } = await connect();
    const properties = Object.fromEntries(
      Array.from({ length: 50 }, (_, index) => [`p${index}`, '€'.repeat(500)]),
    );
    for (let count = 0; count < 60; count += 1) billing.record({ ...event, properties });
    await billing.flush();
    expect([await used(), drops]).toEqual([60, []]);
  });

  test('outlasts an outage, until a flush gives up', async () => {
    const { billing, drops, faults, requests, used } = await connect({ intervalMs: 10 });
    faults.push(answerWith(503), loseReply);
    billing.record(event);
    await expect.poll(() => requests.length).toBe(3);
    await billing.flush();
    expect([await used(), drops]).toEqual([1, []]);

    faults.push(answerWith(503));
    billing.record(event);
    await billing.flush();
    expect(drops).toEqual([['undeliverable', 1]]);
  });
});
