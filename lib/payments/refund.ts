import { eq, ne } from 'drizzle-orm';
import { type Payment, payments, type Refund, refunds } from '@/db/schema/payments';
import { creditOfTotal } from '@/lib/billing/credits';
import { AppError, invalidState } from '@/lib/core/errors';
import type { Metadata } from '@/lib/core/fields';
import { logger } from '@/lib/core/logger';
import { formatMoney, sumAmounts } from '@/lib/core/money';
import { lockRow, ownerOf } from '@/lib/customers/find';
import { moveBalances } from '@/lib/invoices/balance';
import { assertCreditable, issueCreditNote, loadUncredited } from '@/lib/invoices/credit-notes';
import { requireInvoice } from '@/lib/invoices/find';
import { type Entry, postEntry } from '@/lib/ledger/post';
import { inTransaction, type TransactionContext, type WorkflowContext } from '@/lib/operation/context';
import { defineDueWork } from '@/lib/operation/due-work';
import { emit } from '@/lib/operation/events';
import { findRows, insertRow, newRow, requireRow, updateRow } from '@/lib/operation/rows';
import { takeBackShares } from '@/lib/payouts/take-back';
import { isProviderRefusal } from '@/lib/providers/refusal';
import type { RefundState } from '@/lib/providers/types';
import { openProvider, unsupported } from './connections';
import { refundFailed, refundSucceeded } from './events';
import { requirePayment } from './find';
import { nextCheckTime } from './record';
import { presentRefund } from './schemas';

function postForRefund(
  ctx: TransactionContext,
  refund: Refund,
  sides: Pick<Entry, 'debit' | 'credit'>,
): Promise<void> {
  const { customerId, currency, id: causeId } = refund;
  return postEntry(ctx, { customerId, currency, causeId, description: 'Refund of an overpayment', ...sides });
}

/** Sets an amount of a locked payment aside to be paid back, so that no other refund or credit can take it. */
export async function beginRefund(
  ctx: TransactionContext,
  payment: Payment,
  request: { amount?: number; reason?: string; metadata?: Metadata },
): Promise<Refund> {
  if (payment.status !== 'succeeded') {
    throw invalidState(
      `This payment is ${payment.status}.`,
      'Only a payment that succeeded can be refunded.',
    );
  }
  const earlier = await findRows(
    ctx,
    refunds,
    eq(refunds.paymentId, payment.id),
    ne(refunds.status, 'failed'),
  );
  const refundable = payment.amount - sumAmounts(earlier.map((refund) => refund.amount));
  const amount = request.amount ?? refundable;
  if (amount > refundable || amount === 0) {
    const left = formatMoney(refundable, payment.currency);
    throw new AppError('amount_exceeds_payment', `${left} of this payment is left to refund.`, {
      param: 'amount',
    });
  }

  const excessLeft = payment.excess - sumAmounts(earlier.map((refund) => refund.fromBalance));
  const fromBalance = Math.min(amount, excessLeft, (await ownerOf(ctx, payment)).creditBalance);
  if (amount > fromBalance) {
    await assertCreditable(ctx, await requireInvoice(ctx, payment.invoiceId), amount - fromBalance);
  }
  const refund = await insertRow(ctx, refunds, {
    ...newRow(ctx, 're'),
    ...request,
    customerId: payment.customerId,
    paymentId: payment.id,
    status: 'processing',
    currency: payment.currency,
    amount,
    fromBalance,
    nextCheckAt: nextCheckTime(ctx, ctx.now),
  });
  await moveBalances(ctx, payment.customerId, { credit: -fromBalance });
  await postForRefund(ctx, refund, {
    debit: { customer_credit: fromBalance },
    credit: { refunds_in_transit: fromBalance },
  });
  return refund;
}

async function completeRefund(ctx: TransactionContext, refund: Refund): Promise<string | null> {
  const { fromBalance } = refund;
  const payment = await requirePayment(ctx, refund.paymentId);
  await updateRow(ctx, payments, payment.id, { amountRefunded: payment.amountRefunded + refund.amount });
  await postForRefund(ctx, refund, {
    debit: { refunds_in_transit: fromBalance },
    credit: { cash: fromBalance },
  });
  if (refund.amount === fromBalance) return null;

  const invoice = await requireInvoice(ctx, payment.invoiceId);
  const credit = creditOfTotal((await loadUncredited(ctx, invoice)).left, refund.amount - fromBalance);
  const note = await issueCreditNote(ctx, invoice, credit, {
    reason: 'refund',
    memo: refund.reason,
    refunded: true,
  });
  return note.id;
}

async function releaseRefund(ctx: TransactionContext, refund: Refund): Promise<void> {
  const { fromBalance } = refund;
  await moveBalances(ctx, refund.customerId, { credit: fromBalance });
  await postForRefund(ctx, refund, {
    debit: { refunds_in_transit: fromBalance },
    credit: { customer_credit: fromBalance },
  });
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
  return client.refund({
    refundId: refund.id,
    amount: refund.amount,
    currency: refund.currency,
    paymentReference,
    paymentAmount: payment.amount,
    alreadyRefunded: payment.amountRefunded,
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
