import { z } from 'zod';
import { metadataField, nameField, positiveAmountField, referenceField } from '@/lib/core/fields';
import { inTransaction } from '@/lib/operation/context';
import { step } from '@/lib/operation/idempotency';
import { defineOperation } from '@/lib/operation/operation';
import { beginRefund, beginRefundOfCredit, refundableCredit } from '@/lib/payments/begin-refund';
import { openProvider, unsupported } from '@/lib/payments/connections';
import { lockPayment, requirePayment } from '@/lib/payments/find';
import { recordRefundState } from '@/lib/payments/refund';
import { presentRefund, refundSchema } from '@/lib/payments/schemas';
import { sendRefund } from '@/lib/payments/send-refund';
import { takeBackPackUnits } from '@/lib/usage/credits/pack-take-back';

export const getRefundableCredit = defineOperation({
  name: 'payments.get_refundable_credit',
  summary: 'Get how much of the credit balance a payment bought and can pay back',
  kind: 'read',
  method: 'GET',
  path: '/payments/{id}/refundable_credit',
  permission: 'payments:read',
  input: z.strictObject({ id: referenceField }),
  output: z.object({
    currency: z.string(),
    amount: z.int().describe('The most that a refund with from_balance can be.'),
  }),
  async run(ctx, { id }) {
    const payment = await requirePayment(ctx, id);
    return { currency: payment.currency, amount: await refundableCredit(ctx, payment) };
  },
});

export const refundPayment = defineOperation({
  name: 'payments.refund',
  summary: 'Pay back all or part of a payment, with a credit note or from the credit balance',
  kind: 'workflow',
  method: 'POST',
  path: '/payments/{id}/refund',
  permission: 'payments:write',
  movesMoney: true,
  input: z.strictObject({
    id: referenceField,
    amount: positiveAmountField.optional().describe('In minor units. Without it, all that is left.'),
    reason: nameField.optional(),
    by_hand: z.boolean().default(false).describe('The money went back some other way: only record it.'),
    from_balance: z
      .boolean()
      .optional()
      .describe('Pay back credit that this payment bought. It leaves the balance, with no new credit note.'),
    metadata: metadataField.optional(),
  }),
  output: refundSchema,
  async run(ctx, { id, by_hand, from_balance, ...request }) {
    const payment = await requirePayment(ctx, id);
    const manifest = by_hand ? null : (await openProvider(ctx, payment.provider)).manifest;
    const assertPossible = (amount: number): void => {
      if (manifest?.capabilities.refunds === 'none') throw unsupported(manifest, 'refund');
      if (manifest?.capabilities.refunds === 'full' && amount < payment.amount)
        throw unsupported(manifest, 'refund part of a payment');
    };
    assertPossible(request.amount ?? payment.amount);

    const refundId = await step(ctx, 'begin', async (tx) => {
      const begin = from_balance ? beginRefundOfCredit : beginRefund;
      const refund = await begin(tx, await lockPayment(tx, id), request);
      // Only now is it known how much credit there is.
      if (from_balance) assertPossible(refund.amount);
      if (by_hand)
        await recordRefundState(tx, refund, { status: 'succeeded', reference: null, amount: refund.amount });
      return refund.id;
    });
    const refund = await sendRefund(ctx, refundId);
    await inTransaction(ctx, async (tx) => takeBackPackUnits(tx, (await lockPayment(tx, id)).invoiceId));
    return presentRefund(ctx, refund);
  },
});
