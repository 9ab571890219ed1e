// The part of a customer's credit balance that one payment bought, and so can be paid back through it.
import { eq, inArray, sql } from 'drizzle-orm';
import { creditNotes } from '@/db/schema/invoices';
import { type Payment, payments, type Refund, refunds } from '@/db/schema/payments';
import { sumAmounts } from '@/lib/core/money';
import type { Context } from '@/lib/operation/context';
import { findRows } from '@/lib/operation/rows';

const isStanding = ({ status }: Refund): boolean => status !== 'failed';

/** It failed after it had succeeded, so its money came back to the credit balance. */
const wasReturned = ({ status, creditNoteId }: Refund): boolean =>
  status === 'failed' && creditNoteId !== null;

/** What no refund has taken of a payment, counting those under way. */
export function leftToRefund(payment: Payment, itsRefunds: Refund[]): number {
  return payment.amount - sumAmounts(itsRefunds.filter(isStanding).map(({ amount }) => amount));
}

/** Its excess and returned refunds, less what was paid back of them. Below 0 if its provider took other credit too. */
export function surplusOf(payment: Payment, itsRefunds: Refund[]): number {
  const returned = itsRefunds
    .filter(wasReturned)
    .map(({ amount, fromBalance, fromCreditNotes, unrecovered }) => {
      return amount - fromBalance + fromCreditNotes - unrecovered;
    });
  const taken = itsRefunds.filter(isStanding).map((refund) => refund.fromBalance - refund.fromCreditNotes);
  return payment.excess + sumAmounts(returned) - sumAmounts(taken);
}

function takenOfCreditNotes(payment: Payment, itsRefunds: Refund[]): number {
  const paidBack = itsRefunds.filter((refund) => isStanding(refund) || wasReturned(refund));
  const takenByProvider = Math.max(-surplusOf(payment, itsRefunds), 0);
  return sumAmounts(paidBack.map(({ fromCreditNotes }) => fromCreditNotes)) + takenByProvider;
}

/** What a payment put in the balance, itself or by its invoice's credit notes, and no refund has paid back. */
export async function creditBoughtBy(ctx: Context, payment: Payment): Promise<number> {
  const [notes, ofInvoice] = await Promise.all([
    findRows(ctx, creditNotes, eq(creditNotes.invoiceId, payment.invoiceId)),
    findRows(ctx, payments, eq(payments.invoiceId, payment.invoiceId)),
  ]);
  const paymentIds = ofInvoice.map(({ id }) => id);
  const all = await findRows(ctx, refunds, inArray(refunds.paymentId, paymentIds));
  const refundsOf = ({ id }: Payment): Refund[] => all.filter(({ paymentId }) => paymentId === id);

  // An invoice's payments share its credit notes.
  const credited = sumAmounts(notes.map(({ toBalance }) => toBalance));
  const taken = sumAmounts(ofInvoice.map((each) => takenOfCreditNotes(each, refundsOf(each))));
  const bought = Math.max(surplusOf(payment, refundsOf(payment)), 0) + Math.max(credited - taken, 0);
  return Math.min(bought, leftToRefund(payment, refundsOf(payment)));
}

/**
 * Each net change to the customer's balance, oldest first, and whether this payment or its invoice's credit notes
 * made it. Credit that a void or a credit note gave back to another invoice counts as never spent on it.
 */
async function balanceChanges(ctx: Context, payment: Payment): Promise<{ amount: number; isOwn: boolean }[]> {
  const rows = await ctx.db.execute<{ amount: string; is_own: boolean }>(sql`
    select -sum(line.amount) as amount,
      bool_or(${payment.id} in (entry.cause_id, refund.payment_id) or note.invoice_id = ${payment.invoiceId}) is true as is_own
    from journal_entries entry
    join journal_lines line on line.environment_id = entry.environment_id and line.entry_id = entry.id
    left join credit_notes note on note.environment_id = entry.environment_id and note.id = entry.cause_id
    left join refunds refund on refund.environment_id = entry.environment_id and refund.id = entry.cause_id
    where entry.environment_id = ${ctx.environment.id} and entry.customer_id = ${payment.customerId}
      and line.account = 'customer_credit'
    group by case when entry.cause_id = entry.customer_id then entry.id
      else coalesce(nullif(note.invoice_id, ${payment.invoiceId}), entry.cause_id) end
    order by min(entry.id)`);
  return rows.map((row) => ({ amount: Number(row.amount), isOwn: row.is_own }));
}

/** How much of that credit is unspent. Other credit is spent first, but what is given later does not bring it back. */
export async function unspentCreditOf(ctx: Context, payment: Payment): Promise<number> {
  let balance = 0;
  let unspent = 0;
  for (const { amount, isOwn } of await balanceChanges(ctx, payment)) {
    balance += amount;
    unspent = Math.max(Math.min(isOwn ? unspent + amount : unspent, balance), 0);
  }
  return unspent;
}
