// A subscription's net credit is owed against what it was billed, which may take several invoices to cover.
import { eq, inArray } from 'drizzle-orm';
import { type CreditNote, type Invoice, invoices } from '@/db/schema/invoices';
import type { Subscription } from '@/db/schema/subscriptions';
import { type Credit, creditOfSubtotal, creditOfTotal } from '@/lib/billing/credits';
import type { Context, TransactionContext } from '@/lib/operation/context';
import { findRows } from '@/lib/operation/rows';
import { creditableTotal, type CreditNoteDetails, issueCreditNote, loadUncredited } from './credit-notes';
import { requireInvoice } from './find';

export interface PlannedCredit {
  invoiceId: string;
  credit: Credit;
}

export interface LineSource {
  invoiceId: string;
  position: number;
}

/** All that can be credited on an invoice now. */
export async function availableCredit(ctx: Context, invoice: Invoice): Promise<Credit> {
  const [{ left }, total] = await Promise.all([loadUncredited(ctx, invoice), creditableTotal(ctx, invoice)]);
  return total < left.total ? creditOfTotal(left, Math.max(total, 0)) : left;
}

/**
 * Divides a credit of `subtotal` (before exclusive tax) over a subscription's invoices: those that hold the
 * `sources` first, then the newest. It stops short if they have less left than that.
 */
export async function planSubscriptionCredit(
  ctx: Context,
  subscription: Subscription,
  subtotal: number,
  sources: LineSource[] = [],
): Promise<PlannedCredit[]> {
  const issued = await findRows(
    ctx,
    invoices,
    eq(invoices.customerId, subscription.customerId),
    eq(invoices.subscriptionId, subscription.id),
    inArray(invoices.status, ['open', 'paid', 'uncollectible']),
  );
  const positionsOn = ({ id }: Invoice): number[] =>
    sources.filter(({ invoiceId }) => invoiceId === id).map(({ position }) => position);
  const rank = (invoice: Invoice): number => (positionsOn(invoice).length > 0 ? 0 : 1);
  const candidates = issued
    .filter((invoice) => !invoice.provisional || invoice.status === 'paid')
    .reverse()
    .sort((first, second) => rank(first) - rank(second));

  const planned: PlannedCredit[] = [];
  let rest = subtotal;
  for (const invoice of candidates) {
    if (rest <= 0) break;
    const available = await availableCredit(ctx, invoice);
    const share = Math.min(rest, available.subtotal);
    if (share <= 0) continue;
    planned.push({ invoiceId: invoice.id, credit: creditOfSubtotal(available, share, positionsOn(invoice)) });
    rest -= share;
  }
  return planned;
}

export async function issuePlannedCredits(
  ctx: TransactionContext,
  planned: PlannedCredit[],
  details: CreditNoteDetails,
): Promise<CreditNote[]> {
  const notes: CreditNote[] = [];
  for (const { invoiceId, credit } of planned) {
    notes.push(await issueCreditNote(ctx, await requireInvoice(ctx, invoiceId), credit, details));
  }
  return notes;
}

export async function creditSubscription(
  ctx: TransactionContext,
  subscription: Subscription,
  subtotal: number,
  details: CreditNoteDetails,
): Promise<CreditNote[]> {
  return issuePlannedCredits(ctx, await planSubscriptionCredit(ctx, subscription, subtotal), details);
}
