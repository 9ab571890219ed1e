// What a refund's outcome does to its payment, its invoice and the ledger.
import { eq, gt } from 'drizzle-orm';
import { creditNotes } from '@/db/schema/invoices';
import { payments, type Refund, refunds } from '@/db/schema/payments';
import { creditOfTotal } from '@/lib/billing/credits';
import { moveBalances } from '@/lib/invoices/balance';
import { creditsOfRefund, issueCreditNote, loadUncredited } from '@/lib/invoices/credit-notes';
import { requireInvoice } from '@/lib/invoices/find';
import type { TransactionContext } from '@/lib/operation/context';
import { emit } from '@/lib/operation/events';
import { findRow, updateRow } from '@/lib/operation/rows';
import { takeBackShares } from '@/lib/payouts/take-back';
import type { RefundState } from '@/lib/providers/types';
import { fitInPayment, postForRefund, takeFromBalance } from './begin-refund';
import { refundExceededPayment, refundFailed, refundSucceeded } from './events';
import { requirePayment } from './find';
import { presentRefund } from './schemas';

/** Returns the id of its first credit note, if it has one. */
async function completeRefund(ctx: TransactionContext, refund: Refund): Promise<string | null> {
  const { fromBalance, origin } = refund;
  const loss = refund.unrecovered + refund.beyondPayment;
  const payment = await requirePayment(ctx, refund.paymentId);
  await updateRow(ctx, payments, payment.id, { amountRefunded: payment.amountRefunded + refund.amount });
  await postForRefund(ctx, refund, {
    description: 'Refund beyond the invoice',
    debit: { refunds_in_transit: fromBalance, payment_losses: loss },
    credit: { cash: fromBalance + loss },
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

/** Turns the loss of a succeeded refund that passed its payment into a refund proper, as far as there is room now. */
export async function refitRefund(ctx: TransactionContext, refund: Refund): Promise<void> {
  const payment = await requirePayment(ctx, refund.paymentId);
  // Where a won dispute made the room, its money has made up for the loss, and the customer owes none of it.
  const part = await fitInPayment(ctx, payment, refund.beyondPayment, { sparesOtherCredit: true });
  if (part.amount === 0) return;
  const change: Refund = { ...refund, ...part, beyondPayment: -part.amount };
  await takeFromBalance(ctx, change);
  const creditNoteId = await completeRefund(ctx, change);
  await updateRow(ctx, refunds, refund.id, {
    amount: refund.amount + part.amount,
    fromBalance: refund.fromBalance + part.fromBalance,
    unrecovered: refund.unrecovered + part.unrecovered,
    carriedParts: [...refund.carriedParts, ...part.carriedParts],
    beyondPayment: refund.beyondPayment - part.amount,
    creditNoteId: refund.creditNoteId ?? creditNoteId,
  });
  await takeBackShares(ctx, refund.paymentId, refund.id);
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

/** The note whose credit a refund paid back. A failed refund that names a note is one whose money had left. */
async function creditNoteBehind(
  ctx: TransactionContext,
  refund: Refund,
  invoiceId: string,
): Promise<string | null> {
  if (refund.fromCreditNotes === 0) return null;
  const note = await findRow(
    ctx,
    creditNotes,
    eq(creditNotes.invoiceId, invoiceId),
    gt(creditNotes.toBalance, 0),
  );
  return note?.id ?? null;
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
  const { amount, unrecovered, beyondPayment } = refund;
  const payment = await requirePayment(ctx, refund.paymentId);
  await updateRow(ctx, payments, payment.id, { amountRefunded: payment.amountRefunded - amount });
  await moveBalances(ctx, refund.customerId, { credit: amount - unrecovered });
  await postForRefund(ctx, refund, {
    description: 'Refund returned by the provider',
    debit: { cash: amount + beyondPayment },
    credit: { customer_credit: amount - unrecovered, payment_losses: unrecovered + beyondPayment },
  });
  const failed = await updateRow(ctx, refunds, refund.id, {
    status: 'failed',
    creditNoteId: refund.creditNoteId ?? (await creditNoteBehind(ctx, refund, payment.invoiceId)),
    failureMessage,
    recordedBy: null,
  });
  await takeBackShares(ctx, refund.paymentId, refund.id);
  await emit(ctx, refundFailed, await presentRefund(ctx, failed), failed.customerId);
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
  await emit(
    ctx,
    succeeded ? refundSucceeded : refundFailed,
    await presentRefund(ctx, settled),
    settled.customerId,
  );
  if (succeeded && settled.beyondPayment > 0)
    await emit(ctx, refundExceededPayment, await presentRefund(ctx, settled), settled.customerId);
  return settled;
}
