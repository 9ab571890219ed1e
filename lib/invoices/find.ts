import { and, eq, inArray, isNotNull, lte, or, type SQL, sql } from 'drizzle-orm';
import { type Invoice, type InvoiceLine, invoiceLines, invoices } from '@/db/schema/invoices';
import { invalidState } from '@/lib/core/errors';
import { lockRow } from '@/lib/customers/find';
import type { Context, TransactionContext } from '@/lib/operation/context';
import { findRow, requireRow, visible } from '@/lib/operation/rows';
import { readSettings } from '@/lib/operation/settings';
import { invoiceSettings } from './settings';

export function requireInvoice(ctx: Context, id: string): Promise<Invoice> {
  return requireRow(ctx, invoices, id, 'invoice');
}

export function lockInvoice(ctx: TransactionContext, id: string): Promise<Invoice> {
  return lockRow(ctx, invoices, id, 'invoice');
}

export function linesOf(ctx: Context, ...ofInvoices: Pick<Invoice, 'id'>[]): Promise<InvoiceLine[]> {
  const ids = ofInvoices.map(({ id }) => id);
  return ctx.db
    .select()
    .from(invoiceLines)
    .where(visible(ctx, invoiceLines, inArray(invoiceLines.invoiceId, ids)))
    .orderBy(invoiceLines.position);
}

/** A written-off invoice is still owed: a late payment is welcome. */
export function isPayable(invoice: Invoice): boolean {
  return invoice.status === 'open' || invoice.status === 'uncollectible';
}

export function isOverdue(invoice: Invoice, now: Date): boolean {
  return invoice.status === 'open' && !invoice.provisional && invoice.dueAt !== null && invoice.dueAt < now;
}

/** Invoices that are owed and whose charge has failed or whose due date has passed. */
export function delinquent(now: Date): SQL | undefined {
  return and(
    inArray(invoices.status, ['open', 'uncollectible']),
    eq(invoices.provisional, false),
    or(
      isNotNull(invoices.delinquentSince),
      and(eq(invoices.collection, 'invoice'), lte(invoices.dueAt, now)),
    ),
  );
}

export function findDelinquentInvoice(ctx: Context, customerId: string): Promise<Invoice | undefined> {
  return findRow(ctx, invoices, eq(invoices.customerId, customerId), delinquent(ctx.now));
}

export function approvalThreshold(ctx: Context, currency: string): number | undefined {
  const thresholds = readSettings(ctx, invoiceSettings).approval_thresholds;
  return thresholds.find((threshold) => threshold.currency === currency)?.amount;
}

export function needsApproval(ctx: Context, invoice: Invoice): boolean {
  return invoice.status === 'draft' && invoice.total > (approvalThreshold(ctx, invoice.currency) ?? Infinity);
}

export function draftsWithApproval(status: 'pending' | 'rejected'): SQL {
  return sql`${invoices.status} = 'draft' and ${invoices.approval} ->> 'status' = ${status}`;
}

export function assertQuantitiesKnown(draft: Invoice, action: string): void {
  const missing = draft.quantityRequests.filter(({ quantity }) => quantity === null).map(({ key }) => key);
  if (missing.length === 0) return;
  throw invalidState(
    `This draft is waiting for its quantity of ${missing.join(' and ')}, so it cannot be ${action}.`,
    'Supply the quantity, or delete the draft to skip the period.',
  );
}

const WHAT_IS_POSSIBLE: Record<Invoice['status'], string> = {
  draft: 'A draft can be edited, finalised or deleted.',
  open: 'An open invoice can be paid, credited, voided or written off.',
  paid: 'A paid invoice can be credited, and its payments refunded.',
  void: 'A void invoice is final. Issue a new one.',
  uncollectible: 'A written-off invoice can still be paid, credited or voided.',
};

/** `action` completes "so it cannot be …". */
export function assertInvoiceStatus(invoice: Invoice, allowed: Invoice['status'][], action: string): void {
  if (allowed.includes(invoice.status)) return;
  const subject = invoice.number
    ? `Invoice ${invoice.number} is ${invoice.status}`
    : 'This invoice is a draft';
  throw invalidState(`${subject}, so it cannot be ${action}.`, WHAT_IS_POSSIBLE[invoice.status]);
}
