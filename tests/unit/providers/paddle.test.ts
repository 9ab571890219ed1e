import { Paddle } from '@paddle/paddle-node-sdk';
import { expect, test } from 'vitest';
import { verify, withFake } from '../../support/fakes/outside-providers';

let harness, client, fake;
withFake(
  'paddle',
  (connected, started) => ([harness, client, fake] = [connected, connected.client, started]),
);

test("a payment has Paddle's tax on top, its fee and its invoice", async () => {
  expect(await harness.payment({ amount: 10_000 })).toMatchObject({
    amount: 12_000,
    fee: 600,
    merchantOfRecord: { tax: 2000, invoiceNumber: expect.stringMatching(/^325-/) },
  });
});

test('a refund waits for approval, and may be rejected', async () => {
  const request = await harness.refundRequest();
  const { status, reference } = await client.refund({ ...request, amount: request.paymentAmount });
  expect(status).toBe('processing');
  expect(fake.get(reference).type).toBe('full');
  fake.decide(reference, 'rejected');
  expect(await client.listRefunds(request.paymentReference)).toMatchObject([
    { status: 'failed', refundId: request.refundId },
  ]);
});

test('a chargeback that is reversed is won', async () => {
  const { reference } = await harness.payment();
  fake.decide((await fake.dispute(reference)).id, 'reversed');
  expect(await client.listDisputes(reference)).toMatchObject([{ status: 'won' }]);
});

test('a warning that gives way to a chargeback is lost once', async () => {
  const { reference } = await harness.payment();
  for (const action of ['chargeback_warning', 'chargeback_warning_reverse', 'chargeback'])
    await fake.dispute(reference, { action });
  expect(await client.listDisputes(reference)).toMatchObject([{ status: 'won' }, { status: 'lost' }]);
});

test.each([
  ['USD', null, 2000],
  ['EUR', { amount: '2200', currency_code: 'USD' }, 2200],
  ['EUR', { amount: '1700', currency_code: 'GBP' }, undefined],
])("a chargeback's fee, paid out in %s from %o, is %s in dollars", async (currency, original, fee) => {
  const { reference } = await harness.payment({ currency: 'USD' });
  const payout = { currency_code: currency, chargeback_fee: { amount: '2000', original } };
  await fake.dispute(reference, { payout_totals: payout });
  expect((await client.listDisputes(reference))[0].fee).toBe(fee);
});

test('a buyer whom Paddle knows by e-mail is not created again', async () => {
  const buyer = harness.buyer();
  const first = await client.createCheckout(harness.checkoutRequest({ buyer }));
  expect((await client.createCheckout(harness.checkoutRequest({ buyer }))).customerReference).toBe(
    first.customerReference,
  );
});

test("Paddle's own SDK accepts the signature that we accept", async () => {
  const { webhooks } = new Paddle('unused');
  await harness.payment();
  const webhook = fake.takeWebhooks().at(-1);
  const isValid = (body) =>
    webhooks.isSignatureValid(body, fake.settings.webhook_secret, webhook.headers['paddle-signature']);
  expect([await isValid(webhook.body), await isValid(`${webhook.body} `)]).toEqual([true, false]);
  expect(await verify(client, webhook)).not.toBeNull();
});

test('any one of several signatures will do', async () => {
  await harness.payment();
  const { body, headers } = fake.takeWebhooks().at(-1);
  const rotated = { 'paddle-signature': `${headers['paddle-signature']};h1=${'0'.repeat(64)}` };
  expect(await verify(client, { body, headers: rotated })).toMatchObject({ type: 'transaction.completed' });
});

test('the webhook is registered once', async () => {
  await client.registerWebhook();
  expect(await client.registerWebhook()).toEqual({ webhook_secret: fake.settings.webhook_secret });
  expect(fake.all('ntfset')).toHaveLength(1);
});
