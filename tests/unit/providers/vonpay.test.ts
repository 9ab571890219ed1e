import { expect, test } from 'vitest';
import { Refused } from '../../support/fakes/fake-provider';
import { verify, withFake } from '../../support/fakes/outside-providers';

let harness, client, fake;
withFake(
  'vonpay',
  (connected, started) => ([harness, client, fake] = [connected, connected.client, started]),
);

test('a refund is not sent again once its key may be forgotten', async () => {
  const request = await harness.refundRequest();
  const sent = fake.requests.length;
  const late = { ...request, startedAt: new Date(Date.now() - 24 * 3_600_000) };
  await expect(client.refund(late)).rejects.toMatchObject({
    name: 'Error',
    message: expect.stringContaining('not sent again'),
  });
  expect(fake.requests).toHaveLength(sent);
});

test('a charge made with nobody present is refunded by its intent', async () => {
  const { reference } = await client.charge(await harness.chargeRequest());
  const request = { ...(await harness.refundRequest()), paymentReference: reference };
  expect(await client.refund(request)).toMatchObject({ status: 'succeeded' });
  expect(fake.requests.at(-1).input).toEqual({ payment_intent: reference, amount: request.amount });
});

test('a charge that needs authentication can be abandoned', async () => {
  const request = await harness.chargeRequest();
  fake.declineNextCharge('authenticate');
  expect(await client.cancelPayment((await client.charge(request)).reference)).toMatchObject({
    status: 'failed',
  });
});

test('a card without its first payment is refused', async () => {
  await expect(client.saveMethod('vp_pmt_test_1', harness.buyer())).rejects.toThrow('vp_pmt_…:vpi_…');
});

test('the flat form of webhook is understood too', async () => {
  fake.send({ event: 'session.succeeded', sessionId: 'vp_cs_test_1' });
  const event = await verify(client, fake.takeWebhooks().at(-1));
  expect(event).toMatchObject({
    id: expect.any(String),
    subject: { kind: 'checkout', reference: 'vp_cs_test_1' },
  });
});

test('a charge names the buyer for whom we saved the card, and no other', async () => {
  const request = await harness.chargeRequest();
  await client.charge(request);
  expect(fake.requests.at(-1).input.buyer_id).toBe(request.buyer.id);

  const method = await client.saveMethod(
    `${request.method.token}:${request.method.details.original}`,
    harness.buyer(),
  );
  expect(await client.charge({ ...request, paymentId: 'pay_theirs', method })).toMatchObject({
    status: 'succeeded',
  });
  expect(fake.requests.at(-1).input.buyer_id).toBeUndefined();
});

test.each([
  ['cancel', 'failed'],
  ['linger', 'processing'],
])('a charge that Von lets %s is %s', async (outcome, status) => {
  const request = await harness.chargeRequest();
  fake.declineNextCharge(outcome);
  expect(await client.charge(request)).toMatchObject({ status });
});

test.each([
  ['reconcile', 'Error'],
  ['fix_input', 'ProviderRefusal'],
])('an error that advises to %s is a %s', async (nextAction, name) => {
  const request = await harness.chargeRequest();
  fake.refusal = new Refused(422, 'It did not go as asked.', { nextAction });
  const error = await client.charge(request).catch((thrown) => thrown);
  fake.refusal = null;
  expect(error.name).toBe(name);
});
