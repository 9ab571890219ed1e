// Setting an amount of a locked payment aside to be paid back, so that no other refund or credit can take it.
import { eq } from 'drizzle-orm';
import { type Payment, type Refund, refunds } from '@/db/schema/payments';
import { AppError, invalidState } from '@/lib/core/errors';
import type { Metadata } from '@/lib/core/fields';
import { formatMoney } from '@/lib/core/money';
import { ownerOf } from '@/lib/customers/find';
import { moveBalances } from '@/lib/invoices/balance';
import { assertCreditable, creditableTotal } from '@/lib/invoices/credit-notes';
import { requireInvoice } from '@/lib/invoices/find';
import { type Entry, postEntry } from '@/lib/ledger/post';
import type { Context, TransactionContext } from '@/lib/operation/context';
import { findRows, insertRow, newRow } from '@/lib/operation/rows';
import { creditBoughtBy, leftToRefund, surplusOf, unspentCreditOf } from './bought-credit';
import { findCarriedParts, totalOf } from './carried-parts';
import { nextCheckTime } from './record';
import { watchInRealTime } from './watch';

type NewRefund = Pick<Refund, 'amount'> & Partial<Refund>;

interface RefundRequest {
  amount?: number;
  reason?: string;
  metadata?: Metadata;
}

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

/** What is left to refund, and how much of that lies in the customer's credit balance rather than on the invoice. */
async function roomIn(
  ctx: TransactionContext,
  payment: Payment,
): Promise<{ refundable: number; inBalance: number }> {
  const all = await findRows(ctx, refunds, eq(refunds.paymentId, payment.id));
  return {
    refundable: leftToRefund(payment, all),
    inBalance: Math.min(Math.max(surplusOf(payment, all), 0), (await ownerOf(ctx, payment)).creditBalance),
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

function assertSucceeded({ status }: Payment): void {
  if (status === 'succeeded') return;
  throw invalidState(`This payment is ${status}.`, 'Only a payment that succeeded can be refunded.');
}

export async function beginRefund(
  ctx: TransactionContext,
  payment: Payment,
  request: RefundRequest,
): Promise<Refund> {
  assertSucceeded(payment);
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

/** The credit that a payment bought, as far as it is still in the balance. */
export async function refundableCredit(ctx: Context, payment: Payment): Promise<number> {
  if (payment.status !== 'succeeded') return 0;
  const bought = await creditBoughtBy(ctx, payment);
  return bought === 0 ? 0 : Math.min(bought, await unspentCreditOf(ctx, payment));
}

/** The credit notes that made this credit have returned its revenue and tax already, so it needs no other. */
export async function beginRefundOfCredit(
  ctx: TransactionContext,
  payment: Payment,
  request: RefundRequest,
): Promise<Refund> {
  assertSucceeded(payment);
  const bought = await creditBoughtBy(ctx, payment);
  if (bought === 0 || (request.amount ?? 0) > bought) {
    const left = formatMoney(bought, payment.currency);
    throw new AppError(
      'amount_exceeds_payment',
      `${left} of the credit that this payment bought is left to refund.`,
      {
        param: 'amount',
        fix: 'Refund at most that from the balance, and the rest with a credit note.',
      },
    );
  }
  const unspent = Math.min(bought, await unspentCreditOf(ctx, payment));
  const amount = request.amount ?? unspent;
  if (amount > unspent || amount === 0) {
    const left = formatMoney(unspent, payment.currency);
    throw new AppError(
      'amount_exceeds_balance',
      `The balance holds ${left} of the credit that this payment bought. The rest has been spent.`,
      { param: 'amount' },
    );
  }
  const { inBalance } = await roomIn(ctx, payment);
  const fromCreditNotes = Math.max(amount - inBalance, 0);
  return setAside(ctx, payment, { ...request, amount, fromBalance: amount, fromCreditNotes });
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
