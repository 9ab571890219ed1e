// What a payment's outcome does to its invoice and the ledger. `lib/collection` adds what follows from that.
import { eq } from 'drizzle-orm';
import { type Invoice, invoices } from '@/db/schema/invoices';
import { type Payment, payments } from '@/db/schema/payments';
import { addMilliseconds, HOUR_MS, SECOND_MS, wallClock } from '@/lib/core/time';
import { dueAccount, moveBalances } from '@/lib/invoices/balance';
import { isPayable, requireInvoice } from '@/lib/invoices/find';
import { reduceDue } from '@/lib/invoices/settle';
import { postEntry } from '@/lib/ledger/post';
import type { Context, TransactionContext } from '@/lib/operation/context';
import { emit } from '@/lib/operation/events';
import { insertRow, newRow, updateRow, visible } from '@/lib/operation/rows';
import { requireManifest } from '@/lib/providers/registry';
import type { PaymentState } from '@/lib/providers/types';
import { isBuiltIn } from './connections';
import { paymentAuthorized, paymentFailed, paymentSucceeded } from './events';
import { nextRecheckTime } from './recheck-time';
import { presentPayment } from './schemas';
import { watchInRealTime } from './watch';

const FIRST_CHECK_MS = 30 * SECOND_MS;

type NewPayment = typeof payments.$inferInsert;

/** When to ask the provider again: soon at first, then less often, and always within the hour. */
export function nextCheckTime(ctx: Context, startedAt: Date): Date {
  const age = ctx.now.getTime() - startedAt.getTime();
  return addMilliseconds(ctx.now, Math.min(Math.max(age, FIRST_CHECK_MS), HOUR_MS));
}

/** All that the buyer paid, which with a merchant of record includes its tax. */
export function collectedBy(payment: Payment): number {
  return payment.merchantOfRecord?.collected ?? payment.amount;
}

/** A merchant of record keeps its tax. Where that came out of the price asked, it is a cost like the fee. */
function ourShare(asked: number, state: PaymentState): Pick<Payment, 'amount' | 'fee' | 'merchantOfRecord'> {
  const { amount: collected, fee = 0, merchantOfRecord } = state;
  if (!merchantOfRecord) return { amount: collected, fee, merchantOfRecord: null };
  const net = collected - merchantOfRecord.tax;
  const amount = Math.max(net, Math.min(collected, asked));
  return { amount, fee: fee + amount - net, merchantOfRecord: { ...merchantOfRecord, collected } };
}

async function noteMerchantOfRecord(ctx: TransactionContext, payment: Payment): Promise<void> {
  if (!payment.merchantOfRecord) return;
  const { name } = await requireManifest(payment.provider);
  const merchantOfRecord = { name, invoice_number: payment.merchantOfRecord.invoiceNumber };
  await updateRow(ctx, invoices, payment.invoiceId, { merchantOfRecord });
}

/** A merchant of record may number its invoice some time after it has taken the money. */
async function addLateInvoiceNumber(
  ctx: TransactionContext,
  payment: Payment,
  state: PaymentState,
): Promise<Payment> {
  const invoiceNumber = state.merchantOfRecord?.invoiceNumber;
  if (!invoiceNumber || payment.merchantOfRecord?.invoiceNumber !== null) return payment;
  const updated = await updateRow(ctx, payments, payment.id, {
    merchantOfRecord: { ...payment.merchantOfRecord, invoiceNumber },
  });
  await noteMerchantOfRecord(ctx, updated);
  return updated;
}

/** Records the intent to be paid, before any provider is called. */
export async function openPayment(
  ctx: TransactionContext,
  invoice: Invoice,
  values: Pick<NewPayment, 'provider' | 'amount'> & Partial<NewPayment>,
): Promise<Payment> {
  await watchInRealTime(ctx, values.provider);
  return insertRow(ctx, payments, {
    ...newRow(ctx, 'pay'),
    customerId: invoice.customerId,
    invoiceId: invoice.id,
    currency: invoice.currency,
    status: 'processing',
    startedAt: wallClock(),
    ...values,
  });
}

/** A charge that waits for its customer gives way to a later attempt. Should it succeed after all, that is believed. */
export async function abandonUnauthenticated(ctx: TransactionContext, invoiceId: string): Promise<void> {
  await ctx.db
    .update(payments)
    .set({ status: 'failed', failureCode: 'abandoned', failureMessage: 'It was never authenticated.' })
    .where(visible(ctx, payments, eq(payments.invoiceId, invoiceId), eq(payments.status, 'requires_action')));
}

async function receive(ctx: TransactionContext, pending: Payment, state: PaymentState): Promise<Payment> {
  if (state.currency !== pending.currency) {
    throw new Error(
      `Payment ${pending.id} was asked for in ${pending.currency} but came in ${state.currency}.`,
    );
  }
  const invoice = await requireInvoice(ctx, pending.invoiceId);
  const { amount, fee, merchantOfRecord } = ourShare(pending.amount, state);
  const applied = isPayable(invoice) ? Math.min(amount, invoice.amountDue) : 0;
  const payment = await updateRow(ctx, payments, pending.id, {
    status: 'succeeded',
    providerReference: state.reference ?? pending.providerReference,
    amount,
    fee,
    merchantOfRecord,
    excess: amount - applied,
    succeededAt: ctx.now,
    failureCode: null,
    failureMessage: null,
    nextCheckAt: null,
    nextRecheckAt: isBuiltIn(pending.provider) ? null : nextRecheckTime(pending, { isUnsettled: true }),
    needsReview: false,
  });
  await noteMerchantOfRecord(ctx, payment);
  await moveBalances(ctx, payment.customerId, { credit: payment.excess });
  await postEntry(ctx, {
    customerId: payment.customerId,
    causeId: payment.id,
    description: `Payment of invoice ${invoice.number}`,
    currency: payment.currency,
    debit: { cash: amount - fee, provider_fees: fee },
    credit: { [dueAccount(invoice)]: applied, customer_credit: payment.excess },
  });
  await emit(ctx, paymentSucceeded, await presentPayment(ctx, payment), payment.customerId);
  await reduceDue(ctx, invoice, applied, { amountPaid: invoice.amountPaid + applied });
  return payment;
}

/**
 * Brings a locked payment in line with what its provider says. Answers may come twice or out of order:
 * success is final, and is believed even after a failure, since the money has moved.
 */
export async function recordPaymentState(
  ctx: TransactionContext,
  payment: Payment,
  state: PaymentState,
): Promise<Payment> {
  if (payment.status === 'succeeded') return addLateInvoiceNumber(ctx, payment, state);
  if (state.status === 'succeeded') return receive(ctx, payment, state);
  if (payment.status === 'failed') return payment;

  const undecided = state.status === 'processing' || state.status === 'authorized';
  const updated = await updateRow(ctx, payments, payment.id, {
    status: state.status,
    providerReference: state.reference ?? payment.providerReference,
    failureCode: state.failure?.code ?? null,
    failureMessage: state.failure?.message ?? null,
    nextCheckAt: undecided ? nextCheckTime(ctx, payment.createdAt) : null,
    silentSince: null,
    needsReview: false,
  });
  if (updated.status === 'failed') {
    await emit(ctx, paymentFailed, await presentPayment(ctx, updated), updated.customerId);
  } else if (updated.status === 'authorized' && payment.status !== 'authorized') {
    await emit(ctx, paymentAuthorized, await presentPayment(ctx, updated), updated.customerId);
  }
  return updated;
}
