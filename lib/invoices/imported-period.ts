// Another system billed an imported subscription's first period. A credit note needs an invoice, so that period gets a record.
import { eq, type SQL, sql } from 'drizzle-orm';
import { type Invoice, invoices } from '@/db/schema/invoices';
import type { Subscription } from '@/db/schema/subscriptions';
import { ownerOf } from '@/lib/customers/find';
import type { Context, TransactionContext } from '@/lib/operation/context';
import { findRow, insertRow, newRow } from '@/lib/operation/rows';
import { requireSeller } from '@/lib/sellers/find';
import { insertLines, partiesOf } from './issue';
import { type BillableLine, type PricedLine, priceSale } from './price';

const NUMBER_LENGTH = 8;
const NOTES = 'A record of a period that another system invoiced. It is not an invoice, and nothing is due.';

/** A record that has been worked out, and is stored only with its first credit note. */
export interface PeriodRecord {
  invoice: typeof invoices.$inferInsert;
  lines: PricedLine[];
}

/** The customer has the other system's invoice, and must not take the record for a second one. */
export const isNotPeriodRecord: SQL = sql`(${invoices.reason} <> 'import' or ${invoices.subscriptionId} is null)`;

export function isPeriodRecord({ reason, subscriptionId }: Invoice): boolean {
  return reason === 'import' && subscriptionId !== null;
}

/** It follows from the subscription's, so every plan names the same record and the key refuses a second. */
function recordId(subscription: Subscription): string {
  return subscription.id.replace(/^[a-z]+_/, 'inv_');
}

export function findPeriodRecord(ctx: Context, subscription: Subscription): Promise<Invoice | undefined> {
  return findRow(ctx, invoices, eq(invoices.id, recordId(subscription)));
}

export async function draftPeriodRecord(
  ctx: Context,
  subscription: Subscription,
  billed: BillableLine[],
): Promise<PeriodRecord> {
  const { id: subscriptionId, currency, startsAt } = subscription;
  const customer = await ownerOf(ctx, subscription);
  const seller = await requireSeller(ctx, customer.sellerId);
  const { lines, ...totals } = await priceSale(ctx, customer, seller, { currency, lines: billed });
  const invoice: PeriodRecord['invoice'] = {
    ...newRow(ctx, 'inv'),
    ...totals,
    ...partiesOf(customer, seller),
    id: recordId(subscription),
    customerId: customer.id,
    sellerId: seller.id,
    subscriptionId,
    reason: 'import',
    status: 'paid',
    collection: 'invoice',
    number: `IMPORTED-${subscriptionId.slice(-NUMBER_LENGTH).toUpperCase()}`,
    amountPaid: totals.total,
    amountDue: 0,
    paymentTermsDays: 0,
    issuedAt: startsAt,
    dueAt: startsAt,
    paidAt: startsAt,
    notes: NOTES,
  };
  return { invoice, lines };
}

/** For a locked customer. It posts nothing and raises no event: the other system booked the sale and sent the invoice. */
export async function storePeriodRecord(ctx: TransactionContext, record: PeriodRecord): Promise<Invoice> {
  const stored = await findRow(ctx, invoices, eq(invoices.id, record.invoice.id));
  if (stored) return stored;
  const invoice = await insertRow(ctx, invoices, record.invoice);
  await insertLines(ctx, invoice, record.lines);
  return invoice;
}
