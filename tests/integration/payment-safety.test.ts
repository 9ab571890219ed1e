import { text } from 'node:stream/consumers';
import { expect, test } from 'vitest';
import { getDatabase } from '@/db/client';
import { serveOnLoopback } from '../support/api-server';
import { sandboxWithStripe } from '../support/connected-stripe';
import { Refused } from '../support/fakes/fake-provider';
import { startServerProcess, useOwnDatabase } from '../support/processes';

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
}, 120_000);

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
}, 120_000);
