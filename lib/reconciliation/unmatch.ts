import { eq, isNull, ne } from 'drizzle-orm';
import { type Invoice, invoices } from '@/db/schema/invoices';
import { type Payment, payments, refunds } from '@/db/schema/payments';
import { type BankLine, bankLines, type BankMatch, bankMatches } from '@/db/schema/reconciliation';
import { afterInvoiceChange } from '@/lib/collection/consequences';
import { invalidState } from '@/lib/core/errors';
import { addMilliseconds, DAY_MS, laterOf } from '@/lib/core/time';
import { ownerOf } from '@/lib/customers/find';
import { dueAccount, moveBalances } from '@/lib/invoices/balance';
import { requireInvoice } from '@/lib/invoices/find';
import { postEntry } from '@/lib/ledger/post';
import type { TransactionContext } from '@/lib/operation/context';
import { emit } from '@/lib/operation/events';
import { findRow, findRows, updateRow } from '@/lib/operation/rows';
import { hasPaymentInFlight, lockPayment } from '@/lib/payments/find';
import { presentPayment } from '@/lib/payments/schemas';
import { takeBackShares } from '@/lib/payouts/take-back';
import { paymentReversed } from './events';
import { postToAccount } from './posting';

/** Time to match the line again before the invoice is charged or chased. */
const GRACE_MS = DAY_MS;

async function assertReversible(ctx: TransactionContext, payment: Payment, invoice: Invoice): Promise<void> {
  const refuse = (reason: string, fix: string): never => {
    throw invalidState(`The payment of invoice ${invoice.number} cannot be undone: ${reason}.`, fix);
  };
  if (await findRow(ctx, refunds, eq(refunds.paymentId, payment.id), ne(refunds.status, 'failed'))) {
    refuse(
      'some of it has been refunded',
      'Leave the match, and correct it with an invoice or a credit note.',
    );
  }
  if (invoice.status === 'void')
    refuse('the invoice is void', 'Leave the match, and adjust the credit balance.');
  if (payment.excess > (await ownerOf(ctx, payment)).creditBalance) {
    refuse('what it overpaid has been spent', "Add that much to the customer's credit balance first.");
  }
}

function reopen(ctx: TransactionContext, invoice: Invoice, amount: number): Promise<Invoice> {
  const amounts = { amountPaid: invoice.amountPaid - amount, amountDue: invoice.amountDue + amount };
  if (invoice.status !== 'paid' || amount === 0) return updateRow(ctx, invoices, invoice.id, amounts);
  const collectAt = laterOf(invoice.dueAt ?? ctx.now, addMilliseconds(ctx.now, GRACE_MS));
  return updateRow(ctx, invoices, invoice.id, {
    ...amounts,
    paidAt: null,
    // What it bought has taken effect, so it is now owed like any other.
    provisional: false,
    ...(invoice.writtenOffAt
      ? { status: 'uncollectible' }
      : { status: 'open', nextCollectionAt: collectAt, delinquentSince: null, dunningEndedAt: null }),
  });
}

/** Takes a payment back out of the books. One that the payer had announced waits to be verified again. */
async function reversePayment(ctx: TransactionContext, id: string, kind: BankMatch['kind']): Promise<void> {
  const payment = await lockPayment(ctx, id);
  if (payment.status !== 'succeeded') return;
  const before = await requireInvoice(ctx, payment.invoiceId);
  await assertReversible(ctx, payment, before);

  const applied = payment.amount - payment.excess;
  const invoice = await reopen(ctx, before, applied);
  await moveBalances(ctx, payment.customerId, { credit: -payment.excess });
  await postEntry(ctx, {
    customerId: payment.customerId,
    causeId: payment.id,
    description: `Payment of invoice ${invoice.number} reversed`,
    currency: payment.currency,
    debit: { [dueAccount(invoice)]: applied, customer_credit: payment.excess },
    credit: { cash: payment.amount },
  });

  const waitsAgain =
    kind === 'verified' && invoice.amountDue > 0 && !(await hasPaymentInFlight(ctx, invoice.id));
  const reversed = await updateRow(ctx, payments, id, {
    excess: 0,
    succeededAt: null,
    ...(waitsAgain
      ? { status: 'processing', needsReview: true, amount: invoice.amountDue, recordedBy: null, note: null }
      : {
          status: 'failed',
          failureCode: 'reversed',
          failureMessage: 'Its match with a bank line was undone.',
        }),
  });
  await takeBackShares(ctx, id, id);
  await emit(ctx, paymentReversed, await presentPayment(ctx, reversed), payment.customerId);
  await afterInvoiceChange(ctx, invoice.id);
}

/** Reverses all that was done with a locked line, newest first. */
export async function unmatchLine(ctx: TransactionContext, line: BankLine): Promise<BankLine> {
  const matches = await findRows(
    ctx,
    bankMatches,
    eq(bankMatches.lineId, line.id),
    isNull(bankMatches.undoneAt),
  );
  for (const { id, kind, paymentId, account, amount } of matches.toReversed()) {
    if (paymentId && kind !== 'linked') await reversePayment(ctx, paymentId, kind);
    if (account)
      await postToAccount(ctx, line, {
        account,
        amount: -amount,
        description: `Bank line of ${line.bookedOn} reversed`,
      });
    await updateRow(ctx, bankMatches, id, { undoneAt: ctx.now });
  }
  return updateRow(ctx, bankLines, line.id, { status: 'unmatched', remaining: line.amount, note: null });
}
