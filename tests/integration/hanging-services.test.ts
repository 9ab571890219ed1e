import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import { expect, onTestFinished, test, vi } from 'vitest';
import { getDatabase } from '@/db/client';
import { monitoringApi } from '@/lib/api/monitoring';
import { concurrently } from '../support/api-client';
import { startStripeFake } from '../support/fakes/stripe';
import { daysAgo, FAULT_TEST, WITHIN_A_MINUTE } from '../support/faults';
import { startWorkerProcess, useOwnDatabase } from '../support/processes';
import { startReceiver } from '../support/receiver';
import { createLive } from '../support/sandbox';
import { startMailServer } from '../support/smtp';

/** Stands before a loopback service. Connections made while it `hangs` reach the service, and never hear back. */
async function silence(serviceUrl) {
  const url = new URL(serviceUrl);
  const servicePort = Number(url.port);
  const relay = { hangs: true, silenced: 0, givenUp: 0 };
  const server = createServer((caller) => {
    const service = connect(servicePort, '127.0.0.1');
    caller.on('error', () => {}).on('close', () => service.destroy());
    caller.pipe(service.on('error', () => {}));
    if (!relay.hangs) return void service.pipe(caller);
    relay.silenced += 1;
    caller.on('end', () => (relay.givenUp += 1));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close());
  url.port = server.address().port;
  return Object.assign(relay, { url: url.href.replace(/\/$/, '') });
}

/** A daily plan, and customers with a card at Stripe. */
async function liveWithCards(count) {
  const fake = await startStripeFake();
  onTestFinished(() => fake.stop());
  for (const key of ['secret_key', 'publishable_key'])
    fake.settings[key] = fake.settings[key].replace('test', 'live');
  const live = await createLive();
  await live.post('/providers/stripe/connect', { settings: fake.settings });
  await live.addPlan('daily', 500, { interval: 'day' });
  const names = await concurrently(count, async (index) => {
    const { external_id: customer } = await live.addCustomer({ external_id: `c${index}`, card: null });
    await live.post(`/customers/${customer}/payment_methods`, {
      provider: 'stripe',
      token: fake.addCard().id,
    });
    return customer;
  });
  return { live, fake, names };
}

test(
  'a provider, a mail server and an endpoint that hang stop no billing, and all catches up',
  FAULT_TEST,
  async () => {
    const CUSTOMERS = 6;
    await useOwnDatabase();
    const [mailServer, receiver] = [await startMailServer(), await startReceiver()];
    onTestFinished(receiver.close);
    const { live, fake, names } = await liveWithCards(CUSTOMERS);
    for (const customer of names)
      await daysAgo(live, 1.5, 'subscriptions.create', { customer, plan: 'daily' });
    const [provider, mail, endpoint] = await Promise.all(
      [fake.url, process.env.SMTP_URL, receiver.url].map(silence),
    );
    vi.stubEnv('ALLOW_PRIVATE_WEBHOOKS', 'true');
    await live.post('/webhook_endpoints', {
      url: endpoint.url,
      events: ['invoice.finalized'],
      timeout_seconds: 15,
    });

    await startWorkerProcess({
      PROVIDER_API_URLS: `stripe=${provider.url}`,
      SMTP_URL: mail.url,
      ALLOW_PRIVATE_WEBHOOKS: 'true',
    });
    // More charges than the worker has places for, and then a renewal, all before the first charge times out.
    await expect.poll(() => provider.silenced, WITHIN_A_MINUTE).toBe(CUSTOMERS);
    await live.addCustomer({ card: null });
    await daysAgo(live, 1.5, 'subscriptions.create', {
      customer: 'acme',
      plan: 'daily',
      collection: 'invoice',
    });
    await expect.poll(() => live.invoiceTotals(), WITHIN_A_MINUTE).toEqual([500, 500]);
    expect(provider.givenUp).toBe(0);
    await expect.poll(() => Math.min(mail.silenced, endpoint.silenced), WITHIN_A_MINUTE).toBeGreaterThan(0);

    // What is hanging stays so, and has to time out.
    for (const relay of [provider, mail, endpoint]) relay.hangs = false;
    const statuses = (list) => async () => [...new Set((await live.all(list)).map(({ status }) => status))];
    await Promise.all([
      expect.poll(statuses('/payments'), WITHIN_A_MINUTE).toEqual(['succeeded']),
      expect.poll(statuses('/webhook_deliveries'), WITHIN_A_MINUTE).toEqual(['succeeded']),
    ]);
    await expect.poll(statuses('/emails'), WITHIN_A_MINUTE).toEqual(['sent']);
    expect(fake.countPayments()).toBe(2 * CUSTOMERS);
    const messageIds = mailServer.received.map(({ messageId }) => messageId);
    expect(new Set(messageIds).size).toBe(messageIds.length);
    expect((await live.post('/books/verify')).problems).toEqual([]);
  },
);

test('the metrics show the billing lag, and a charge with no outcome', async () => {
  await useOwnDatabase();
  vi.stubEnv('METRICS_TOKEN', 'a-token-for-prometheus');
  onTestFinished(() => void vi.unstubAllEnvs());
  async function metric(name) {
    const headers = { authorization: `Bearer ${process.env.METRICS_TOKEN}` };
    const text = await (await monitoringApi.request('/api/metrics', { headers })).text();
    return Number(text.match(new RegExp(`^billwright_${name} (\\d+)$`, 'm'))[1]);
  }
  const { live, fake } = await liveWithCards(2);
  expect(await metric('billing_lag_seconds')).toBe(0);
  await daysAgo(live, 1.5, 'subscriptions.create', { customer: 'c0', plan: 'daily' });
  expect(Math.round((await metric('billing_lag_seconds')) / 3600)).toBe(12);

  fake.down = true;
  await live.subscribe('daily', { customer: 'c1' });
  expect(await metric('payments_unknown')).toBe(0);
  await getDatabase().$client`update payments set started_at = started_at - interval '61 seconds'`;
  expect(await metric('payments_unknown')).toBe(1);
});
