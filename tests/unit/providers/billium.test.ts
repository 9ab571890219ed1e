import { expect, onTestFinished, test, vi } from 'vitest';
import { apiUrl } from '@/lib/providers/api-url';
import { withFake } from '../../support/fakes/outside-providers';

let harness, client, fake;
withFake(
  'billium',
  (connected, started) => ([harness, client, fake] = [connected, connected.client, started]),
);

async function after(status, amount, coin, currency = 'USD') {
  const { reference } = await client.createCheckout(harness.checkoutRequest({ amount: 4999, currency }));
  fake.receive(reference, status, amount, coin);
  return { reference, ...(await client.getCheckout(reference)) };
}

test.each([
  ['UNDERPAID', '49.509999', 4850],
  ['OVERPAID', '53.000000', 5200],
  ['PAID', '50.950000', 4999],
])("%s with %s USDT, less the buyer's fee, is %i", async (status, received, amount) => {
  expect((await after(status, received, 'USDT')).payment).toMatchObject({
    status: 'succeeded',
    amount,
    currency: 'USD',
  });
});

test.each([
  ['a coin with no rate', '0.0004', 'BTC', 'USD'],
  ['dollar coins for an invoice in euros', '40', 'USDT', 'EUR'],
  ['transfers that contradict the status', '60', 'USDT', 'USD'],
])('an underpayment in %s is given no value', async (_, received, coin, currency) => {
  const { payment } = await after('UNDERPAID', received, coin, currency);
  expect(payment).toMatchObject({
    currency: 'XXX',
    note: expect.stringContaining(`underpaid, with ${received} ${coin}`),
  });
});

test('an invoice with a transfer on its way is not cancelled', async () => {
  const { reference } = await after('PENDING_CONFIRMATION', '50.99', 'USDT');
  await client.expireCheckout(reference);
  expect(await client.getCheckout(reference)).toEqual({ status: 'open' });
});

test('the checkout address must have a place for the id', async () => {
  const misconfigured = harness.connect({ ...fake.settings, checkout_url: 'https://billium.example/pay' });
  await expect(misconfigured.checkCredentials()).rejects.toThrow('{id}');
});

test('with no test mode, there is no address for a sandbox', () => {
  vi.stubEnv('PROVIDER_API_URLS', '');
  onTestFinished(() => void vi.unstubAllEnvs());
  expect(() => apiUrl('billium', null)).toThrow('no test mode');
});
