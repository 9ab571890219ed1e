// Setting an amount of a locked payment aside to be paid back, so that no other refund or credit can take it.
import { eq } from 'drizzle-orm';
import { type Payment, type Refund, refunds } from '@/db/schema/payments';
import { AppError, invalidState } from '@/lib/core/errors';
import type { Metadata } from '@/lib/core/fields';
import { formatMoney, sumAmounts } from '@/lib/core/money';
import { ownerOf } from '@/lib/customers/find';
import { moveBalances } from '@/lib/invoices/balance';
import { assertCreditable, creditableTotal } from '@/lib/invoices/credit-notes';
import { requireInvoice } from '@/lib/invoices/find';
import { type Entry, postEntry } from '@/lib/ledger/post';
import type { TransactionContext } from '@/lib/operation/context';
import { findRows, insertRow, newRow } from '@/lib/operation/rows';
import { findCarriedParts, totalOf } from './carried-parts';
import { nextCheckTime } from './record';
import { watchInRealTime } from './watch';

type NewRefund = Pick<Refund, 'amount'> & Partial<Refund>;

/** An amount that a payment has room for, and where it comes from. */
export type RefundParts = Pick<Refund, 'amount' | 'fromBalance' | 'carriedParts' | 'unrecovered'>;

export function postForRefund(
  ctx: TransactionContext,
  refund: Refund,
  entry: Pick<Entry, 'description' | 'debit' | 'credit'>,
): Promise<void> {
  const { customerId, currency, id: causeId } = refund;
  return postEntry(ctx, { customerId, currency, causeId, ...entry });
}

/** The part of a refund that credit notes cover. */
function creditedPart({ amount, fromBalance, unrecovered }: Refund): number {
  return amount - fromBalance - unrecovered;
}

/** What is left to refund, and how much of that lies in the customer's credit balance rather than on the invoice. */
async function roomIn(
  ctx: TransactionContext,
  payment: Payment,
): Promise<{ refundable: number; inBalance: number }> {
  const all = await findRows(ctx, refunds, eq(refunds.paymentId, payment.id));
  const standing = all.filter(({ status }) => status !== 'failed');
  const returned = all.filter(({ status, creditNoteId }) => status === 'failed' && creditNoteId);
  const excess =
    payment.excess +
    sumAmounts(returned.map(creditedPart)) -
    sumAmounts(standing.map(({ fromBalance }) => fromBalance));
  return {
    refundable: payment.amount - sumAmounts(standing.map(({ amount }) => amount)),
    inBalance: Math.min(Math.max(excess, 0), (await ownerOf(ctx, payment)).creditBalance),
  };
}

export async function takeFromBalance(ctx: TransactionContext, refund: Refund): Promise<void> {
  const { customerId, fromBalance } = refund;
  await moveBalances(ctx, customerId, { credit: -fromBalance });
  await postForRefund(ctx, refund, {
    description: 'Refund from the credit balance',
    debit: { customer_credit: fromBalance },
    credit: { refunds_in_transit: fromBalance },
  });
}

/** Begins a refund whose parts have been worked out. */
export async function setAside(
  ctx: TransactionContext,
  payment: Payment,
  values: NewRefund,
): Promise<Refund> {
  const { id: paymentId, customerId, currency } = payment;
  const refund = await insertRow(ctx, refunds, {
    ...newRow(ctx, 're'),
    ...{ paymentId, customerId, currency },
    ...values,
    status: 'processing',
    nextCheckAt: nextCheckTime(ctx, ctx.now),
  });
  await takeFromBalance(ctx, refund);
  await watchInRealTime(ctx, payment.provider);
  return refund;
}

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
  const { refundable, inBalance } = await roomIn(ctx, payment);
  const amount = request.amount ?? refundable;
  if (amount > refundable || amount === 0) {
    const left = formatMoney(refundable, payment.currency);
    throw new AppError('amount_exceeds_payment', `${left} of this payment is left to refund.`, {
      param: 'amount',
    });
  }
  const fromBalance = Math.min(amount, inBalance);
  const toCredit = amount - fromBalance;
  const invoice = await requireInvoice(ctx, payment.invoiceId);
  const carriedParts = await findCarriedParts(ctx, invoice, toCredit - (await creditableTotal(ctx, invoice)));
  if (toCredit > 0) await assertCreditable(ctx, invoice, toCredit - totalOf(carriedParts));
  return setAside(ctx, payment, { ...request, amount, fromBalance, carriedParts });
}

/**
 * Finds room for money that the provider has already taken back, which cannot be refused. What the invoice can no
 * longer cover comes out of the credit balance, and the rest is a loss. The amount is 0 if nothing was left.
 */
export async function fitInPayment(
  ctx: TransactionContext,
  payment: Payment,
  taken: number,
  { sparesOtherCredit = false } = {},
): Promise<RefundParts> {
  const { refundable, inBalance } = await roomIn(ctx, payment);
  const amount = Math.min(taken, refundable);
  if (amount <= 0) return { amount: 0, fromBalance: 0, carriedParts: [], unrecovered: 0 };
  const invoice = await requireInvoice(ctx, payment.invoiceId);
  const creditable = invoice.status === 'void' ? 0 : await creditableTotal(ctx, invoice);
  const toCredit = amount - Math.min(amount, inBalance);
  const carriedParts = await findCarriedParts(ctx, invoice, toCredit - creditable);
  const credited = Math.min(toCredit, creditable) + totalOf(carriedParts);
  const balance = sparesOtherCredit ? inBalance : (await ownerOf(ctx, payment)).creditBalance;
  const fromBalance = Math.min(amount - credited, balance);
  return { amount, fromBalance, carriedParts, unrecovered: amount - credited - fromBalance };
}
