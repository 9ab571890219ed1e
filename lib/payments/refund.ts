// What a refund's outcome does to its payment, its invoice and the ledger.
import { payments, type Refund, refunds } from '@/db/schema/payments';
import { creditOfTotal } from '@/lib/billing/credits';
import { moveBalances } from '@/lib/invoices/balance';
import { creditsOfRefund, issueCreditNote, loadUncredited } from '@/lib/invoices/credit-notes';
import { requireInvoice } from '@/lib/invoices/find';
import type { TransactionContext } from '@/lib/operation/context';
import { emit } from '@/lib/operation/events';
import { updateRow } from '@/lib/operation/rows';
import { takeBackShares } from '@/lib/payouts/take-back';
import type { RefundState } from '@/lib/providers/types';
import { postForRefund } from './begin-refund';
import { refundFailed, refundSucceeded } from './events';
import { requirePayment } from './find';
import { presentRefund } from './schemas';

/** Returns the id of its first credit note, if it has one. */
async function completeRefund(ctx: TransactionContext, refund: Refund): Promise<string | null> {
  const { fromBalance, unrecovered, origin } = refund;
  const payment = await requirePayment(ctx, refund.paymentId);
  await updateRow(ctx, payments, payment.id, { amountRefunded: payment.amountRefunded + refund.amount });
  await postForRefund(ctx, refund, {
    description: 'Refund beyond the invoice',
    debit: { refunds_in_transit: fromBalance, payment_losses: unrecovered },
    credit: { cash: fromBalance + unrecovered },
  });

  const reason = origin === 'dispute' ? origin : 'refund';
  const noteIds: string[] = [];
  for (const { invoiceId, amount } of creditsOfRefund(refund, payment.invoiceId)) {
    const invoice = await requireInvoice(ctx, invoiceId);
    const credit = creditOfTotal((await loadUncredited(ctx, invoice)).left, amount);
    const note = await issueCreditNote(ctx, invoice, credit, { reason, memo: refund.reason, refunded: true });
    noteIds.push(note.id);
  }
  return noteIds[0] ?? null;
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
  const failed = await updateRow(ctx, refunds, refund.id, {
    status: 'failed',
    failureMessage,
    recordedBy: null,
  });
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
  const answered = { providerReference, silentSince: null, needsReview: false };
  if (state.status === 'processing') return updateRow(ctx, refunds, refund.id, answered);

  const succeeded = state.status === 'succeeded';
  if (!succeeded) await releaseRefund(ctx, refund);
  const settled = await updateRow(ctx, refunds, refund.id, {
    ...answered,
    status: state.status,
    creditNoteId: succeeded ? await completeRefund(ctx, refund) : null,
    failureMessage: state.failure?.message ?? null,
    nextCheckAt: null,
  });
  if (succeeded) await takeBackShares(ctx, refund.paymentId, refund.id);
  await emit(ctx, succeeded ? refundSucceeded : refundFailed, presentRefund(settled), settled.customerId);
  return settled;
}
