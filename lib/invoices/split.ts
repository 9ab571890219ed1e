import { type Instalment, type Invoice, invoices } from '@/db/schema/invoices';
import { lastInstantOfDay } from '@/lib/billing/calendar-dates';
import { creditOfTotal } from '@/lib/billing/credits';
import { invalidRequest, invalidState, notFound } from '@/lib/core/errors';
import { formatMoney, sumAmounts } from '@/lib/core/money';
import { toIso } from '@/lib/core/time';
import { ownerOf } from '@/lib/customers/find';
import type { TransactionContext } from '@/lib/operation/context';
import { updateRow } from '@/lib/operation/rows';
import { assertCreditable, issueCreditNote, loadUncredited } from './credit-notes';
import { assertInvoiceStatus } from './find';
import {
  followInstalments,
  type StandingInstalment,
  standingInstalments,
  unpaidInstalments,
} from './instalments';

type Part = Pick<Instalment, 'amount' | 'due_date'>;

function saveInstalments(
  ctx: TransactionContext,
  invoice: Invoice,
  instalments: Instalment[],
): Promise<Invoice> {
  const chasing = followInstalments({ ...invoice, instalments }, ctx.now);
  // The saved method is never charged unasked, since that would take the whole amount at once.
  return updateRow(ctx, invoices, invoice.id, { instalments, collection: 'invoice', ...chasing });
}

/** Splits what is due on an open invoice. Any earlier plan is replaced. */
export async function splitInvoice(ctx: TransactionContext, invoice: Invoice, parts: Part[]): Promise<void> {
  assertInvoiceStatus(invoice, ['open'], 'split into instalments');
  if (invoice.provisional) {
    throw invalidState(
      `Invoice ${invoice.number} buys something only once it is paid in full.`,
      'It can be paid or voided.',
    );
  }
  const sum = sumAmounts(parts.map(({ amount }) => amount));
  if (sum !== invoice.amountDue) {
    const [given, due] = [sum, invoice.amountDue].map((amount) => formatMoney(amount, invoice.currency));
    throw invalidRequest(
      'instalments',
      `The instalments add up to ${given}, but ${due} is due.`,
      'Make them add up to the amount due.',
    );
  }

  const { timezone } = await ownerOf(ctx, invoice);
  const instalments = parts.map((part, index): Instalment => {
    const param = `instalments.${index}.due_date`;
    const dueAt = lastInstantOfDay(part.due_date, timezone);
    if (dueAt <= ctx.now)
      throw invalidRequest(param, `${param} has already passed.`, 'Use today or a later day.');
    if (part.due_date <= (parts[index - 1]?.due_date ?? '')) {
      throw invalidRequest(
        param,
        `${param} must be after the one before it.`,
        'List them in order, one to a day.',
      );
    }
    if (invoice.expiresAt && dueAt > invoice.expiresAt) {
      throw invalidRequest(param, `${param} is after the invoice expires.`, 'Use an earlier day.');
    }
    return { ...part, due_at: toIso(dueAt), outcome: null };
  });
  await saveInstalments(ctx, invoice, instalments);
}

/** `action` completes "so it cannot be …". */
function requireUnpaid(invoice: Invoice, number: number, action: string): StandingInstalment {
  const part = standingInstalments(invoice)[number - 1];
  if (!part) throw notFound('instalment', String(number));
  assertInvoiceStatus(invoice, ['open', 'uncollectible'], 'rescheduled');
  if (part.amountDue > 0) return part;
  throw invalidState(
    `Instalment ${number} is ${part.outcome ?? 'paid'}, so it cannot be ${action}.`,
    'Only an unpaid instalment can be waived or cancelled.',
  );
}

function withOutcome({ instalments }: Invoice, number: number, outcome: Instalment['outcome']): Instalment[] {
  return instalments.map((part, index) => (index + 1 === number ? { ...part, outcome } : part));
}

/** Forgives what is unpaid of one part, with a credit note. */
export async function waiveInstalment(
  ctx: TransactionContext,
  invoice: Invoice,
  number: number,
  memo?: string,
): Promise<void> {
  const { amountDue } = requireUnpaid(invoice, number, 'waived');
  await assertCreditable(ctx, invoice, amountDue);
  const { left } = await loadUncredited(ctx, invoice);
  const marked = await updateRow(ctx, invoices, invoice.id, {
    instalments: withOutcome(invoice, number, 'waived'),
  });
  await issueCreditNote(ctx, marked, creditOfTotal(left, amountDue), { reason: 'waived', memo });
}

/** Drops one date. Its amount is still owed, and joins the last unpaid part. */
export async function cancelInstalment(
  ctx: TransactionContext,
  invoice: Invoice,
  number: number,
): Promise<void> {
  const part = requireUnpaid(invoice, number, 'cancelled');
  if (part.amountDue < part.amount) {
    throw invalidState(
      `Instalment ${number} is partly paid, so it cannot be cancelled.`,
      'Waive the rest, or split the invoice again.',
    );
  }
  const heir = unpaidInstalments(invoice).findLast((other) => other.number !== number);
  if (!heir) {
    throw invalidState(
      `Instalment ${number} is the only one unpaid, so it cannot be cancelled.`,
      'Waive it, or write the invoice off.',
    );
  }
  const instalments = withOutcome(invoice, number, 'canceled').map((other, index) =>
    index + 1 === heir.number ? { ...other, amount: other.amount + part.amount } : other,
  );
  await saveInstalments(ctx, invoice, instalments);
}
