import assert from 'node:assert/strict';
import { newId } from '@/lib/core/ids';
import { isProviderRefusal } from '../refusal';
import type { Capabilities, ProviderClient, RefundRequest, RefundState } from '../types';
import { hasCheckout } from './checkout-checks';
import { assertPayment, type Check, type Harness } from './harness';
import { needing } from './stand-in';

const charges = (can: Capabilities): boolean => can.off_session;
const refunds = (can: Capabilities): boolean => can.refunds !== 'none' && hasCheckout(can);

/** A lost answer must not look like a refusal, which would mean that nothing happened. */
async function loseReply(harness: Harness, send: () => Promise<unknown>): Promise<void> {
  needing(harness.standIn, 'loseNextReply').loseNextReply();
  await assert.rejects(send, (error) => !isProviderRefusal(error));
}

async function assertOnlyRefund(
  { client }: Harness,
  request: RefundRequest,
  made: RefundState,
): Promise<void> {
  if (!(client as ProviderClient).listRefunds) {
    // Had it been made twice, less than this would be left.
    const amount = request.paymentAmount - made.amount;
    const rest = { ...request, refundId: newId('re'), amount, alreadyRefunded: made.amount };
    if (amount > 0) assert.notEqual((await client.refund(rest)).status, 'failed');
    return;
  }
  const listed = await client.listRefunds(request.paymentReference);
  assert.deepEqual(
    listed.map(({ reference, amount }) => ({ reference, amount })),
    [{ reference: made.reference, amount: made.amount }],
  );
}

export const PAYMENT_CHECKS: Check[] = [
  {
    name: 'a saved method can be charged with nobody present',
    appliesTo: charges,
    async run(harness: Harness): Promise<void> {
      const payment = await harness.client.charge(await harness.chargeRequest());
      assertPayment(payment, 'succeeded', harness.money);
      assertPayment(await harness.client.getPayment(payment.reference ?? ''), 'succeeded', harness.money);
    },
  },
  {
    name: 'a method can be saved without paying',
    appliesTo: (can) => can.save_only_checkout && can.off_session,
    async run(harness: Harness): Promise<void> {
      assertPayment(
        await harness.client.charge(await harness.chargeRequest('save')),
        'succeeded',
        harness.money,
      );
    },
  },
  {
    name: 'a decline is an answer with a reason, not an error',
    appliesTo: charges,
    async run(harness: Harness): Promise<void> {
      const request = await harness.chargeRequest();
      needing(harness.standIn, 'declineNextCharge').declineNextCharge();
      const payment = await harness.client.charge(request);
      assertPayment(payment, 'failed', harness.money);
      assert.ok(payment.failure?.code && payment.failure.message, 'A decline needs a code and a message.');
    },
  },
  {
    name: 'a charge sent twice is made once',
    appliesTo: (can, { manifest }) => can.off_session && manifest.idempotency_hours !== null,
    async run(harness: Harness): Promise<void> {
      const request = await harness.chargeRequest();
      const { reference } = await harness.client.charge(request);
      assert.equal((await harness.client.charge(request)).reference, reference);
    },
  },
  {
    name: 'a charge whose answer was lost is never called absent',
    appliesTo: charges,
    async run(harness: Harness): Promise<void> {
      const request = await harness.chargeRequest();
      await loseReply(harness, () => harness.client.charge(request));
      const found = await harness.client.findCharge(request);
      assert.ok(found !== 'absent', 'The customer would be charged twice.');
      if (found !== 'unknown') assertPayment(found, 'succeeded', harness.money);
    },
  },
  {
    name: 'a charge is not mistaken for an earlier one of the same amount',
    appliesTo: charges,
    async run(harness: Harness): Promise<void> {
      const request = await harness.chargeRequest();
      const { reference } = await harness.client.charge(request);
      const found = await harness.client.findCharge({ ...request, paymentId: newId('pay') });
      assert.ok(typeof found === 'string' || found.reference !== reference, 'It found the earlier charge.');
    },
  },
  {
    name: 'only looking for a charge does not make it',
    appliesTo: charges,
    async run(harness: Harness): Promise<void> {
      const found = await harness.client.findCharge({ ...(await harness.chargeRequest()), lookOnly: true });
      assert.ok(typeof found === 'string', 'It made a charge that is no longer wanted.');
    },
  },
  {
    name: 'a refund sent twice is made once',
    appliesTo: refunds,
    async run(harness: Harness): Promise<void> {
      const request = await harness.refundRequest();
      const made = await harness.client.refund(request);
      assert.notEqual(made.status, 'failed');
      assert.equal(made.amount, request.amount);
      assert.equal((await harness.client.refund(request)).reference, made.reference);
      await assertOnlyRefund(harness, request, made);
      assertPayment(await harness.client.getPayment(request.paymentReference), 'succeeded', harness.money);
    },
  },
  {
    name: 'a refund whose answer was lost is made once',
    appliesTo: refunds,
    async run(harness: Harness): Promise<void> {
      const request = await harness.refundRequest();
      await loseReply(harness, () => harness.client.refund(request));
      const made = await harness.client.refund(request);
      assert.equal(made.amount, request.amount);
      await assertOnlyRefund(harness, request, made);
    },
  },
  {
    name: 'a refund of more than was paid is refused',
    appliesTo: refunds,
    async run(harness: Harness): Promise<void> {
      const request = await harness.refundRequest();
      const outcome = await harness.client.refund({ ...request, amount: request.paymentAmount + 100 }).then(
        ({ status }) => status,
        (error: unknown) => (isProviderRefusal(error) ? 'failed' : error),
      );
      assert.equal(outcome, 'failed');
    },
  },
  {
    name: 'a dispute is listed with its payment and no other',
    appliesTo: (can) => can.disputes,
    async run(harness: Harness): Promise<void> {
      const [disputed, other] = [await harness.payment(), await harness.payment()];
      await needing(harness.standIn, 'dispute').dispute(disputed.reference);
      const disputes = await harness.client.listDisputes(disputed.reference);
      assert.deepEqual(
        disputes.map(({ amount }) => amount),
        [harness.money.amount],
      );
      assert.notEqual(disputes[0]?.status, 'won');
      assert.deepEqual(await harness.client.listDisputes(other.reference), []);
    },
  },
];
