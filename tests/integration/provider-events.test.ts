import { describe, expect, test } from 'vitest';
import { postWebhook } from '../support/checkout';
import { sandboxWithStripe } from '../support/connected-stripe';
import { drainWorker, makeJobsDue } from '../support/worker';

const outcomes = async (box) => (await box.all('/payments')).map(({ status, amount }) => [status, amount]);

async function paidSubscription() {
  const stripe = await sandboxWithStripe();
  await stripe.saveCard();
  const subscription = await stripe.box.subscribe('basic');
  await stripe.deliver();
  const [payment] = await stripe.box.all('/payments');
  return { ...stripe, subscription, payment, intent: payment.provider_reference };
}

describe('a checkout that is paid at the provider', () => {
  test.each([{}, { duplicate: true, reorder: true }])(
    'is recorded once from webhooks delivered as %o',
    async (delivery) => {
      const { box, fake, payAtStripe, deliver } = await sandboxWithStripe();
      const session = await payAtStripe({ plan: 'basic' });
      await deliver(delivery);
      expect(await box.get(`/checkout_sessions/${session.id}`)).toMatchObject({ status: 'succeeded' });

      await box.advanceTo('2025-05-01');
      await deliver(delivery);
      expect(await outcomes(box)).toEqual([
        ['succeeded', 10_000],
        ['succeeded', 10_000],
      ]);
      expect(fake.countPayments()).toBe(2);
    },
  );

  test('is found by polling when every webhook is lost, though the clock stands still', async () => {
    const { box, fake, payAtStripe } = await sandboxWithStripe();
    await payAtStripe({ plan: 'basic' });
    fake.takeWebhooks();
    await makeJobsDue(box, 'payments.poll');
    await drainWorker(box);
    expect(await box.all('/subscriptions')).toMatchObject([{ status: 'active' }]);
  });
});

test('an event that comes before our own record waits for it', async () => {
  const { box, fake, payAtStripe, deliver } = await sandboxWithStripe();
  await payAtStripe({ plan: 'basic' });
  fake.takeWebhooks();
  fake.refund(fake.all('payment_intent')[0].id, 2500);
  await deliver();
  expect(await box.all('/provider_events')).toMatchObject([{ status: 'pending' }]);

  await box.advanceTo('2025-04-01T01:00:00Z');
  await makeJobsDue(box, 'provider_events.process');
  await drainWorker(box);
  expect(await box.all('/provider_events')).toMatchObject([{ status: 'processed' }]);
  expect(await box.all('/payments')).toMatchObject([{ amount_refunded: 2500 }]);
});

test('a stored event is shown with the body that the provider sent, less its secrets', async () => {
  const { box, fake, payAtStripe } = await sandboxWithStripe();
  await payAtStripe({ plan: 'basic' });
  const [webhook] = fake.takeWebhooks();
  await postWebhook(box, 'stripe', webhook);
  await drainWorker(box);
  const sent = JSON.parse(webhook.body);
  const [listed] = await box.all('/provider_events');
  const { payload, ...event } = await box.get(`/provider_events/${listed.id}`);
  expect(event).toEqual(listed);
  expect(event).toMatchObject({ provider: 'stripe', provider_event_id: sent.id, type: sent.type });
  const { client_secret: secret, ...object } = sent.data.object;
  expect(secret).toMatch(/^secret_/);
  expect(JSON.parse(payload)).toEqual({ ...sent, data: { object } });
});

test('a changed or unsigned webhook gets a bare 400, and is not stored', async () => {
  const { box, fake, payAtStripe } = await sandboxWithStripe();
  await payAtStripe({ plan: 'basic' });
  const [{ body, headers }] = fake.takeWebhooks();
  for (const webhook of [
    { body: `${body} `, headers },
    { body, headers: {} },
    { body: '', headers },
  ]) {
    const response = await postWebhook(box, 'stripe', webhook);
    expect([response.status, await response.json()]).toEqual([400, { received: false }]);
  }
  expect((await postWebhook(box, 'stripe', { body: 'x'.repeat(1_100_000), headers })).status).toBe(413);
  expect(await box.all('/provider_events')).toEqual([]);
});

test('an event that fails is listed, and can be replayed', async () => {
  const { box, fake, deliver, intent } = await paidSubscription();
  fake.refund(intent, 4000);
  fake.down = true;
  await deliver();
  const [failed] = await box.all('/provider_events?status=failed');
  expect(failed).toMatchObject({ type: 'refund.created', message: 'Stripe did not answer.' });

  fake.down = false;
  for (let attempt = 1; attempt <= 2; attempt += 1)
    expect(await box.post(`/provider_events/${failed.id}/replay`)).toMatchObject({ status: 'processed' });
  expect(await box.all('/refunds')).toMatchObject([
    { origin: 'provider', amount: 4000, status: 'succeeded' },
  ]);
  expect(await box.invoices()).toMatchObject([{ status: 'paid', amount_refunded: 4000 }]);
});

describe('a refund', () => {
  test('of ours is not counted again when its webhook comes', async () => {
    const { box, fake, deliver, payment, intent } = await paidSubscription();
    await box.post(`/payments/${payment.id}/refund`, { amount: 1000 });
    await box.post(`/payments/${payment.id}/refund`, { amount: 2000, by_hand: true });
    fake.refund(intent, 2000);
    await deliver({ duplicate: true, reorder: true });
    expect(await box.get(`/payments/${payment.id}`)).toMatchObject({ amount_refunded: 3000 });
  });

  test('that fails later is owed to the customer, and can be sent again', async () => {
    const { box, fake, deliver, payment } = await paidSubscription();
    await box.post(`/payments/${payment.id}/refund`);
    fake.failRefund(fake.all('refund')[0].id);
    await deliver({ duplicate: true });
    expect(await box.get(`/payments/${payment.id}`)).toMatchObject({ amount_refunded: 0 });
    expect(await box.get('/customers/acme')).toMatchObject({ credit_balance: 10_000 });

    expect(await box.post(`/payments/${payment.id}/refund`)).toMatchObject({
      status: 'succeeded',
      amount: 10_000,
    });
    expect(await box.get('/customers/acme')).toMatchObject({ credit_balance: 0 });
    expect(await box.all('/credit_notes')).toHaveLength(1);
  });

  test('at the provider of an invoice already credited takes back the credit, and the rest is a loss', async () => {
    const { box, fake, deliver, payment, intent } = await paidSubscription();
    await box.post('/credit_notes', { invoice: payment.invoice, reason: 'goodwill' });
    await box.issueInvoice(7000);
    fake.refund(intent, 10_000);
    await deliver();
    expect(await box.get(`/payments/${payment.id}`)).toMatchObject({ amount_refunded: 10_000 });
    expect(await box.get('/customers/acme')).toMatchObject({ credit_balance: 0 });
    expect(await box.all('/credit_notes')).toHaveLength(1);
  });
});

test('a lost dispute counts as a refund, and a later win brings the money back', async () => {
  const { box, fake, deliver, payment, intent } = await paidSubscription();
  async function decide(status?) {
    await fake.dispute(intent, status);
    await deliver({ duplicate: true });
    return [
      (await box.all('/disputes')).map((dispute) => dispute.status),
      (await box.get(`/payments/${payment.id}`)).amount_refunded,
    ];
  }
  expect(await decide()).toEqual([['open'], 0]);
  expect(await decide('lost')).toEqual([['lost'], 10_000]);
  expect(await box.all('/credit_notes')).toMatchObject([{ reason: 'dispute', total: 10_000 }]);
  expect(await decide('won')).toEqual([['won'], 0]);
  expect(await box.get('/customers/acme')).toMatchObject({ credit_balance: 0 });
});

test('an outage delays a renewal, marks nobody past due and charges once', async () => {
  const { box, fake, subscription } = await paidSubscription();
  fake.down = true;
  await box.advanceTo('2025-05-01T00:01:00Z');
  expect(await box.get(`/subscriptions/${subscription.id}`)).toMatchObject({ status: 'active' });
  expect((await outcomes(box))[1]).toEqual(['processing', 10_000]);

  fake.down = false;
  await box.advanceTo('2025-05-01T02:00:00Z');
  expect((await box.invoices()).map(({ status }) => status)).toEqual(['paid', 'paid']);
  expect(fake.countPayments()).toBe(2);
});
