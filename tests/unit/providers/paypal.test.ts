import { expect, test } from 'vitest';
import { verify, withFake } from '../../support/fakes/outside-providers';

let harness, client, fake;
withFake(
  'paypal',
  (connected, started) => ([harness, client, fake] = [connected, connected.client, started]),
);

test.each([
  ['USD', 1005, '10.05'],
  ['JPY', 1005, '1005'],
  ['HUF', 100_500, '1005'],
])('%s %i is sent as "%s"', async (currency, amount, value) => {
  const payment = await harness.payment({ currency, amount });
  expect(fake.get(payment.reference).purchase_units[0].amount.value).toBe(value);
  expect(payment.amount).toBe(amount);
});

test('a part of a forint is refused, not rounded', async () => {
  const request = harness.checkoutRequest({ currency: 'HUF', amount: 100_550 });
  await expect(client.createCheckout(request)).rejects.toMatchObject({ kind: 'request' });
});

test('two readers of an approved order collect it once', async () => {
  const checkout = await client.createCheckout(harness.checkoutRequest());
  await fake.pay(checkout);
  const states = await Promise.all([1, 2].map(() => client.getCheckout(checkout.reference)));
  expect(states).toMatchObject([{ status: 'complete' }, { status: 'complete' }]);
  expect(fake.get(checkout.reference).purchase_units[0].payments.captures).toHaveLength(1);
});

test('once the request id may be forgotten, a lost charge is left to the operator', async () => {
  const request = await harness.chargeRequest();
  await client.charge(request);
  fake.forgetIdempotencyKeys();
  const sent = fake.requests.length;
  expect(await client.findCharge({ ...request, startedAt: new Date(Date.now() - 6 * 3_600_000) })).toBe(
    'unknown',
  );
  expect(fake.requests).toHaveLength(sent);
  await expect(client.charge(request)).rejects.toMatchObject({ name: 'Error' });
});

test('a refund made at PayPal and a lost dispute lead back to their order', async () => {
  const { reference } = await harness.payment();
  fake.takeWebhooks();
  fake.refund(reference, { currency_code: 'USD', value: '1.00' });
  await fake.dispute(reference, 'RESOLVED_BUYER_FAVOUR');
  const events = await Promise.all(fake.takeWebhooks().map((webhook) => verify(client, webhook)));
  const subject = { kind: 'payment', reference };
  expect(events).toMatchObject([{ subject }, { subject }]);
  expect(await client.listRefunds(reference)).toMatchObject([{ amount: 100, refundId: undefined }]);
  expect(await client.listDisputes(reference)).toMatchObject([{ status: 'lost' }]);
});

test.each([
  ['fund_movements', 'party'],
  ['money_movements', 'affected_party'],
])("a dispute's fee is what %s take from the seller for it", async (list, party) => {
  const { reference } = await harness.payment();
  const movements = [
    ['SELLER', 'DEBIT', 'CHARGEBACK_FEE', '20.00'],
    ['SELLER', 'CREDIT', 'CHARGEBACK_FEE', '5.00'],
    ['SELLER', 'DEBIT', 'DISPUTE_SETTLEMENT', '9.00'],
    ['PAYMENT_PROCESSOR', 'CREDIT', 'CHARGEBACK_FEE', '20.00'],
  ].map(([who, type, reason, value]) => ({
    [party]: who,
    type,
    reason,
    amount: { currency_code: 'USD', value },
  }));
  await fake.dispute(reference, undefined, { [list]: movements });
  expect(await client.listDisputes(reference)).toMatchObject([{ status: 'open', fee: 1500 }]);
});

test('the webhook is registered once', async () => {
  await client.registerWebhook();
  expect(await client.registerWebhook()).toEqual({ webhook_id: fake.settings.webhook_id });
});
