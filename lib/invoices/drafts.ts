import { eq } from 'drizzle-orm';
import type { Customer } from '@/db/schema/customers';
import { type Invoice, invoiceLines, invoices } from '@/db/schema/invoices';
import { invalidState } from '@/lib/core/errors';
import { lockOwner, ownerOf } from '@/lib/customers/find';
import { assertCurrency } from '@/lib/customers/save';
import type { TransactionContext } from '@/lib/operation/context';
import { insertRow, newRow, updateRow, visible } from '@/lib/operation/rows';
import { requireActiveSeller, requireSeller } from '@/lib/sellers/find';
import { assertApproved } from './approval';
import { invoiceCreated } from './events';
import { assertInvoiceStatus, assertQuantitiesKnown, linesOf } from './find';
import {
  assertNotNegative,
  insertLines,
  type InvoiceTerms,
  issuedColumns,
  paymentTermsOf,
  recordIssue,
} from './issue';
import { emitInvoiceEvent } from './present';
import { priceSale, type Sale, toBillableLine } from './price';

export async function createDraft(
  ctx: TransactionContext,
  customer: Customer,
  sale: Sale,
  terms: InvoiceTerms,
): Promise<Invoice> {
  assertCurrency(customer, sale.currency);
  const seller = await requireActiveSeller(ctx, terms.sellerId ?? customer.sellerId);
  const priced = await priceSale(ctx, customer, seller, sale);
  assertNotNegative(priced);
  const { lines, ...totals } = priced;
  const draft = await insertRow(ctx, invoices, {
    ...newRow(ctx, 'inv'),
    ...terms,
    ...totals,
    status: 'draft',
    customerId: customer.id,
    sellerId: seller.id,
    paymentTermsDays: paymentTermsOf(ctx, terms),
    amountDue: totals.total,
  });
  await insertLines(ctx, draft, lines);
  await emitInvoiceEvent(ctx, invoiceCreated, draft);
  return draft;
}

/** Changes what is given, and prices the whole draft again by today's tax rules. */
export async function reviseDraft(
  ctx: TransactionContext,
  draft: Invoice,
  sale: Partial<Sale> = {},
  terms: Partial<InvoiceTerms> = {},
): Promise<Invoice> {
  assertInvoiceStatus(draft, ['draft'], 'edited');
  const customer = await ownerOf(ctx, draft);
  const seller = await requireActiveSeller(ctx, terms.sellerId ?? draft.sellerId);
  const priced = await priceSale(ctx, customer, seller, {
    currency: sale.currency ?? draft.currency,
    lines: sale.lines ?? (await linesOf(ctx, draft)).map(toBillableLine),
    discount: sale.discount === undefined ? draft.discount : sale.discount,
    taxRounding: sale.taxRounding ?? draft.taxRounding,
  });
  assertCurrency(customer, priced.currency);
  assertNotNegative(priced);

  const { lines, ...totals } = priced;
  await ctx.db.delete(invoiceLines).where(visible(ctx, invoiceLines, eq(invoiceLines.invoiceId, draft.id)));
  await insertLines(ctx, draft, lines);
  return updateRow(ctx, invoices, draft.id, {
    ...terms,
    ...totals,
    sellerId: seller.id,
    paymentTermsDays: terms.paymentTermsDays ?? draft.paymentTermsDays,
    amountDue: totals.total,
  });
}

export async function finalizeDraft(ctx: TransactionContext, stored: Invoice): Promise<Invoice> {
  assertInvoiceStatus(stored, ['draft'], 'finalised');
  assertQuantitiesKnown(stored, 'finalised');
  if (stored.expiresAt && stored.expiresAt <= ctx.now) {
    throw invalidState("This draft's expiry has already passed.", 'Move or clear expires_at first.');
  }
  const customer = await lockOwner(ctx, stored);
  // The customer's address or the rates may have changed since it was drafted.
  const draft = await reviseDraft(ctx, stored);
  assertApproved(ctx, draft);
  const seller = await requireSeller(ctx, draft.sellerId);
  const invoice = await updateRow(
    ctx,
    invoices,
    draft.id,
    await issuedColumns(ctx, { customer, seller }, draft),
  );
  await recordIssue(ctx, invoice, customer, await linesOf(ctx, invoice));
  return invoice;
}
