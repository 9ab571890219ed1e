import type { Customer } from '@/db/schema/customers';
import { type Invoice, invoiceLines, invoices, type Party } from '@/db/schema/invoices';
import type { Seller } from '@/db/schema/sellers';
import { addCalendar } from '@/lib/billing/periods';
import { randomToken } from '@/lib/core/crypto';
import { invalidRequest } from '@/lib/core/errors';
import { addMilliseconds, HOUR_MS } from '@/lib/core/time';
import { lockOwner } from '@/lib/customers/find';
import { fixCurrency } from '@/lib/customers/save';
import { postEntry } from '@/lib/ledger/post';
import type { Context, TransactionContext } from '@/lib/operation/context';
import { emit } from '@/lib/operation/events';
import { insertRow, insertRows, newRow } from '@/lib/operation/rows';
import { readSettings } from '@/lib/operation/settings';
import { requireSeller } from '@/lib/sellers/find';
import { takeNumber } from '@/lib/sellers/numbering';
import { applyBalances, moveBalances } from './balance';
import { invoiceFinalized, invoicePaid } from './events';
import { toInvoiceView } from './present';
import { type PricedInvoice, type PricedLine, priceSale, type Sale } from './price';
import { invoiceSettings } from './settings';
import { newTransferReference } from './transfer-reference';

const PROVISIONAL_LIFE_MS = 23 * HOUR_MS;

type NewInvoice = typeof invoices.$inferInsert;

/** All that describes an invoice apart from what it sells. */
export interface InvoiceTerms extends Pick<
  NewInvoice,
  | 'reason'
  | 'collection'
  | 'provisional'
  | 'subscriptionId'
  | 'recurringInvoiceId'
  | 'authorIds'
  | 'approval'
  | 'quantityRequests'
  | 'nextQuantityRequestAt'
  | 'discountName'
  | 'purchaseOrder'
  | 'notes'
  | 'expiresAt'
  | 'externalType'
  | 'externalId'
  | 'metadata'
> {
  sellerId?: string | null;
  paymentTermsDays?: number | null;
}

export function paymentTermsOf(ctx: Context, terms: Pick<InvoiceTerms, 'paymentTermsDays'>): number {
  return terms.paymentTermsDays ?? readSettings(ctx, invoiceSettings).payment_terms_days;
}

export async function insertLines(
  ctx: TransactionContext,
  invoice: Invoice,
  lines: PricedLine[],
): Promise<void> {
  const rows = lines.map((line) => ({
    ...line,
    environmentId: invoice.environmentId,
    invoiceId: invoice.id,
  }));
  await insertRows(ctx, invoiceLines, rows);
}

export function assertNotNegative({ total }: PricedInvoice): void {
  if (total >= 0) return;
  throw invalidRequest(
    'lines',
    'The lines add up to less than zero.',
    'To give money back, issue a credit note.',
  );
}

function toParty({ name, email, address, taxIds }: Customer | Seller): Party {
  return { name, email, address, tax_ids: taxIds };
}

export function partiesOf(customer: Customer, seller: Seller): Pick<Invoice, 'seller' | 'buyer'> {
  return { seller: { ...toParty(seller), name: seller.legalName ?? seller.name }, buyer: toParty(customer) };
}

/** The columns that issuing sets: the number, the parties, the dates, and the customer's balances applied. */
export async function issuedColumns(
  ctx: TransactionContext,
  { customer, seller }: { customer: Customer; seller: Seller },
  invoice: Pick<
    NewInvoice,
    'currency' | 'total' | 'collection' | 'provisional' | 'paymentTermsDays' | 'expiresAt'
  >,
): Promise<Partial<Invoice> & Pick<Invoice, 'status' | 'amountDue'>> {
  await fixCurrency(ctx, customer, invoice.currency);
  const balances = applyBalances(customer, invoice.total);
  await moveBalances(ctx, customer.id, { credit: -balances.creditApplied, carried: -balances.carriedIn });

  const days = invoice.collection === 'invoice' ? invoice.paymentTermsDays : 0;
  const dueAt = addCalendar(ctx.now, days, 'day', customer.timezone);
  const lapsesAt = invoice.provisional ? addMilliseconds(ctx.now, PROVISIONAL_LIFE_MS) : null;
  const standing =
    balances.amountDue === 0
      ? { status: 'paid' as const, paidAt: ctx.now, expiresAt: null }
      : { status: 'open' as const, nextCollectionAt: dueAt, expiresAt: invoice.expiresAt ?? lapsesAt };
  return {
    ...balances,
    ...standing,
    issuedAt: ctx.now,
    dueAt,
    ...partiesOf(customer, seller),
    linkToken: randomToken(),
    transferReference: newTransferReference(),
    ...(await takeNumber(ctx, seller, 'invoice')),
  };
}

/** The ledger entry and the events of an invoice that has just been given its number. */
export async function recordIssue(
  ctx: TransactionContext,
  invoice: Invoice,
  customer: Customer,
  lines: PricedLine[],
): Promise<void> {
  await postEntry(ctx, {
    customerId: customer.id,
    causeId: invoice.id,
    description: `Invoice ${invoice.number}`,
    currency: invoice.currency,
    debit: { receivable: invoice.amountDue, customer_credit: invoice.creditApplied },
    credit: {
      revenue: invoice.total - invoice.tax,
      tax_payable: invoice.tax,
      carried_forward: invoice.carriedIn,
    },
  });
  const view = toInvoiceView(ctx, invoice, customer, lines);
  await emit(ctx, invoiceFinalized, view, customer.id);
  if (invoice.status === 'paid') await emit(ctx, invoicePaid, view, customer.id);
}

/** Issues what `priceSale` worked out, with no draft in between. */
export async function issuePriced(
  ctx: TransactionContext,
  parties: { customer: Customer; seller: Seller },
  priced: PricedInvoice,
  terms: InvoiceTerms,
  { withBalances = true } = {},
): Promise<Invoice> {
  assertNotNegative(priced);
  // Read again, since its balances may have moved earlier in this transaction.
  const customer = await lockOwner(ctx, { customerId: parties.customer.id });
  const payer = withBalances ? customer : { ...customer, creditBalance: 0, carriedBalance: 0 };
  const { lines, ...totals } = priced;
  const values = { ...terms, ...totals, paymentTermsDays: paymentTermsOf(ctx, terms) };
  const invoice = await insertRow(ctx, invoices, {
    ...newRow(ctx, 'inv'),
    ...values,
    customerId: customer.id,
    sellerId: parties.seller.id,
    ...(await issuedColumns(ctx, { customer: payer, seller: parties.seller }, values)),
  });
  await insertLines(ctx, invoice, lines);
  await recordIssue(ctx, invoice, customer, lines);
  return invoice;
}

/**
 * Prices and issues an invoice. With automatic collection its charge falls due at once. A provisional one
 * is void after 23 hours unless it is paid.
 */
export async function issueInvoice(
  ctx: TransactionContext,
  customer: Customer,
  sale: Sale,
  terms: InvoiceTerms,
): Promise<Invoice> {
  const seller = await requireSeller(ctx, terms.sellerId ?? customer.sellerId);
  return issuePriced(ctx, { customer, seller }, await priceSale(ctx, customer, seller, sale), terms);
}
