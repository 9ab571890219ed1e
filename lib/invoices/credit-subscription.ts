// A subscription's net credit is owed against what it was billed, which may take several invoices to cover.
import { eq, inArray } from 'drizzle-orm';
import { type CreditNote, type Invoice, type InvoiceLine, invoices } from '@/db/schema/invoices';
import type { Subscription } from '@/db/schema/subscriptions';
import {
  type Credit,
  creditOfShares,
  creditOfTotal,
  lessCredit,
  scaleTax,
  takeUpTo,
  toCredit,
} from '@/lib/billing/credits';
import { creditsAtRates } from '@/lib/billing/credits-at-rates';
import { rateKey, ratesKey } from '@/lib/billing/totals';
import { groupBy } from '@/lib/core/group-by';
import type { TaxAmount } from '@/lib/core/lines';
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

/** A credit before exclusive tax, for lines of these tax classes under one set of rates. */
export interface OwedCredit {
  subtotal: number;
  taxes: TaxAmount[];
  taxClasses: (string | null)[];
}

/** An invoice that credit is being drawn from. */
interface Drawing {
  invoiceId: string;
  lines: InvoiceLine[];
  available: Credit;
  /** Whether a share of a line can be credited with that share of its tax. */
  isProportional: boolean;
  /** By line position. */
  taken: Map<number, number>;
}

/** Not once a credit under other rates has been set against the invoice, as a line of it or as a credit note. */
function isProportional(lines: InvoiceLine[], notes: CreditNote[]): boolean {
  const groups = [...groupBy(lines, ({ taxes }) => ratesKey(taxes)).values()];
  if (groups.some((group) => sumAmounts(group.map(({ amount, discount }) => amount - discount)) < 0))
    return false;
  return notes.every((note) => {
    const returned = new Set(note.taxes.map(rateKey));
    return lines
      .filter(({ position }) => note.lines.some(({ line }) => line === position))
      .every(({ taxes }) => taxes.every((tax) => returned.has(rateKey(tax))));
  });
}

async function openDrawing(ctx: Context, invoice: Invoice): Promise<Drawing> {
  const [{ left, lines, notes }, total] = await Promise.all([
    loadUncredited(ctx, invoice),
    creditableTotal(ctx, invoice),
  ]);
  const available = total < left.total && left.total > 0 ? creditOfTotal(left, Math.max(total, 0)) : left;
  return {
    invoiceId: invoice.id,
    lines,
    available,
    isProportional: isProportional(lines, notes),
    taken: new Map(),
  };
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

function creditDrawn({ invoiceId, lines, available, taken }: Drawing): PlannedCredit[] {
  const shares = [...taken].map(([line, amount]) => ({ line, amount }));
  return shares.length > 0 ? [{ invoiceId, credit: creditOfShares(available, lines, shares) }] : [];
}

/** Adds what no line under its own rates could cover to `planned`, from whatever the invoices have left. */
function withRemainder(planned: PlannedCredit[], remainder: Credit, drawings: Drawing[]): PlannedCredit[] {
  const left = drawings.map(({ invoiceId, available }) =>
    planned
      .filter((earlier) => earlier.invoiceId === invoiceId)
      .map(({ credit }) => credit)
      .reduce(lessCredit, available),
  );
  const credits = creditsAtRates(remainder, left);
  const added = drawings.flatMap(({ invoiceId }, index) => {
    const credit = credits[index];
    return credit && credit.total > 0 ? [{ invoiceId, credit }] : [];
  });
  return [...planned, ...added];
}

/**
 * Divides credits over a subscription's invoices. Each comes from lines under its own tax rates, those of its tax
 * classes and the `sources` first, and only then from any other. It stops short if they have less left than that.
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
  const remainders: Credit[] = [];

  for (const { subtotal, taxes, taxClasses } of owed) {
    let rest = subtotal;
    const hasRates = (line: InvoiceLine): boolean => ratesKey(line.taxes) === ratesKey(taxes);
    const isOfClass = (line: InvoiceLine): boolean => hasRates(line) && taxClasses.includes(line.taxClass);
    for (const suits of [isOfClass, hasRates]) {
      for (const invoice of candidates) {
        if (rest === 0) break;
        const drawing = drawings.get(invoice) ?? (await openDrawing(ctx, invoice));
        drawings.set(invoice, drawing);
        if (!drawing.isProportional) continue;
        rest = draw(drawing, rest, (line) => suits(line) && isSource(line));
        rest = draw(drawing, rest, suits);
      }
    }
    const taxesLeft = taxes.map((tax) => scaleTax(tax, rest, subtotal));
    if (rest > 0) remainders.push(toCredit([], rest, taxesLeft));
  }
  const opened = [...drawings.values()];
  return remainders.reduce(
    (planned, remainder) => withRemainder(planned, remainder, opened),
    opened.flatMap(creditDrawn),
  );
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
