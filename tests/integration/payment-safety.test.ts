import { text } from 'node:stream/consumers';
import pino from 'pino';
import { expect, onTestFinished, test, vi } from 'vitest';
import { getDatabase } from '@/db/client';
import { checkoutAttempts } from '@/db/schema/checkout';
import { logger } from '@/lib/core/logger';
import { findRows } from '@/lib/operation/rows';
import { requireManifest } from '@/lib/providers/registry';
import { serveOnLoopback } from '../support/api-server';
import { deliverWebhooks, placeOrder } from '../support/checkout';
import { sandboxWithStripe } from '../support/connected-stripe';
import { Refused } from '../support/fakes/fake-provider';
import { FAKES } from '../support/fakes/outside-providers';
import { startServerProcess, useOwnDatabase } from '../support/processes';
import { createSandbox } from '../support/sandbox';

/** Passes calls on to the fake. Once it has made a charge, `interrupt` runs in place of the reply. */
function interruptingCharges(fake, interrupt) {
  return serveOnLoopback(async (request, response) => {
    const { method, url } = request;
    const names = ['authorization', 'content-type', 'idempotency-key'].filter(
      (name) => request.headers[name],
    );
    const headers = names.map((name) => [name, request.headers[name]]);
    const reply = await fetch(fake.url + url, {
      method,
      headers,
      body: method === 'POST' ? await text(request) : undefined,
    });
    if (method === 'POST' && url === '/v1/payment_intents') return interrupt();
    response.writeHead(reply.status, { 'content-type': 'application/json' }).end(await reply.text());
  });
}

test("a process killed between the provider's charge and our record restarts with exactly one charge", async () => {
  await useOwnDatabase();
  const { box, fake, saveCard } = await sandboxWithStripe();
  await saveCard();
  const relay = await interruptingCharges(fake, () => doomed.stop('SIGKILL'));
  const doomed = await startServerProcess({ PROVIDER_API_URLS: `stripe=${relay}` });

  await expect(doomed.client(box.key).subscribe('basic')).rejects.toThrow('fetch failed');
  expect(fake.countPayments()).toBe(1);
  expect(await box.all('/payments')).toMatchObject([{ status: 'processing', provider_reference: null }]);

  // So that only looking the payment up can prevent a second one.
  fake.forgetIdempotencyKeys();
  const restarted = await startServerProcess({ PROVIDER_API_URLS: `stripe=${fake.url}` });
  await restarted.client(box.key).advanceTo('2025-04-02');
  expect(fake.countPayments()).toBe(1);
  expect(await box.all('/payments')).toMatchObject([{ status: 'succeeded', amount: 10_000 }]);
  expect(await box.all('/subscriptions')).toMatchObject([{ status: 'active' }]);
});

async function everythingStored() {
  const sql = getDatabase().$client;
  const tables =
    await sql`select schemaname, tablename from pg_tables where schemaname in ('public', 'graphile_worker')`;
  const rows = tables.map(
    ({ schemaname, tablename }) => sql`select stored::text from ${sql(schemaname)}.${sql(tablename)} stored`,
  );
  return JSON.stringify(await Promise.all(rows));
}

test('no credential appears in an answer, a log, an event, the audit trail or any other table', async () => {
  await useOwnDatabase();
  const { box, fake, saveCard, payAtStripe, deliver } = await sandboxWithStripe();
  const { secret_key, webhook_secret } = fake.settings;
  await payAtStripe({ plan: 'basic' });
  await deliver();
  await saveCard();

  const server = await startServerProcess({ PROVIDER_API_URLS: `stripe=${fake.url}`, LOG_LEVEL: 'debug' });
  const api = server.client(box.key);
  const answers = [];
  const ask = async (method, path, body?) =>
    answers.push(
      (await api.request(method, path, body, { 'idempotency-key': `key-${answers.length}` })).body,
    );
  await ask('POST', '/providers/stripe/connect', { settings: fake.settings });
  await ask('POST', '/providers/stripe/connect', { settings: { ...fake.settings, typo: secret_key } });

  // A provider that quotes the credentials back in its refusals.
  fake.protocol.isAuthorized = () => false;
  const { errorBody } = fake.protocol;
  fake.protocol.errorBody = ({ status }) =>
    errorBody(new Refused(status, `Invalid key ${secret_key} for ${webhook_secret}`));
  const [payment] = await box.all('/payments');
  await ask('POST', '/providers/stripe/connect', { settings: fake.settings });
  await ask('POST', '/providers/stripe/check', {});
  await ask('POST', `/payments/${payment.id}/refresh`, {});
  await ask('POST', `/payments/${payment.id}/refund`, {});
  await ask('POST', '/customers/acme/payment_methods', { provider: 'stripe', token: fake.addCard().id });
  await api.issueInvoice(5000, { collection: 'automatic' });
  for (const path of [
    '/providers',
    '/providers/stripe',
    '/provider_events',
    '/payments',
    '/refunds',
    '/events',
  ])
    await ask('GET', path);
  await server.stop();

  const places = {
    answers: JSON.stringify(answers),
    log: (await server.exited).output,
    database: await everythingStored(),
  };
  expect(places.log).toContain('The provider gave no answer about a payment');
  expect(places.database).toContain('providers.connect');
  const leaks = Object.entries(places).filter(
    ([, content]) => content.includes(secret_key) || content.includes(webhook_secret),
  );
  expect(leaks.map(([place]) => place)).toEqual([]);
});

/** The lines that this process logs from now on, at every level. */
function captureLog() {
  const lines = [];
  const log = logger();
  const { level } = log;
  const writing = vi
    .spyOn(log[pino.symbols.streamSym], 'write')
    .mockImplementation((line) => lines.push(line));
  log.level = 'trace';
  onTestFinished(() => {
    log.level = level;
    writing.mockRestore();
  });
  return lines;
}

test.each(Object.keys(FAKES))(
  'no credential of %s appears anywhere, though it quotes them back',
  async (slug) => {
    await useOwnDatabase();
    const fake = await FAKES[slug]();
    onTestFinished(() => fake.stop());
    const secrets = (await requireManifest(slug)).settings
      .filter(({ key, secret }) => secret && fake.settings[key])
      .map(({ key }) => fake.settings[key]);
    expect(secrets).not.toEqual([]);

    const log = captureLog();
    const box = await createSandbox('2025-04-01');
    const answers = [];
    async function ask(method, path, body?) {
      const reply = await box.request(method, path, body, { 'idempotency-key': `key-${answers.length}` });
      answers.push(reply.body);
      return reply.body;
    }
    async function order() {
      const sale = { customer: 'acme', provider: slug, amount: 5000, currency: 'USD', description: 'Advice' };
      const session = await ask('POST', '/checkout_sessions', sale);
      answers.push(await placeOrder(session).catch((error) => `${error.stack} ${JSON.stringify(error)}`));
    }

    await ask('POST', `/providers/${slug}/connect`, { settings: fake.settings });
    await box.addCustomer({ card: null, phone: '+96550000000' });
    await order();
    const [{ providerReference: reference, presentation }] = await findRows(
      await box.context(),
      checkoutAttempts,
    );
    await fake.pay({ reference, presentation });
    await deliverWebhooks(box, fake);
    const [payment] = await box.all('/payments?status=succeeded');

    // As bad credentials, as a refused request, and as a fault of its own.
    for (const status of [401, 400, 500]) {
      fake.refusal = new Refused(status, `Invalid: ${secrets.join(' ')}`);
      await ask('POST', `/providers/${slug}/connect`, { settings: fake.settings });
      await ask('POST', `/providers/${slug}/check`, {});
      await ask('POST', `/payments/${payment.id}/refresh`, {});
      await ask('POST', `/payments/${payment.id}/refund`, {});
      await order();
    }
    for (const path of ['/providers', '/provider_events', '/payments', '/refunds', '/events'])
      await ask('GET', path);

    const places = {
      answers: JSON.stringify(answers),
      log: log.join(''),
      database: await everythingStored(),
    };
    expect(places.log).toContain('gave no answer');
    expect(places.database).toContain('providers.connect');
    const leaks = Object.entries(places).filter(([, content]) =>
      secrets.some((secret) => content.includes(secret)),
    );
    expect(leaks.map(([place]) => place)).toEqual([]);
  },
);
