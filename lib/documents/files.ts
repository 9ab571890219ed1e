// Each reads on one snapshot, then renders with no transaction open. A portal's caller reaches only its own.
import { eq } from 'drizzle-orm';
import type { Customer } from '@/db/schema/customers';
import { creditNotes, type Invoice, type Party } from '@/db/schema/invoices';
import { paymentMethods, payments } from '@/db/schema/payments';
import type { Seller } from '@/db/schema/sellers';
import { toIso } from '@/lib/core/time';
import { ownerOf, requireCustomer } from '@/lib/customers/find';
import { requireInvoice } from '@/lib/invoices/find';
import { presentInvoice, toCreditNoteView } from '@/lib/invoices/present';
import { type Context, inSnapshot, type WorkflowContext } from '@/lib/operation/context';
import type { FileOutput } from '@/lib/operation/operation';
import { findRows, requireRow, rowsById } from '@/lib/operation/rows';
import { requireSeller } from '@/lib/sellers/find';
import { cardName } from './card-name';
import type { InvoiceDocument } from './pdf/invoice-sheet';
import type { Letterhead } from './pdf/sheet-parts';
import { type PdfRequest, renderPdf } from './render-pdf';
import type { StatementPeriod } from './schemas';
import { loadStatement } from './statement';
import { transferFacts } from './transfer';

export interface PdfFile extends FileOutput {
  body: Uint8Array;
}

async function toFile(name: string, request: PdfRequest): Promise<PdfFile> {
  const filename = `${name.replace(/[^\w.-]+/g, '-')}.pdf`;
  return { filename, content_type: 'application/pdf', body: await renderPdf(request) };
}

function partyOf({ email, address, taxIds }: Customer | Seller, name: string): Party {
  return { name, email, address, tax_ids: taxIds };
}

/** An issued invoice keeps the parties as they were. The brand and the language are always today's. */
function letterheadOf(customer: Customer, seller: Seller, invoice?: Invoice): Letterhead {
  return {
    reader: { locale: customer.locale, timezone: customer.timezone },
    brand: { name: seller.name, color: seller.brandColor, logo: seller.logo },
    seller: invoice?.seller ?? partyOf(seller, seller.legalName ?? seller.name),
    buyer: invoice?.buyer ?? partyOf(customer, customer.name),
    footer: seller.invoiceFooter,
  };
}

async function paymentsOf(ctx: Context, invoice: Invoice): Promise<InvoiceDocument['payments']> {
  const received = await findRows(
    ctx,
    payments,
    eq(payments.invoiceId, invoice.id),
    eq(payments.status, 'succeeded'),
  );
  const methods = await rowsById(
    ctx,
    paymentMethods,
    received.flatMap(({ paymentMethodId }) => paymentMethodId ?? []),
  );
  return received.map((payment) => ({
    amount: payment.amount,
    refunded: payment.amountRefunded,
    at: toIso(payment.succeededAt ?? payment.createdAt),
    card: cardName(methods.get(payment.paymentMethodId ?? '')),
  }));
}

/** The options leave out what a shared link's visitor may not see or do. */
export async function invoicePdf(
  ctx: WorkflowContext,
  id: string,
  { withPayments = true, withPayLink = true } = {},
): Promise<PdfFile> {
  const document = await inSnapshot(ctx, async (tx) => {
    const row = await requireInvoice(tx, id);
    const [customer, seller, invoice] = await Promise.all([
      ownerOf(tx, row),
      requireSeller(tx, row.sellerId),
      presentInvoice(tx, row),
    ]);
    return {
      ...letterheadOf(customer, seller, row),
      invoice: withPayLink ? invoice : { ...invoice, payment_url: null },
      payments: withPayments ? await paymentsOf(tx, row) : [],
      transfer: transferFacts(customer.locale, invoice, seller),
    };
  });
  return toFile(document.invoice.number ?? `draft-${id}`, { type: 'invoice', ...document });
}

export async function creditNotePdf(ctx: WorkflowContext, id: string): Promise<PdfFile> {
  const document = await inSnapshot(ctx, async (tx) => {
    const note = await requireRow(tx, creditNotes, id, 'credit note');
    const [customer, seller, invoice] = await Promise.all([
      ownerOf(tx, note),
      requireSeller(tx, note.sellerId),
      requireInvoice(tx, note.invoiceId),
    ]);
    return {
      ...letterheadOf(customer, seller, invoice),
      note: toCreditNoteView(note, customer, invoice),
      invoice: await presentInvoice(tx, invoice),
    };
  });
  return toFile(document.note.number, { type: 'credit_note', ...document });
}

export async function statementPdf(
  ctx: WorkflowContext,
  customerReference: string,
  period: StatementPeriod,
): Promise<PdfFile> {
  const document = await inSnapshot(ctx, async (tx) => {
    const customer = await requireCustomer(tx, customerReference);
    const seller = await requireSeller(tx, customer.sellerId);
    return { ...letterheadOf(customer, seller), statement: await loadStatement(tx, customer, period) };
  });
  return toFile(`statement-${document.statement.to.slice(0, 10)}`, { type: 'statement', ...document });
}
