// A subscription's net credit is owed against what it was billed, which may take several invoices to cover.
import { eq, inArray, ne } from 'drizzle-orm';
import { type CreditNote, type Invoice, invoices } from '@/db/schema/invoices';
import type { Subscription } from '@/db/schema/subscriptions';
import {
  type Credit,
  creditOfShares,
  creditOfTotal,
  type LineAmount,
  takeUpTo,
  uncredited,
} from '@/lib/billing/credits';
import type { LineSource } from '@/lib/billing/entries';
import { ratesKey } from '@/lib/billing/totals';
import { groupBy } from '@/lib/core/group-by';
import { sumAmounts } from '@/lib/core/money';
import type { Context, TransactionContext } from '@/lib/operation/context';
import { findRows } from '@/lib/operation/rows';
import {
  applyCredit,
  creditableTotal,
  type CreditNoteDetails,
  issueCreditNote,
  loadUncredited,
} from './credit-notes';
import { requireInvoice } from './find';
import { draftPeriodRecord, findPeriodRecord, type PeriodRecord, storePeriodRecord } from './imported-period';
import type { BillableLine, PricedLine } from './price';

export interface PlannedCredit {
  invoiceId: string;
  credit: Credit;
  /** The part that reaches the credit balance, once it has lowered what is due on that invoice. */
  toBalance: number;
  /** Set when the invoice is the record of an imported period, and is not stored yet. */
  record?: PeriodRecord;
}

/** A credit before exclusive tax, for lines of these tax classes under one set of rates. */
export interface OwedCredit {
  subtotal: number;
  /** As `ratesKey` gives them. */
  rates: string;
  taxClasses: (string | null)[];
}

/** An invoice that credit is being drawn from. */
interface Drawing {
  invoice: Pick<Invoice, 'id' | 'amountDue'>;
  lines: PricedLine[];
  available: Credit;
  /** By line position. */
  taken: Map<number, number>;
  record?: PeriodRecord;
}

async function openDrawing(ctx: Context, invoice: Invoice): Promise<Drawing> {
  const [{ left, lines }, total] = await Promise.all([
    loadUncredited(ctx, invoice),
    creditableTotal(ctx, invoice),
  ]);
  const available = total < left.total && left.total > 0 ? creditOfTotal(left, Math.max(total, 0)) : left;
  return { invoice, lines, available, taken: new Map() };
}

async function openImportedPeriod(
  ctx: Context,
  subscription: Subscription,
  billed: BillableLine[],
): Promise<Drawing> {
  const stored = await findPeriodRecord(ctx, subscription);
  if (stored) return openDrawing(ctx, stored);
  const record = await draftPeriodRecord(ctx, subscription, billed);
  return { ...record, available: uncredited(record.lines, []), taken: new Map(), record };
}

function leftOn({ available, taken }: Drawing, lines: PricedLine[]): LineAmount[] {
  return available.lines
    .filter(({ line }) => lines.some(({ position }) => position === line))
    .map(({ line, amount }) => ({ line, amount: amount - (taken.get(line) ?? 0) }));
}

/** Takes what it can of `wanted` from the lines that suit, and answers with the rest. */
function draw(drawing: Drawing, wanted: number, suits: (line: PricedLine) => boolean): number {
  const { lines, available, taken } = drawing;
  let rest = wanted;
  for (const group of groupBy(lines, ({ taxes }) => ratesKey(taxes)).values()) {
    // The lines under one set of rates have only their net to give, after any negative line among them.
    const negative = group.map(({ amount, discount }) => Math.min(amount - discount, 0));
    const groupRoom = sumAmounts([...leftOn(drawing, group).map(({ amount }) => amount), ...negative]);
    const invoiceRoom = available.subtotal - sumAmounts([...taken.values()]);
    const room = Math.max(Math.min(groupRoom, invoiceRoom), 0);
    for (const { line, amount } of takeUpTo(Math.min(rest, room), leftOn(drawing, group.filter(suits)))) {
      taken.set(line, (taken.get(line) ?? 0) + amount);
      rest -= amount;
    }
  }
  return rest;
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
    ne(invoices.reason, 'import'),
  );
  const rank = ({ id }: Invoice): number => (sources.some(({ invoiceId }) => invoiceId === id) ? 0 : 1);
  return issued
    .filter((invoice) => !invoice.provisional || invoice.status === 'paid')
    .reverse()
    .sort((first, second) => rank(first) - rank(second));
}

/**
 * Divides credits over a subscription's invoices. Each comes from lines of its own rates and tax classes, the
 * `sources` first, and only then from any other. What another system billed for the period, `imported`, comes after
 * the invoices each time. It stops short if they have less left than that.
 */
export async function planSubscriptionCredit(
  ctx: Context,
  subscription: Subscription,
  owed: OwedCredit[],
  sources: LineSource[],
  { ownRatesOnly = false, imported = [] }: { ownRatesOnly?: boolean; imported?: BillableLine[] } = {},
): Promise<PlannedCredit[]> {
  const issued = await creditableInvoices(ctx, subscription, sources);
  // Each is opened only when it is needed, since a subscription may have years of invoices.
  const candidates = issued.map((invoice) => () => openDrawing(ctx, invoice));
  if (imported.length > 0) candidates.push(() => openImportedPeriod(ctx, subscription, imported));
  const isSource = ({ invoice }: Drawing, line: PricedLine): boolean =>
    sources.some(({ invoiceId, position }) => invoiceId === invoice.id && position === line.position);
  const drawings = new Map<number, Drawing>();

  for (const { subtotal, rates, taxClasses } of owed) {
    let rest = subtotal;
    const hasRates = (line: PricedLine): boolean => ratesKey(line.taxes) === rates;
    const isOfClass = (line: PricedLine): boolean => hasRates(line) && taxClasses.includes(line.taxClass);
    const mayStandIn = (): boolean => !ownRatesOnly;
    for (const suits of [isOfClass, hasRates, mayStandIn]) {
      for (const [index, open] of candidates.entries()) {
        if (rest === 0) break;
        const drawing = drawings.get(index) ?? (await open());
        drawings.set(index, drawing);
        rest = draw(drawing, rest, (line) => suits(line) && isSource(drawing, line));
        rest = draw(drawing, rest, suits);
      }
    }
  }
  return [...drawings.values()]
    .filter(({ taken }) => taken.size > 0)
    .map(({ invoice, lines, available, taken, record }) => {
      const shares = [...taken].map(([line, amount]) => ({ line, amount }));
      const credit = creditOfShares(available, lines, shares);
      const { toBalance } = applyCredit(invoice, credit.total);
      return { invoiceId: invoice.id, credit, toBalance, record };
    });
}

export async function issuePlannedCredits(
  ctx: TransactionContext,
  planned: PlannedCredit[],
  details: CreditNoteDetails,
): Promise<CreditNote[]> {
  const notes: CreditNote[] = [];
  for (const { invoiceId, credit, record } of planned) {
    const invoice = await (record ? storePeriodRecord(ctx, record) : requireInvoice(ctx, invoiceId));
    notes.push(await issueCreditNote(ctx, invoice, credit, details));
  }
  return notes;
}
