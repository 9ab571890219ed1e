import { eq } from 'drizzle-orm';
import { Webhook } from 'standardwebhooks';
import { afterEach, beforeEach, expect, onTestFinished, test, vi } from 'vitest';
import { getDatabase } from '@/db/client';
import { webhookDeliveries, webhookEndpoints } from '@/db/schema/webhooks';
import { deliverDue } from '@/lib/webhooks/deliver';
import { dispatchBatch } from '@/lib/worker/dispatch-events';
import { sendWebhooks } from '@/lib/worker/send-webhooks';
import { at } from '../support/api-client';
import { useOwnDatabase } from '../support/processes';
import { startReceiver } from '../support/receiver';
import { createSandbox } from '../support/sandbox';

beforeEach(() => vi.stubEnv('ALLOW_PRIVATE_WEBHOOKS', 'true'));
afterEach(() => vi.unstubAllEnvs());

const replyWith = (status, body, headers) => (response) => response.writeHead(status, headers).end(body);

async function listen(box, fields, answer) {
  const receiver = await startReceiver(answer);
  onTestFinished(receiver.close);
  const endpoint = await box.post('/webhook_endpoints', { url: receiver.url, events: ['*'], ...fields });
  const ctx = await box.context();
  return Object.assign(receiver, {
    id: endpoint.id,
    secret: endpoint.secret,
    path: `/webhook_endpoints/${endpoint.id}`,
    deliveries: () => box.all(`/webhook_deliveries?endpoint=${endpoint.id}`),
    async deliver() {
      await dispatchBatch(ctx.environment.id);
      await deliverDue(ctx, endpoint.id);
    },
    async retryNow() {
      const [{ id }] = await this.deliveries();
      await getDatabase()
        .update(webhookDeliveries)
        .set({ nextAttemptAt: new Date(0) })
        .where(eq(webhookDeliveries.id, id));
      await this.deliver();
    },
  });
}

const addCustomer = (box, external_id = 'acme') => box.addCustomer({ card: null, external_id });

test('an endpoint gets the later events that it asked for, signed at the real time', async () => {
  const box = await createSandbox();
  await addCustomer(box, 'earlier');
  const all = await listen(box, { events: ['customer.*'] });
  const updates = await listen(box, { events: ['customer.updated'] });
  const customer = await addCustomer(box);
  await box.patch('/customers/acme', { name: 'Acme Ltd' });
  await Promise.all([all.deliver(), updates.deliver()]).then(all.deliver).then(updates.deliver);

  expect(all.types()).toEqual(['customer.created', 'customer.updated']);
  expect(updates.types()).toEqual(['customer.updated']);
  const { body, headers } = all.received.find(({ event }) => event.type === 'customer.created');
  const event = new Webhook(all.secret).verify(body, headers);
  expect(event).toEqual({
    id: headers['webhook-id'],
    type: 'customer.created',
    timestamp: at('2025-04-01'),
    data: customer,
  });
  expect(() => new Webhook(updates.secret).verify(body, headers)).toThrow();
  expect(await box.get(`/events/${event.id}`)).toEqual(event);
  expect(await box.all('/events?type=customer.*&customer=acme')).toHaveLength(2);
  expect(await box.get(all.path)).not.toHaveProperty('secret');
});

test('a failure is retried under the same id up to the limit, and can then be replayed', async () => {
  const box = await createSandbox();
  const hook = await listen(box, { max_attempts: 2 }, replyWith(500, `down\0${'x'.repeat(50_000)}`));
  await addCustomer(box);
  await hook.deliver();
  const [waiting] = await hook.deliveries();
  expect(waiting).toMatchObject({ status: 'pending', attempts: [{ response_status: 500 }] });
  expect(waiting.attempts[0].response_body).toBe(`down${'x'.repeat(1995)}`);
  expect(Date.parse(waiting.next_attempt_at) - Date.parse(waiting.attempts[0].created_at)).toBe(5000);

  await hook.retryNow();
  expect(await hook.deliveries()).toMatchObject([{ status: 'failed', next_attempt_at: null }]);

  hook.answer = replyWith(204);
  await box.post(`/webhook_deliveries/${waiting.id}/replay`);
  await hook.deliver();
  const [done] = await hook.deliveries();
  expect(done.attempts.map((attempt) => attempt.response_status)).toEqual([500, 500, 204]);
  expect(new Set(hook.received.map(({ headers }) => headers['webhook-id'])).size).toBe(1);
  expect(await box.get(hook.path)).toMatchObject({ failing_since: null });
});

test('a range replays what an endpoint missed while it was disabled', async () => {
  const box = await createSandbox();
  const hook = await listen(box, { events: ['customer.created'] });
  await addCustomer(box, 'first');
  await hook.deliver();
  await box.patch(hook.path, { status: 'disabled' });
  await addCustomer(box, 'missed');
  await box.advanceTo('2025-04-10');
  await addCustomer(box, 'outside');
  await hook.deliver();
  const span = { from: at('2025-04-01'), to: at('2025-04-02') };
  expect(await box.refusal('POST', `${hook.path}/replay`, span)).toMatchObject({ code: 'invalid_state' });

  await box.patch(hook.path, { status: 'enabled' });
  expect(await box.post(`${hook.path}/replay`, span)).toEqual({ queued: 1 });
  await hook.deliver();
  expect(hook.received.map(({ event }) => event.data.external_id)).toEqual(['first', 'missed']);
  expect(await box.post(`${hook.path}/replay`, { ...span, include_delivered: true })).toEqual({ queued: 2 });
  await box.delete(hook.path);
  expect(await hook.deliveries()).toEqual([]);
});

test('both secrets sign during an overlap, and a ping reaches one endpoint only', async () => {
  const box = await createSandbox();
  const [hook, other] = [await listen(box), await listen(box)];
  async function pingVerifies(...secrets) {
    expect(await box.post(`${hook.path}/ping`)).toMatchObject({
      status: 'succeeded',
      attempts: [{ response_body: 'thanks' }],
    });
    const { body, headers } = hook.received.at(-1);
    expect(headers['webhook-signature'].split(' ')).toHaveLength(secrets.length);
    for (const secret of secrets) new Webhook(secret).verify(body, headers);
  }
  await pingVerifies(hook.secret, (await box.post(`${hook.path}/rotate_secret`)).secret);
  await pingVerifies((await box.post(`${hook.path}/rotate_secret`, { overlap_hours: 0 })).secret);
  await other.deliver();
  expect(other.received).toEqual([]);
});

test('an endpoint that has failed for three days is disabled, and the operator told', async () => {
  const box = await createSandbox();
  const hook = await listen(box, {}, replyWith(503));
  const failSince = (days) =>
    getDatabase()
      .update(webhookEndpoints)
      .set({ failingSince: new Date(Date.now() - days * 86_400_000), failuresInARow: 50 })
      .where(eq(webhookEndpoints.id, hook.id));
  await addCustomer(box);
  await failSince(2.9);
  await hook.deliver();
  expect(await box.get(hook.path)).toMatchObject({ status: 'enabled' });

  await failSince(3);
  await hook.retryNow();
  expect(await box.get(hook.path)).toMatchObject({ status: 'disabled', disabled_reason: 'failing' });
  expect(await hook.deliveries()).toMatchObject([{ status: 'failed' }]);
  expect(await box.all('/events?type=webhook_endpoint.disabled')).toHaveLength(1);
  expect((await box.get('/todos')).data).toMatchObject([{ key: 'disabled_webhooks', count: 1 }]);
});

test('410 Gone disables an endpoint at once', async () => {
  const box = await createSandbox();
  const hook = await listen(box, {}, replyWith(410));
  await addCustomer(box);
  await hook.deliver();
  expect(await box.get(hook.path)).toMatchObject({ disabled_reason: 'gone' });
});

test('an endpoint that hangs delays no other, and stopping the worker costs it no attempt', async () => {
  await useOwnDatabase();
  const box = await createSandbox();
  const slow = await listen(box, { timeout_seconds: 30 }, () => {});
  const quick = await listen(box);
  for (let index = 0; index < 25; index += 1) await addCustomer(box, `c${index}`);
  await dispatchBatch((await box.context()).environment.id);

  const stopping = new AbortController();
  const sending = sendWebhooks(stopping.signal);
  await expect.poll(() => [quick.received.length, slow.received.length]).toEqual([25, 10]);
  stopping.abort();
  await sending;
  expect(slow.received).toHaveLength(10);
  expect((await slow.deliveries()).flatMap(({ attempts }) => attempts)).toEqual([]);

  await box.patch(slow.path, { timeout_seconds: 1 });
  expect(await box.post(`${slow.path}/ping`)).toMatchObject({
    status: 'failed',
    attempts: [{ error: 'No answer within 1 s.' }],
  });
  await box.delete(slow.path);
});

test('a redirect is not followed', async () => {
  const box = await createSandbox();
  const hook = await listen(box, {}, replyWith(307, '', { location: '/elsewhere' }));
  expect(await box.post(`${hook.path}/ping`)).toMatchObject({ status: 'failed' });
  expect(hook.received.map(({ path }) => path)).toEqual(['/hook']);
});

test('without ALLOW_PRIVATE_WEBHOOKS nothing connects to loopback, by number or by name', async () => {
  const box = await createSandbox();
  const hook = await listen(box);
  const pingError = async () => (await box.post(`${hook.path}/ping`)).attempts[0].error;
  vi.stubEnv('ALLOW_PRIVATE_WEBHOOKS', 'false');

  expect(await pingError()).toBe('The address must use https.');
  const refusal = await box.refusal('PATCH', hook.path, { url: `https://127.0.0.1:${hook.port}/` });
  expect(refusal).toMatchObject({ status: 400, param: 'url' });
  await box.patch(hook.path, { url: `https://localhost:${hook.port}/` });
  expect(await pingError()).toBe('localhost does not resolve to a public address.');
  expect(hook.connections).toBe(0);
});

test('a misspelt event type is refused', async () => {
  const box = await createSandbox();
  const hook = await listen(box);
  for (const type of ['invoice.payed', 'invoices.*', '*.paid']) {
    expect(await box.refusal('PATCH', hook.path, { events: [type] })).toMatchObject({ status: 400 });
  }
  expect((await box.get('/event_types')).data.map(({ type }) => type)).toContain('invoice.paid');
});
