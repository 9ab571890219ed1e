import { expect, test } from 'vitest';
import { verify, withFake } from '../../support/fakes/outside-providers';

let harness, client, fake;
withFake('polar', (connected, started) => ([harness, client, fake] = [connected, connected.client, started]));

test("a payment has Polar's tax on top, and all payments share one product", async () => {
  await harness.payment({ amount: 5000 });
  expect(await harness.payment({ amount: 10_000 })).toMatchObject({
    amount: 12_000,
    fee: 40,
    merchantOfRecord: { tax: 2000 },
  });
  expect(fake.all('product')).toHaveLength(1);
});

test('krónur are sent in hundredths, and a fee in another currency is left out', async () => {
  const payment = await harness.payment({ currency: 'ISK', amount: 5000 });
  expect(fake.get(payment.reference).net_amount).toBe(500_000);
  expect(payment).toMatchObject({ amount: 6000, fee: undefined });
});

test('a charge that is sent again keeps to its one order', async () => {
  const request = await harness.chargeRequest();
  fake.declineNextCharge();
  await client.charge(request);
  expect(await client.findCharge(request)).toBe('absent');
  const { reference } = await client.charge(request);
  expect(await client.charge(request)).toMatchObject({ status: 'succeeded', reference });
  expect(fake.all('order', { 'metadata[billwright_payment]': request.paymentId })).toHaveLength(1);
});

test.each([true, false])('a webhook verifies whichever form of the key signed it (raw: %s)', async (raw) => {
  fake.signsWithRawKey = raw;
  await harness.payment();
  const webhook = fake.takeWebhooks().at(-1);
  expect(await verify(client, webhook)).toMatchObject({ type: 'checkout.updated' });
  expect(await verify(client, webhook, new Date(Date.now() + 310_000))).toBeNull();
});

test('the webhook is registered once', async () => {
  await client.registerWebhook();
  expect(await client.registerWebhook()).toEqual({ webhook_secret: fake.settings.webhook_secret });
  expect(fake.all('endpoint')).toHaveLength(1);
});
