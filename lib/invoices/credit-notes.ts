import { and, eq } from 'drizzle-orm';
import { type CreditNote, creditNotes, type Invoice, type InvoiceLine } from '@/db/schema/invoices';
import { type CarriedPart, payments, type Refund, refunds } from '@/db/schema/payments';
import { type Credit, uncredited } from '@/lib/billing/credits';
import { sumTaxes } from '@/lib/billing/totals';
import { AppError } from '@/lib/core/errors';
import type { Metadata } from '@/lib/core/fields';
import { formatMoney, sumAmounts } from '@/lib/core/money';
import { ownerOf } from '@/lib/customers/find';
import { postEntry } from '@/lib/ledger/post';
import type { Context, TransactionContext } from '@/lib/operation/context';
import { emit } from '@/lib/operation/events';
import { findRows, insertRow, newRow, visible } from '@/lib/operation/rows';
import { requireSeller } from '@/lib/sellers/find';
import { takeNumber } from '@/lib/sellers/numbering';
import { dueAccount, moveBalances } from './balance';
import { creditNoteIssued } from './events';
import { assertInvoiceStatus, linesOf } from './find';
import { toCreditNoteView } from './present';
import { reduceDue } from './settle';

export interface Uncredited {
  left: Credit;
  lines: InvoiceLine[];
  notes: CreditNote[];
}

export async function loadUncredited(ctx: Context, invoice: Invoice): Promise<Uncredited> {
  const [lines, notes] = await Promise.all([
    linesOf(ctx, invoice),
    findRows(ctx, creditNotes, eq(creditNotes.invoiceId, invoice.id)),
  ]);
  return { left: uncredited(lines, notes), lines, notes };
}

/** What a refund credits on each invoice: the one that its payment paid, then any that were carried to it. */
export function creditsOfRefund(refund: Refund, invoiceId: string): CarriedPart[] {
  const { amount, fromBalance, unrecovered, carriedParts } = refund;
  const own = amount - fromBalance - unrecovered - sumAmounts(carriedParts.map((part) => part.amount));
  return [{ invoiceId, amount: own }, ...carriedParts].filter((part) => part.amount > 0);
}

/** What can still be credited, leaving room for the credit notes of refunds that are under way. */
export async function creditableTotal(ctx: Context, invoice: Invoice): Promise<number> {
  const underWay = await ctx.db
    .select({ refund: refunds, invoiceId: payments.invoiceId })
    .from(refunds)
    .innerJoin(
      payments,
      and(eq(payments.environmentId, refunds.environmentId), eq(payments.id, refunds.paymentId)),
    )
    .where(
      visible(ctx, refunds, eq(payments.customerId, invoice.customerId), eq(refunds.status, 'processing')),
    );
  const pending = underWay
    .flatMap(({ refund, invoiceId }) => creditsOfRefund(refund, invoiceId))
    .filter(({ invoiceId }) => invoiceId === invoice.id);
  return invoice.total - invoice.amountCredited - sumAmounts(pending.map(({ amount }) => amount));
}

export async function assertCreditable(ctx: Context, invoice: Invoice, total: number): Promise<void> {
  assertInvoiceStatus(invoice, ['open', 'paid', 'uncollectible'], 'credited');
  const available = await creditableTotal(ctx, invoice);
  if (total <= available) return;
  const left = formatMoney(available, invoice.currency);
  throw new AppError(
    'amount_exceeds_invoice',
    `Only ${left} of invoice ${invoice.number} is left to credit.`,
    {
      param: 'amount',
    },
  );
}

export interface CreditNoteDetails {
  reason: CreditNote['reason'];
  memo?: string | null;
  metadata?: Metadata;
  automatic?: boolean;
  /** The money has been paid back, so the credit neither lowers what is due nor reaches the balance. */
  refunded?: boolean;
}

/** A credit first lowers what is due, and the rest goes to the credit balance. */
export function applyCredit(
  invoice: Pick<Invoice, 'amountDue'>,
  amount: number,
): { againstDue: number; toBalance: number } {
  const againstDue = Math.min(amount, invoice.amountDue);
  return { againstDue, toBalance: amount - againstDue };
}

/** Credits an invoice of a locked customer: first what is due on it, then their credit balance. */
export async function issueCreditNote(
  ctx: TransactionContext,
  invoice: Invoice,
  credit: Credit,
  { refunded: isRefund, ...details }: CreditNoteDetails,
): Promise<CreditNote> {
  const { total, subtotal, taxes } = credit;
  const refunded = isRefund ? total : 0;
  const { againstDue, toBalance } = applyCredit(invoice, total - refunded);
  const descriptions = new Map(
    (await linesOf(ctx, invoice)).map((line) => [line.position, line.description]),
  );

  const note = await insertRow(ctx, creditNotes, {
    ...newRow(ctx, 'cn'),
    ...details,
    customerId: invoice.customerId,
    invoiceId: invoice.id,
    sellerId: invoice.sellerId,
    currency: invoice.currency,
    lines: credit.lines.map((line) => ({ ...line, description: descriptions.get(line.line) ?? '' })),
    subtotal,
    taxes,
    tax: sumTaxes(taxes),
    total,
    againstDue,
    toBalance,
    amountRefunded: refunded,
    ...(await takeNumber(ctx, await requireSeller(ctx, invoice.sellerId), 'credit_note')),
  });
  await moveBalances(ctx, invoice.customerId, { credit: toBalance });
  await postEntry(ctx, {
    customerId: invoice.customerId,
    causeId: note.id,
    description: `Credit note ${note.number} on invoice ${invoice.number}`,
    currency: invoice.currency,
    debit: { revenue: total - note.tax, tax_payable: note.tax },
    credit: { [dueAccount(invoice)]: againstDue, customer_credit: toBalance, cash: refunded },
  });
  await emit(
    ctx,
    creditNoteIssued,
    toCreditNoteView(note, await ownerOf(ctx, note), invoice),
    note.customerId,
  );
  await reduceDue(ctx, invoice, againstDue, {
    amountCredited: invoice.amountCredited + total,
    creditedAgainstDue: invoice.creditedAgainstDue + againstDue,
    amountRefunded: invoice.amountRefunded + refunded,
  });
  return note;
}
