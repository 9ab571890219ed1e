import { expect, test } from 'vitest';
import { verify, withFake } from '../../support/fakes/outside-providers';

let harness, client, fake;
withFake(
  'moyasar',
  (connected, started) => ([harness, client, fake] = [connected, connected.client, started]),
);

test('a second refund is refused, even of the same amount as the first', async () => {
  const request = await harness.refundRequest();
  await client.refund(request);
  const second = { ...request, refundId: 're_2', alreadyRefunded: request.amount };
  await expect(client.refund(second)).rejects.toThrow('only once');
  await expect(client.refund({ ...request, refundId: 're_3', amount: 100 })).rejects.toThrow('only once');
});

test('a charge that never arrived is absent, however long ago', async () => {
  const request = { ...(await harness.chargeRequest()), startedAt: new Date(0) };
  expect(await client.findCharge(request)).toBe('absent');
});

test('cancelling never voids a payment that was collected', async () => {
  const { reference } = await harness.payment();
  expect(await client.cancelPayment(reference)).toMatchObject({ status: 'succeeded' });
});

test("Moyasar's own page takes payments, but cannot hold one", async () => {
  expect(await harness.payment({ style: 'redirect' })).toMatchObject({ status: 'succeeded' });
  const request = harness.checkoutRequest({ style: 'redirect', capture: false });
  await expect(client.createCheckout(request)).rejects.toThrow('Use the embedded style');
});

test('the code that activates a webhook is kept for the operator to read', async () => {
  const event = { id: 'evt_1', type: 'webhook_verification', data: { verification_code: '481516' } };
  const send = (secret) =>
    verify(client, { body: JSON.stringify({ ...event, secret_token: secret }), headers: {} });
  expect(await send(fake.settings.webhook_secret)).toEqual({
    id: event.id,
    type: event.type,
    subject: null,
    payload: event,
  });
  expect(await send('another')).toBeNull();
});
