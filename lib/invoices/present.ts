import type { Customer } from '@/db/schema/customers';
import { type CreditNote, type Invoice, invoices } from '@/db/schema/invoices';
import { appUrl } from '@/lib/core/config';
import { toIso } from '@/lib/core/time';
import { ownerOf, withOwners } from '@/lib/customers/find';
import { presentOwner } from '@/lib/customers/schemas';
import type { Context, TransactionContext } from '@/lib/operation/context';
import { emit, type EventType } from '@/lib/operation/events';
import { rowsById } from '@/lib/operation/rows';
import { isOverdue, linesOf, needsApproval } from './find';
import { amountDueNow, presentInstalments } from './instalments';
import type { PricedInvoice, PricedLine } from './price';
import type { CreditNoteView, invoiceSchema, InvoiceView, LineView, TotalsView } from './schemas';
import { securityAnswer } from './transfer-reference';

export function paymentUrl(invoice: Pick<Invoice, 'linkToken'>): string | null {
  return invoice.linkToken && appUrl(`/pay/invoice/${invoice.linkToken}`);
}

function presentLine(line: PricedLine): LineView {
  return {
    position: line.position,
    type: line.type,
    description: line.description,
    quantity: line.quantity,
    unit_amount: line.unitAmount,
    amount: line.amount,
    discount: line.discount,
    taxes: line.taxes,
    tax_class: line.taxClass,
    tax_override: line.taxOverride,
    period_start: toIso(line.periodStart),
    period_end: toIso(line.periodEnd),
    plan: line.planKey,
    feature: line.feature,
    steps: line.steps,
  };
}

export function presentTotals(priced: PricedInvoice): TotalsView {
  const { currency, subtotal, taxes, tax, total } = priced;
  const lines = priced.lines.map(presentLine);
  return { currency, lines, subtotal, discount_total: priced.discountTotal, taxes, tax, total };
}

export function presentExternalReference(row: {
  externalType: string | null;
  externalId: string | null;
}): InvoiceView['external_reference'] {
  return row.externalType && row.externalId ? { type: row.externalType, id: row.externalId } : null;
}

export function toInvoiceView(
  ctx: Context,
  invoice: Invoice,
  customer: Customer,
  lines: PricedLine[],
): InvoiceView {
  return {
    id: invoice.id,
    number: invoice.number,
    status: invoice.status,
    overdue: isOverdue(invoice, ctx.now),
    partly_paid: invoice.status === 'open' && invoice.amountPaid > 0,
    reason: invoice.reason,
    ...presentOwner(customer),
    subscription: invoice.subscriptionId,
    recurring_invoice: invoice.recurringInvoiceId,
    seller: invoice.sellerId,
    seller_details: invoice.seller,
    buyer_details: invoice.buyer,
    ...presentTotals({ ...invoice, lines }),
    discount: invoice.discount,
    discount_name: invoice.discountName,
    tax_rounding: invoice.taxRounding,
    tax_note: invoice.taxNote,
    carried_in: invoice.carriedIn,
    carried_out: invoice.carriedOut,
    credit_applied: invoice.creditApplied,
    amount_paid: invoice.amountPaid,
    amount_credited: invoice.amountCredited,
    amount_refunded: invoice.amountRefunded,
    amount_due: invoice.amountDue,
    amount_due_now: amountDueNow(invoice, ctx.now),
    instalments: presentInstalments(invoice, ctx.now),
    needs_approval: needsApproval(ctx, invoice),
    authors: invoice.authorIds,
    approval: invoice.approval,
    awaiting_quantity: invoice.nextQuantityRequestAt !== null,
    quantity_requests: invoice.quantityRequests,
    collection: invoice.collection,
    payment_terms_days: invoice.paymentTermsDays,
    next_collection_at: toIso(invoice.nextCollectionAt),
    payment_url: paymentUrl(invoice),
    transfer_reference: invoice.transferReference,
    security_answer: securityAnswer(invoice),
    merchant_of_record: invoice.merchantOfRecord,
    purchase_order: invoice.purchaseOrder,
    notes: invoice.notes,
    external_reference: presentExternalReference(invoice),
    metadata: invoice.metadata,
    created_at: toIso(invoice.createdAt),
    issued_at: toIso(invoice.issuedAt),
    due_at: toIso(invoice.dueAt),
    expires_at: toIso(invoice.expiresAt),
    paid_at: toIso(invoice.paidAt),
    voided_at: toIso(invoice.voidedAt),
  };
}

export async function presentInvoice(ctx: Context, invoice: Invoice): Promise<InvoiceView> {
  const [customer, lines] = await Promise.all([ownerOf(ctx, invoice), linesOf(ctx, invoice)]);
  return toInvoiceView(ctx, invoice, customer, lines);
}

export async function presentInvoices(ctx: Context, rows: Invoice[]): Promise<InvoiceView[]> {
  const [owned, lines] = await Promise.all([withOwners(ctx, rows), linesOf(ctx, ...rows)]);
  return owned.map(([invoice, customer]) => {
    const ownLines = lines.filter((line) => line.invoiceId === invoice.id);
    return toInvoiceView(ctx, invoice, customer, ownLines);
  });
}

export async function emitInvoiceEvent(
  ctx: TransactionContext,
  event: EventType<typeof invoiceSchema>,
  invoice: Invoice,
): Promise<void> {
  await emit(ctx, event, await presentInvoice(ctx, invoice), invoice.customerId);
}

export function toCreditNoteView(
  note: CreditNote,
  customer: Customer,
  invoice: Invoice | undefined,
): CreditNoteView {
  return {
    id: note.id,
    number: note.number,
    ...presentOwner(customer),
    invoice: note.invoiceId,
    invoice_number: invoice?.number ?? null,
    reason: note.reason,
    memo: note.memo,
    currency: note.currency,
    lines: note.lines,
    subtotal: note.subtotal,
    taxes: note.taxes,
    tax: note.tax,
    total: note.total,
    against_due: note.againstDue,
    to_balance: note.toBalance,
    amount_refunded: note.amountRefunded,
    metadata: note.metadata,
    created_at: toIso(note.createdAt),
  };
}

export async function presentCreditNotes(ctx: Context, notes: CreditNote[]): Promise<CreditNoteView[]> {
  const invoiceIds = notes.map((note) => note.invoiceId);
  const [owned, credited] = await Promise.all([withOwners(ctx, notes), rowsById(ctx, invoices, invoiceIds)]);
  return owned.map(([note, customer]) => toCreditNoteView(note, customer, credited.get(note.invoiceId)));
}
