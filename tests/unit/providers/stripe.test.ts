import { expect, test } from 'vitest';
import { verify, withFake } from '../../support/fakes/outside-providers';

let harness, client, fake;
withFake(
  'stripe',
  (connected, started) => ([harness, client, fake] = [connected, connected.client, started]),
);

test.each([
  ['USD', 4900, 4900],
  ['JPY', 4900, 4900],
  ['ISK', 4900, 490_000],
  ['UGX', 4900, 490_000],
  ['MGA', 490_000, 4900],
  ['KWD', 4900, 4900],
])('%s %i is sent as %i', async (currency, amount, sent) => {
  const payment = await harness.payment({ currency, amount });
  expect(fake.get(payment.reference).amount).toBe(sent);
  expect(payment.amount).toBe(amount);
});

test('an amount that Stripe cannot express is refused, not rounded', async () => {
  const request = harness.checkoutRequest({ currency: 'MGA', amount: 490_050 });
  await expect(client.createCheckout(request)).rejects.toMatchObject({ kind: 'request' });
});

test('a charge that needs authentication waits for the buyer, and can be abandoned', async () => {
  const request = await harness.chargeRequest();
  fake.declineNextCharge('authenticate');
  const { status, reference } = await client.charge(request);
  expect(status).toBe('requires_action');
  expect(await client.cancelPayment(reference)).toMatchObject({ status: 'failed' });
});

test('a charge is found with its fee, and a refund is not repeated, after their keys are forgotten', async () => {
  const request = await harness.chargeRequest();
  expect(await client.findCharge(request)).toBe('absent');
  const { reference } = await client.charge(request);
  const refund = await harness.refundRequest();
  const made = await client.refund(refund);
  fake.forgetIdempotencyKeys();
  expect(await client.findCharge(request)).toMatchObject({ reference, fee: 300 });
  expect(await client.refund(refund)).toEqual(made);
});

test('a refund that fails later and a dispute that is lost point at their payment', async () => {
  const request = await harness.refundRequest();
  const { reference } = await client.refund(request);
  fake.takeWebhooks();
  fake.failRefund(reference);
  await fake.dispute(request.paymentReference, 'lost');
  const events = await Promise.all(fake.takeWebhooks().map((webhook) => verify(client, webhook)));
  const subject = { kind: 'payment', reference: request.paymentReference };
  expect(events).toMatchObject([{ subject }, { subject }]);
  expect(await client.listRefunds(subject.reference)).toMatchObject([{ status: 'failed' }]);
  expect(await client.listDisputes(subject.reference)).toMatchObject([{ status: 'lost' }]);
});

test("a webhook signed by Stripe's SDK is good for five minutes, and loses its client secret", async () => {
  fake.takeWebhooks();
  await harness.payment();
  const [webhook] = fake.takeWebhooks();
  expect(webhook.body).toContain('client_secret');
  expect(JSON.stringify((await verify(client, webhook)).payload)).not.toContain('client_secret');
  expect(await verify(client, webhook, new Date(Date.now() + 310_000))).toBeNull();
});

test('registering the webhook again leaves one endpoint', async () => {
  await client.registerWebhook();
  expect(await client.registerWebhook()).toEqual({ webhook_secret: fake.settings.webhook_secret });
  expect(fake.all('webhook_endpoint')).toHaveLength(1);
});

test('a sandbox never uses a live key', async () => {
  const live = harness.connect({ secret_key: 'sk_live_example' });
  await expect(live.checkCredentials()).rejects.toThrow('A sandbox environment needs a test key');
});

test("a token from Stripe's own form is attached to a new customer", async () => {
  const method = await client.saveMethod(fake.addCard().id, harness.buyer());
  expect(method).toMatchObject({ last4: '4242', customerReference: fake.get(method.token).customer });
  expect(method.customerReference).toMatch(/^cus_/);
});
