import { eq } from 'drizzle-orm';
import { type Refund, refunds } from '@/db/schema/payments';
import { logger } from '@/lib/core/logger';
import { sumAmounts } from '@/lib/core/money';
import { lockRow } from '@/lib/customers/find';
import { inTransaction, type TransactionContext, type WorkflowContext } from '@/lib/operation/context';
import { defineDueWork } from '@/lib/operation/due-work';
import { emit } from '@/lib/operation/events';
import { findRows, requireRow, updateRow } from '@/lib/operation/rows';
import { isProviderRefusal, ProviderRefusal } from '@/lib/providers/refusal';
import type { RefundState } from '@/lib/providers/types';
import { openProvider, unsupported } from './connections';
import { refundReviewRequested } from './events';
import { requirePayment } from './find';
import { arrivedInOtherCurrency } from './other-currency';
import { recordRefundState } from './refund';
import { fillFreedRoom } from './returns';
import { presentRefund } from './schemas';
import { isDisconnection, isSilentTooLong, nextCheckOf } from './silence';

type RefundAnswer = RefundState | 'no_answer' | 'not_connected';

async function askProvider(ctx: WorkflowContext, refund: Refund): Promise<RefundState | undefined> {
  const payment = await requirePayment(ctx, refund.paymentId);
  const { manifest, client } = await openProvider(ctx, payment.provider);
  const paymentReference = payment.providerReference ?? payment.id;
  if (refund.providerReference && client.listRefunds) {
    return (await client.listRefunds(paymentReference)).find(
      ({ reference }) => reference === refund.providerReference,
    );
  }
  if (!client.refund) throw unsupported(manifest, 'refund');
  // The provider would read our amount as one in that currency.
  if (await arrivedInOtherCurrency(client, payment)) {
    throw new ProviderRefusal(
      'request',
      `This payment arrived in another currency. Refund it at ${manifest.name}.`,
    );
  }

  const ofPayment = await findRows(ctx, refunds, eq(refunds.paymentId, payment.id));
  const earlier = ofPayment.filter(
    ({ id, status }) => status === 'succeeded' || (status === 'processing' && id < refund.id),
  );
  return client.refund({
    refundId: refund.id,
    amount: refund.amount,
    currency: refund.currency,
    paymentReference,
    paymentAmount: payment.amount,
    alreadyRefunded: sumAmounts(earlier.map(({ amount }) => amount)),
    startedAt: refund.startedAt,
  });
}

async function answerAbout(ctx: WorkflowContext, refund: Refund): Promise<RefundAnswer> {
  try {
    return (await askProvider(ctx, refund)) ?? 'no_answer';
  } catch (error) {
    if (isProviderRefusal(error) && error.kind === 'request' && !refund.providerReference) {
      const failure = { code: 'refused', message: error.message };
      return { status: 'failed', reference: null, amount: refund.amount, failure };
    }
    logger().warn({ err: error, refund: refund.id }, 'The provider gave no answer about a refund');
    return isDisconnection(error) ? 'not_connected' : 'no_answer';
  }
}

/** Records a locked refund's outcome. One that fails leaves room, which a lost dispute or another refund may be waiting for. */
export async function settleRefund(
  ctx: TransactionContext,
  locked: Refund,
  state: RefundState,
): Promise<Refund> {
  const refund = await recordRefundState(ctx, locked, state);
  if (refund.status === 'failed' || refund.beyondPayment > 0) await fillFreedRoom(ctx, refund.paymentId);
  return refund;
}

async function recordAnswer(ctx: TransactionContext, locked: Refund, answer: RefundAnswer): Promise<Refund> {
  if (typeof answer !== 'string') return settleRefund(ctx, locked, answer);
  if (locked.status !== 'processing' || locked.needsReview) return locked;
  const refund = await updateRow(ctx, refunds, locked.id, {
    silentSince: locked.silentSince ?? ctx.now,
    needsReview: answer === 'not_connected' || isSilentTooLong(ctx, locked),
  });
  if (refund.needsReview)
    await emit(ctx, refundReviewRequested, await presentRefund(ctx, refund), refund.customerId);
  return refund;
}

/** Sends a refund, or asks what became of it. With no answer it stays under way, and is asked about again. */
export async function sendRefund(ctx: WorkflowContext, refundId: string): Promise<Refund> {
  const refund = await requireRow(ctx, refunds, refundId, 'refund');
  if (refund.status !== 'processing') return refund;
  const answer = await answerAbout(ctx, refund);
  return inTransaction(ctx, async (tx) =>
    recordAnswer(tx, await lockRow(tx, refunds, refundId, 'refund'), answer),
  );
}

export const refundCheck = defineDueWork({
  name: 'Checking a refund',
  table: refunds,
  dueAt: refunds.nextCheckAt,
  async run(ctx, refund) {
    await updateRow(ctx, refunds, refund.id, { nextCheckAt: nextCheckOf(ctx, refund) });
    return (after) => sendRefund(after, refund.id);
  },
});
