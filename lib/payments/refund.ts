import { eq } from 'drizzle-orm';
import { payments, type Refund, refunds } from '@/db/schema/payments';
import { creditOfTotal } from '@/lib/billing/credits';
import { logger } from '@/lib/core/logger';
import { sumAmounts } from '@/lib/core/money';

import { lockRow } from '@/lib/customers/find';
import { moveBalances } from '@/lib/invoices/balance';
import { issueCreditNote, loadUncredited } from '@/lib/invoices/credit-notes';
import { requireInvoice } from '@/lib/invoices/find';
import { inTransaction, type TransactionContext, type WorkflowContext } from '@/lib/operation/context';
import { defineDueWork } from '@/lib/operation/due-work';
import { emit } from '@/lib/operation/events';
import { findRows, requireRow, updateRow } from '@/lib/operation/rows';
import { takeBackShares } from '@/lib/payouts/take-back';
import { isProviderRefusal } from '@/lib/providers/refusal';
import type { RefundState } from '@/lib/providers/types';
import { creditedPart, postForRefund } from './begin-refund';
import { openProvider, unsupported } from './connections';
import { refundFailed, refundSucceeded } from './events';
import { requirePayment } from './find';
import { nextCheckTime } from './record';
import { presentRefund } from './schemas';

async function completeRefund(ctx: TransactionContext, refund: Refund): Promise<string | null> {
  const { fromBalance, unrecovered, origin } = refund;
  const payment = await requirePayment(ctx, refund.paymentId);
  await updateRow(ctx, payments, payment.id, { amountRefunded: payment.amountRefunded + refund.amount });
  await postForRefund(ctx, refund, {
    description: 'Refund beyond the invoice',
    debit: { refunds_in_transit: fromBalance, payment_losses: unrecovered },
    credit: { cash: fromBalance + unrecovered },
  });
  if (creditedPart(refund) === 0) return null;

  const invoice = await requireInvoice(ctx, payment.invoiceId);
  const credit = creditOfTotal((await loadUncredited(ctx, invoice)).left, creditedPart(refund));
  const reason = origin === 'dispute' ? origin : 'refund';
  return (await issueCreditNote(ctx, invoice, credit, { reason, memo: refund.reason, refunded: true })).id;
}

async function releaseRefund(ctx: TransactionContext, refund: Refund): Promise<void> {
  const { fromBalance } = refund;
  await moveBalances(ctx, refund.customerId, { credit: fromBalance });
  await postForRefund(ctx, refund, {
    description: 'Failed refund, back to the credit balance',
    debit: { refunds_in_transit: fromBalance },
    credit: { customer_credit: fromBalance },
  });
}

/**
 * Takes back in the money of a locked refund that had succeeded. Its credit note stands, so the customer is owed
 * that money: it goes to their credit balance, from which it can be refunded again.
 */
export async function undoRefund(
  ctx: TransactionContext,
  refund: Refund,
  failureMessage: string,
): Promise<void> {
  const { amount, unrecovered } = refund;
  const payment = await requirePayment(ctx, refund.paymentId);
  await updateRow(ctx, payments, payment.id, { amountRefunded: payment.amountRefunded - amount });
  await moveBalances(ctx, refund.customerId, { credit: amount - unrecovered });
  await postForRefund(ctx, refund, {
    description: 'Refund returned by the provider',
    debit: { cash: amount },
    credit: { customer_credit: amount - unrecovered, payment_losses: unrecovered },
  });
  const failed = await updateRow(ctx, refunds, refund.id, { status: 'failed', failureMessage });
  await takeBackShares(ctx, refund.paymentId, refund.id);
  await emit(ctx, refundFailed, presentRefund(failed), failed.customerId);
}

/** Brings a locked refund that is under way in line with what its provider says. */
export async function recordRefundState(
  ctx: TransactionContext,
  refund: Refund,
  state: RefundState,
): Promise<Refund> {
  if (refund.status !== 'processing') return refund;
  const providerReference = state.reference ?? refund.providerReference;
  if (state.status === 'processing') return updateRow(ctx, refunds, refund.id, { providerReference });

  const succeeded = state.status === 'succeeded';
  if (!succeeded) await releaseRefund(ctx, refund);
  const settled = await updateRow(ctx, refunds, refund.id, {
    status: state.status,
    providerReference,
    creditNoteId: succeeded ? await completeRefund(ctx, refund) : null,
    failureMessage: state.failure?.message ?? null,
    nextCheckAt: null,
  });
  if (succeeded) await takeBackShares(ctx, refund.paymentId, refund.id);
  await emit(ctx, succeeded ? refundSucceeded : refundFailed, presentRefund(settled), settled.customerId);
  return settled;
}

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

/** Sends a refund, or asks what became of it. With no answer it stays under way, and is asked about again. */
export async function sendRefund(ctx: WorkflowContext, refundId: string): Promise<Refund> {
  const refund = await requireRow(ctx, refunds, refundId, 'refund');
  if (refund.status !== 'processing') return refund;
  const state = await askProvider(ctx, refund).catch((error: unknown): RefundState | undefined => {
    if (isProviderRefusal(error) && error.kind === 'request' && !refund.providerReference) {
      const failure = { code: 'refused', message: error.message };
      return { status: 'failed', reference: null, amount: refund.amount, failure };
    }
    logger().warn({ err: error, refund: refund.id }, 'The provider gave no answer about a refund');
  });
  if (!state) return refund;
  return inTransaction(ctx, async (tx) =>
    recordRefundState(tx, await lockRow(tx, refunds, refundId, 'refund'), state),
  );
}

export const refundCheck = defineDueWork({
  name: 'Checking a refund',
  table: refunds,
  dueAt: refunds.nextCheckAt,
  async run(ctx, refund) {
    await updateRow(ctx, refunds, refund.id, { nextCheckAt: nextCheckTime(ctx, refund.createdAt) });
    return (after) => sendRefund(after, refund.id);
  },
});
