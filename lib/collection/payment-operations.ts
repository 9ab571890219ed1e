import { z } from 'zod';
import { type Payment, payments } from '@/db/schema/payments';
import { AppError, invalidState } from '@/lib/core/errors';
import {
  externalReferenceField,
  metadataField,
  nameField,
  positiveAmountField,
  referenceField,
} from '@/lib/core/fields';
import { formatMoney } from '@/lib/core/money';
import { assertInvoiceStatus, lockInvoice } from '@/lib/invoices/find';
import type { TransactionContext, WorkflowContext } from '@/lib/operation/context';
import { defineOperation } from '@/lib/operation/operation';
import { updateRow } from '@/lib/operation/rows';
import { openProvider, toProviderError, unsupported } from '@/lib/payments/connections';
import { lockPayment, requirePayment } from '@/lib/payments/find';
import { paymentSchema, type PaymentView, presentPayment } from '@/lib/payments/schemas';
import type { PaymentState, ProviderClient } from '@/lib/providers/types';
import { recordAnswer, settlePayment } from './outcome';
import { syncPayment } from './sync-payment';
import { receiveOffline } from './transfers';

const action = {
  method: 'POST',
  permission: 'payments:write',
  movesMoney: true,
  output: paymentSchema,
} as const;
const byId = z.strictObject({ id: referenceField });

export const recordPayment = defineOperation({
  ...action,
  name: 'payments.create',
  summary: 'Record money received outside Billwright',
  kind: 'write',
  path: '/payments',
  input: z.strictObject({
    invoice: referenceField,
    provider: z.literal('manual'),
    amount: positiveAmountField,
    confirm_overpayment: z
      .boolean()
      .default(false)
      .describe('Send what is above the amount due to the credit balance.'),
    note: nameField.optional(),
    external_reference: externalReferenceField.optional(),
    metadata: metadataField.optional(),
  }),
  async run(ctx, { amount, note, metadata, external_reference: external, ...input }) {
    const invoice = await lockInvoice(ctx, input.invoice);
    assertInvoiceStatus(invoice, ['open', 'uncollectible', 'paid'], 'paid');
    if (amount > invoice.amountDue && !input.confirm_overpayment) {
      const due = formatMoney(invoice.amountDue, invoice.currency);
      throw new AppError('amount_exceeds_due', `Invoice ${invoice.number} has ${due} due.`, {
        param: 'amount',
      });
    }
    const receipt = { amount, note, metadata, externalType: external?.type, externalId: external?.id };
    return presentPayment(ctx, await receiveOffline(ctx, invoice, receipt));
  },
});

/** Locks a payment that waits for a person, and notes who that was. */
async function takeForReview(ctx: TransactionContext, id: string, note?: string): Promise<Payment> {
  const payment = await lockPayment(ctx, id);
  if (!payment.needsReview) {
    throw invalidState(
      `This payment is ${payment.status}, and does not need review.`,
      'Only a transfer, or a payment that its provider cannot account for, is decided by hand.',
    );
  }
  return updateRow(ctx, payments, id, { recordedBy: ctx.actor.name, note });
}

export const verifyPayment = defineOperation({
  ...action,
  name: 'payments.verify',
  summary: 'Confirm that the money of a payment that needs review has arrived',
  kind: 'write',
  path: '/payments/{id}/verify',
  input: byId.extend({
    amount: positiveAmountField
      .optional()
      .describe('What arrived, if not what was expected. Any excess is credited.'),
    provider_reference: referenceField
      .optional()
      .describe("The provider's id for it, which a refund will need."),
    note: nameField.optional(),
  }),
  async run(ctx, { id, amount, provider_reference: reference = null, note }) {
    const payment = await takeForReview(ctx, id, note);
    const money = { amount: amount ?? payment.amount, currency: payment.currency };
    return presentPayment(
      ctx,
      await settlePayment(ctx, payment, { status: 'succeeded', reference, ...money }),
    );
  },
});

export const rejectPayment = defineOperation({
  ...action,
  name: 'payments.reject',
  summary: 'Say that the money of a payment that needs review never arrived',
  kind: 'write',
  path: '/payments/{id}/reject',
  input: byId.extend({
    reason: nameField.default('The money never arrived.').describe('The customer may see it.'),
  }),
  async run(ctx, { id, reason }) {
    const payment = await takeForReview(ctx, id);
    const { amount, currency } = payment;
    const failure = { code: 'rejected', message: reason };
    return presentPayment(
      ctx,
      await settlePayment(ctx, payment, { status: 'failed', reference: null, amount, currency, failure }),
    );
  },
});

/** Should the reply be lost, the payment stays authorised here until its next check finds out. */
async function decideAuthorization(
  ctx: WorkflowContext,
  id: string,
  ask: (client: ProviderClient, reference: string, payment: Payment) => Promise<PaymentState> | undefined,
): Promise<PaymentView> {
  const payment = await requirePayment(ctx, id);
  if (payment.status !== 'authorized' || !payment.providerReference) {
    throw invalidState(
      `This payment is ${payment.status}.`,
      'Only an authorised payment can be captured or cancelled.',
    );
  }
  const { manifest, client } = await openProvider(ctx, payment.provider);
  const state = await ask(client, payment.providerReference, payment)?.catch((error: unknown) => {
    throw toProviderError(manifest, error);
  });
  if (!state) throw unsupported(manifest, 'do that to an authorised payment');
  return presentPayment(ctx, await recordAnswer(ctx, payment, state));
}

export const capturePayment = defineOperation({
  ...action,
  name: 'payments.capture',
  summary: 'Take all or part of an authorised payment',
  kind: 'workflow',
  path: '/payments/{id}/capture',
  input: byId.extend({
    amount: positiveAmountField.optional().describe('Without it, all. The rest is released.'),
  }),
  run: (ctx, { id, amount }) =>
    decideAuthorization(ctx, id, (client, reference, { amount: authorized, currency }) => {
      if ((amount ?? authorized) <= authorized)
        return client.capture?.(reference, { amount: amount ?? authorized, currency });
      throw new AppError(
        'amount_exceeds_payment',
        `Only ${formatMoney(authorized, currency)} was authorised.`,
        {
          param: 'amount',
          fix: 'Capture at most that.',
        },
      );
    }),
});

export const cancelPayment = defineOperation({
  ...action,
  name: 'payments.cancel',
  summary: 'Release an authorised payment without taking it',
  kind: 'workflow',
  path: '/payments/{id}/cancel',
  input: byId,
  run: (ctx, { id }) =>
    decideAuthorization(ctx, id, (client, reference) => client.cancelPayment?.(reference)),
});

export const refreshPayment = defineOperation({
  ...action,
  movesMoney: false,
  name: 'payments.refresh',
  summary: 'Read a payment, its refunds and its disputes from its provider now',
  kind: 'workflow',
  path: '/payments/{id}/refresh',
  input: byId,
  run: async (ctx, { id }) => presentPayment(ctx, await syncPayment(ctx, await requirePayment(ctx, id))),
});
