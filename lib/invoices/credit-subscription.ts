// A subscription's net credit is owed against what it was billed, which may take several invoices to cover.
import { eq, inArray } from 'drizzle-orm';
import { type CreditNote, type Invoice, type InvoiceLine, invoices } from '@/db/schema/invoices';
import type { Subscription } from '@/db/schema/subscriptions';
import { type Credit, creditOfShares, creditOfTotal, takeUpTo } from '@/lib/billing/credits';
import { sumAmounts } from '@/lib/core/money';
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

/** A credit before exclusive tax, for lines of these tax classes. */
export interface OwedCredit {
  subtotal: number;
  taxClasses: (string | null)[];
}

/** An invoice that credit is being drawn from. */
interface Drawing {
  invoiceId: string;
  lines: InvoiceLine[];
  available: Credit;
  /** By line position. */
  taken: Map<number, number>;
}

async function openDrawing(ctx: Context, invoice: Invoice): Promise<Drawing> {
  const [{ left, lines }, total] = await Promise.all([
    loadUncredited(ctx, invoice),
    creditableTotal(ctx, invoice),
  ]);
  const available = total < left.total ? creditOfTotal(left, Math.max(total, 0)) : left;
  return { invoiceId: invoice.id, lines, available, taken: new Map() };
}

/** Takes what it can of `wanted` from the lines that suit, and answers with the rest. */
function draw(
  { lines, available, taken }: Drawing,
  wanted: number,
  suits: (line: InvoiceLine) => boolean,
): number {
  const suited = new Set(lines.filter(suits).map(({ position }) => position));
  const left = available.lines
    .filter(({ line }) => suited.has(line))
    .map(({ line, amount }) => ({ line, amount: amount - (taken.get(line) ?? 0) }));
  const room = Math.max(available.subtotal - sumAmounts([...taken.values()]), 0);
  const shares = takeUpTo(Math.min(wanted, room), left);
  for (const { line, amount } of shares) taken.set(line, (taken.get(line) ?? 0) + amount);
  return wanted - sumAmounts(shares.map(({ amount }) => amount));
}

/** Those that hold the `sources` first, then the newest. */
async function creditableInvoices(
  ctx: Context,
  subscription: Subscription,
  sources: LineSource[],
): Promise<Invoice[]> {
  const issued = await findRows(
    ctx,
    invoices,
    eq(invoices.customerId, subscription.customerId),
    eq(invoices.subscriptionId, subscription.id),
    inArray(invoices.status, ['open', 'paid', 'uncollectible']),
  );
  const rank = ({ id }: Invoice): number => (sources.some(({ invoiceId }) => invoiceId === id) ? 0 : 1);
  return issued
    .filter((invoice) => !invoice.provisional || invoice.status === 'paid')
    .reverse()
    .sort((first, second) => rank(first) - rank(second));
}

/**
 * Divides credits over a subscription's invoices. Each comes from lines of its own tax classes, the `sources`
 * first, and only then from any other. It stops short if they have less left than that.
 */
export async function planSubscriptionCredit(
  ctx: Context,
  subscription: Subscription,
  owed: OwedCredit[],
  sources: LineSource[],
): Promise<PlannedCredit[]> {
  const candidates = await creditableInvoices(ctx, subscription, sources);
  const isSource = (line: InvoiceLine): boolean =>
    sources.some(({ invoiceId, position }) => invoiceId === line.invoiceId && position === line.position);
  const drawings = new Map<Invoice, Drawing>();

  for (const { subtotal, taxClasses } of owed) {
    let rest = subtotal;
    const isOfClass = (line: InvoiceLine): boolean => taxClasses.includes(line.taxClass);
    for (const suits of [isOfClass, (): boolean => true]) {
      for (const invoice of candidates) {
        if (rest === 0) break;
        const drawing = drawings.get(invoice) ?? (await openDrawing(ctx, invoice));
        drawings.set(invoice, drawing);
        rest = draw(drawing, rest, (line) => suits(line) && isSource(line));
        rest = draw(drawing, rest, suits);
      }
    }
  }
  return [...drawings.values()]
    .filter(({ taken }) => taken.size > 0)
    .map(({ invoiceId, lines, available, taken }) => {
      const shares = [...taken].map(([line, amount]) => ({ line, amount }));
      return { invoiceId, credit: creditOfShares(available, lines, shares) };
    });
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
