import { eq, isNull } from 'drizzle-orm';
import { z } from 'zod';
import { type BankLine, bankMatches } from '@/db/schema/reconciliation';
import { findAwaitedTransfer, receiveOffline } from '@/lib/collection/transfers';
import { AppError, invalidRequest, invalidState } from '@/lib/core/errors';
import { positiveAmountField, referenceField } from '@/lib/core/fields';
import { formatMoney } from '@/lib/core/money';
import { assertInvoiceStatus, lockInvoice } from '@/lib/invoices/find';
import type { TransactionContext } from '@/lib/operation/context';
import { findRow } from '@/lib/operation/rows';
import { assertNoPaymentInFlight, lockPayment } from '@/lib/payments/find';
import { addMatch, assertUnmatched, lockLine } from './lines';

export const matchInput = z.strictObject({
  line: referenceField,
  invoice: referenceField.optional(),
  payment: referenceField
    .optional()
    .describe('In place of invoice: a payment that was already recorded by hand.'),
  amount: positiveAmountField
    .optional()
    .describe('By default, the lesser of what the line has left and what is due.'),
});

export type MatchInput = z.output<typeof matchInput>;

function assertFits(line: BankLine, { amount, currency }: { amount: number; currency: string }): void {
  if (currency !== line.currency) {
    throw new AppError(
      'currency_mismatch',
      `The line is in ${line.currency}, and the invoice in ${currency}.`,
      {
        fix: 'Record the payment on the invoice by hand, and reject the line.',
      },
    );
  }
  if (amount > line.remaining) {
    throw new AppError(
      'amount_exceeds_balance',
      `The line has only ${formatMoney(line.remaining, currency)} left.`,
    );
  }
}

async function linkPayment(
  ctx: TransactionContext,
  line: BankLine,
  id: string,
  asked: number | undefined,
): Promise<BankLine> {
  const payment = await lockPayment(ctx, id);
  const { amount, customerId } = payment;
  if (payment.provider !== 'manual' || payment.status !== 'succeeded') {
    throw invalidState(
      'Only a payment that was recorded by hand can be linked.',
      'Match the line to the invoice instead.',
    );
  }
  if (asked !== undefined && asked !== amount)
    throw invalidRequest('amount', 'A payment is linked whole.', 'Leave amount out.');
  if (await findRow(ctx, bankMatches, eq(bankMatches.paymentId, id), isNull(bankMatches.undoneAt))) {
    throw invalidState('This payment is already matched to a bank line.', 'Unmatch that line first.');
  }
  assertFits(line, payment);
  return addMatch(ctx, line, { kind: 'linked', amount, customerId, paymentId: id });
}

/** Accounts for part or all of a line. For an invoice, that records the payment or verifies the one that waits. */
export async function matchLine(
  ctx: TransactionContext,
  input: MatchInput,
  mayOverpay: boolean,
): Promise<BankLine> {
  const line = await lockLine(ctx, input.line);
  assertUnmatched(line, 'matched');
  if (line.amount < 0)
    throw invalidState(
      'This line is money going out, so it pays no invoice.',
      'Post it to an account, or reject it.',
    );
  if (input.payment && !input.invoice) return linkPayment(ctx, line, input.payment, input.amount);
  if (input.payment || !input.invoice)
    throw invalidRequest('matches', 'Each match needs either an invoice or a payment.');

  const invoice = await lockInvoice(ctx, input.invoice);
  const { currency, customerId, amountDue } = invoice;
  assertInvoiceStatus(
    invoice,
    mayOverpay ? ['open', 'uncollectible', 'paid'] : ['open', 'uncollectible'],
    'matched',
  );
  const amount = input.amount ?? Math.min(line.remaining, amountDue || line.remaining);
  assertFits(line, { amount, currency });
  if (amount > amountDue && !mayOverpay) {
    throw new AppError(
      'amount_exceeds_due',
      `Invoice ${invoice.number} has ${formatMoney(amountDue, currency)} due.`,
    );
  }
  const awaited = await findAwaitedTransfer(ctx, invoice.id);
  if (!awaited && !mayOverpay) await assertNoPaymentInFlight(ctx, invoice.id);

  const payment = await receiveOffline(ctx, invoice, {
    amount,
    note: `On the bank statement of ${line.bookedOn}`,
  });
  return addMatch(ctx, line, {
    kind: awaited ? 'verified' : 'recorded',
    amount,
    customerId,
    paymentId: payment.id,
  });
}
