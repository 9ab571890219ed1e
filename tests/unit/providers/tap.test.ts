import { expect, test } from 'vitest';
import { verify, withFake } from '../../support/fakes/outside-providers';

let harness, client, fake;
withFake('tap', (connected, started) => ([harness, client, fake] = [connected, connected.client, started]));

test.each([
  ['KWD', 10_505, 10.505],
  ['KWD', 10_500, 10.5],
  ['SAR', 1999, 19.99],
  ['SAR', 435, 4.35],
])('%s %i is sent as %d, and its webhook verifies', async (currency, amount, sent) => {
  const payment = await harness.payment({ currency, amount });
  expect(fake.get(payment.reference).amount).toBe(sent);
  expect(payment.amount).toBe(amount);
  expect(await verify(client, fake.takeWebhooks().at(-1))).toMatchObject({ type: 'charge.captured' });
});

test.each([
  ['+965 5000 0000', { country_code: '965', number: '50000000' }],
  ['+20 (100) 000-0000', { country_code: '20', number: '1000000000' }],
  ['0500000000', undefined],
])('the phone number %s decides whether the card is saved', async (phone, sent) => {
  const { checkout, savedMethod } = await harness.checkOut({
    purpose: 'pay_and_save',
    buyer: { ...harness.buyer(), phone },
  });
  expect(fake.get(checkout.reference).customer.phone).toEqual(sent);
  expect(savedMethod !== undefined).toBe(sent !== undefined);
});

test('an unknown outcome is no failure', async () => {
  const request = await harness.chargeRequest();
  fake.declineNextCharge('unknown');
  expect(await client.charge(request)).toMatchObject({ status: 'processing' });
});

test("a captured authorisation is refunded, and its webhooks lead to the authorisation's id", async () => {
  const { reference } = await harness.payment({ capture: false });
  fake.takeWebhooks();
  await client.capture(reference, harness.money);
  await client.refund({ refundId: 're_1', paymentReference: reference, amount: 500, currency: 'USD' });
  const events = await Promise.all(fake.takeWebhooks().map((webhook) => verify(client, webhook)));
  const subject = { kind: 'payment', reference };
  expect(events).toMatchObject([{ subject }, { subject }]);
  expect(await client.listRefunds(reference)).toMatchObject([{ amount: 500, status: 'succeeded' }]);
});
