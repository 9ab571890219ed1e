import assert from 'node:assert/strict';
import { newId } from '@/lib/core/ids';
import { isProviderRefusal } from '../refusal';
import type { Capabilities, ProviderClient, RefundRequest, RefundState } from '../types';
import { hasCheckout } from './checkout-checks';
import { assertPayment, type Check, type Scene } from './scene';
import { needing } from './stand-in';

const charges = (can: Capabilities): boolean => can.off_session;
const refunds = (can: Capabilities): boolean => can.refunds !== 'none' && hasCheckout(can);

/** A lost answer must not look like a refusal, which would mean that nothing happened. */
async function loseReply(scene: Scene, send: () => Promise<unknown>): Promise<void> {
  needing(scene.standIn, 'loseNextReply').loseNextReply();
  await assert.rejects(send, (error) => !isProviderRefusal(error));
}

async function assertOnlyRefund({ client }: Scene, request: RefundRequest, made: RefundState): Promise<void> {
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
    async run(scene: Scene): Promise<void> {
      const payment = await scene.client.charge(await scene.chargeRequest());
      assertPayment(payment, 'succeeded', scene.money);
      assertPayment(await scene.client.getPayment(payment.reference ?? ''), 'succeeded', scene.money);
    },
  },
  {
    name: 'a method can be saved without paying',
    appliesTo: (can) => can.save_only_checkout && can.off_session,
    async run(scene: Scene): Promise<void> {
      assertPayment(await scene.client.charge(await scene.chargeRequest('save')), 'succeeded', scene.money);
    },
  },
  {
    name: 'a decline is an answer with a reason, not an error',
    appliesTo: charges,
    async run(scene: Scene): Promise<void> {
      const request = await scene.chargeRequest();
      needing(scene.standIn, 'declineNextCharge').declineNextCharge();
      const payment = await scene.client.charge(request);
      assertPayment(payment, 'failed', scene.money);
      assert.ok(payment.failure?.code && payment.failure.message, 'A decline needs a code and a message.');
    },
  },
  {
    name: 'a charge sent twice is made once',
    appliesTo: (can, { manifest }) => can.off_session && manifest.idempotency_hours !== null,
    async run(scene: Scene): Promise<void> {
      const request = await scene.chargeRequest();
      const { reference } = await scene.client.charge(request);
      assert.equal((await scene.client.charge(request)).reference, reference);
    },
  },
  {
    name: 'a charge whose answer was lost is never called absent',
    appliesTo: charges,
    async run(scene: Scene): Promise<void> {
      const request = await scene.chargeRequest();
      await loseReply(scene, () => scene.client.charge(request));
      const found = await scene.client.findCharge(request);
      assert.ok(found !== 'absent', 'The customer would be charged twice.');
      if (found !== 'unknown') assertPayment(found, 'succeeded', scene.money);
    },
  },
  {
    name: 'a charge is not mistaken for an earlier one of the same amount',
    appliesTo: charges,
    async run(scene: Scene): Promise<void> {
      const request = await scene.chargeRequest();
      const { reference } = await scene.client.charge(request);
      const found = await scene.client.findCharge({ ...request, paymentId: newId('pay') });
      assert.ok(typeof found === 'string' || found.reference !== reference, 'It found the earlier charge.');
    },
  },
  {
    name: 'only looking for a charge does not make it',
    appliesTo: charges,
    async run(scene: Scene): Promise<void> {
      const found = await scene.client.findCharge({ ...(await scene.chargeRequest()), lookOnly: true });
      assert.ok(typeof found === 'string', 'It made a charge that is no longer wanted.');
    },
  },
  {
    name: 'a refund sent twice is made once',
    appliesTo: refunds,
    async run(scene: Scene): Promise<void> {
      const request = await scene.refundRequest();
      const made = await scene.client.refund(request);
      assert.notEqual(made.status, 'failed');
      assert.equal(made.amount, request.amount);
      assert.equal((await scene.client.refund(request)).reference, made.reference);
      await assertOnlyRefund(scene, request, made);
      assertPayment(await scene.client.getPayment(request.paymentReference), 'succeeded', scene.money);
    },
  },
  {
    name: 'a refund whose answer was lost is made once',
    appliesTo: refunds,
    async run(scene: Scene): Promise<void> {
      const request = await scene.refundRequest();
      await loseReply(scene, () => scene.client.refund(request));
      const made = await scene.client.refund(request);
      assert.equal(made.amount, request.amount);
      await assertOnlyRefund(scene, request, made);
    },
  },
  {
    name: 'a refund of more than was paid is refused',
    appliesTo: refunds,
    async run(scene: Scene): Promise<void> {
      const request = await scene.refundRequest();
      const outcome = await scene.client.refund({ ...request, amount: request.paymentAmount + 100 }).then(
        ({ status }) => status,
        (error: unknown) => (isProviderRefusal(error) ? 'failed' : error),
      );
      assert.equal(outcome, 'failed');
    },
  },
  {
    name: 'a dispute is listed with its payment and no other',
    appliesTo: (can) => can.disputes,
    async run(scene: Scene): Promise<void> {
      const [disputed, other] = [await scene.payment(), await scene.payment()];
      await needing(scene.standIn, 'dispute').dispute(disputed.reference);
      const disputes = await scene.client.listDisputes(disputed.reference);
      assert.deepEqual(
        disputes.map(({ amount }) => amount),
        [scene.money.amount],
      );
      assert.notEqual(disputes[0]?.status, 'won');
      assert.deepEqual(await scene.client.listDisputes(other.reference), []);
    },
  },
];
