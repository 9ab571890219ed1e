import { type Payment, payments } from '@/db/schema/payments';
import { invoiceActionRequired, invoicePaymentFailed } from '@/lib/invoices/events';
import { requireInvoice } from '@/lib/invoices/find';
import { voidInvoice } from '@/lib/invoices/void';
import { inTransaction, type TransactionContext, type WorkflowContext } from '@/lib/operation/context';
import { defineDueWork } from '@/lib/operation/due-work';
import { emit } from '@/lib/operation/events';
import { updateRow } from '@/lib/operation/rows';
import { type ChargeAnswer, lookUpPayment, NOT_SENT } from '@/lib/payments/charge';
import { paymentReviewRequested } from '@/lib/payments/events';
import { isInFlight, lockPayment } from '@/lib/payments/find';
import { abandonUnauthenticated, recordPaymentState } from '@/lib/payments/record';
import { presentPayment } from '@/lib/payments/schemas';
import { isSilentTooLong, nextCheckOf } from '@/lib/payments/silence';
import type { PaymentState } from '@/lib/providers/types';
import { afterInvoiceChange } from './consequences';
import { recordFailedAttempt } from './dunning';

async function afterUnpaidCharge(ctx: TransactionContext, payment: Payment): Promise<void> {
  const invoice = await requireInvoice(ctx, payment.invoiceId);
  // A charge that was never sent is no failed attempt. Its invoice is already set to be looked at again.
  if (invoice.status !== 'open' || payment.failureCode === NOT_SENT) return;
  const declined = payment.status === 'failed';
  // A declined purchase leaves nothing owed. Only a first invoice stays, for the customer to pay another way.
  if (
    declined &&
    invoice.provisional &&
    invoice.reason !== 'subscription_start' &&
    invoice.amountPaid === 0
  ) {
    await voidInvoice(ctx, invoice);
    await afterInvoiceChange(ctx, invoice.id);
  } else if (invoice.collection === 'automatic') {
    await recordFailedAttempt(ctx, invoice, declined ? invoicePaymentFailed : invoiceActionRequired);
  }
}

/** The one way in for a payment's outcome, whoever reports it: the invoice, the ledger and the subscription follow. */
export async function settlePayment(
  ctx: TransactionContext,
  locked: Payment,
  state: PaymentState,
): Promise<Payment> {
  const payment = await recordPaymentState(ctx, locked, state);
  if (payment.status === locked.status) return payment;
  if (payment.status === 'succeeded') {
    await abandonUnauthenticated(ctx, payment.invoiceId);
    await afterInvoiceChange(ctx, payment.invoiceId);
  }

  const wentUnpaid = payment.status === 'failed' || payment.status === 'requires_action';
  if (wentUnpaid && locked.status === 'processing' && payment.paymentMethodId)
    await afterUnpaidCharge(ctx, payment);
  return payment;
}

export async function askForReview(ctx: TransactionContext, locked: Payment): Promise<Payment> {
  if (!isInFlight(locked) || locked.needsReview) return locked;
  const payment = await updateRow(ctx, payments, locked.id, { needsReview: true });
  await emit(ctx, paymentReviewRequested, await presentPayment(ctx, payment), payment.customerId);
  return payment;
}

async function noteSilence(ctx: TransactionContext, locked: Payment): Promise<Payment> {
  if (!isInFlight(locked)) return locked;
  if (!locked.silentSince) return updateRow(ctx, payments, locked.id, { silentSince: ctx.now });
  return isSilentTooLong(ctx, locked) ? askForReview(ctx, locked) : locked;
}

export async function recordAnswer(
  ctx: WorkflowContext,
  payment: Payment,
  answer: ChargeAnswer,
): Promise<Payment> {
  return inTransaction(ctx, async (tx) => {
    const locked = await lockPayment(tx, payment.id);
    if (answer === 'no_answer') return noteSilence(tx, locked);
    const isUnclear =
      answer === 'undecidable' || (answer.status === 'succeeded' && answer.currency !== locked.currency);
    return isUnclear ? askForReview(tx, locked) : settlePayment(tx, locked, answer);
  });
}

/** Settles a payment whose reply was lost, whose process died, or whose webhook never came. */
export const paymentCheck = defineDueWork({
  name: 'Checking a payment',
  table: payments,
  dueAt: payments.nextCheckAt,
  priority: 'payment_check',
  async run(ctx, payment) {
    await updateRow(ctx, payments, payment.id, { nextCheckAt: nextCheckOf(ctx, payment) });
    return async (after) => recordAnswer(after, payment, await lookUpPayment(after, payment));
  },
});
