// A payment also pays the small amounts that were carried to its invoice. Refunding those credits where they came from.
import { and, eq, isNotNull, ne, or } from 'drizzle-orm';
import type { Invoice } from '@/db/schema/invoices';
import { journalEntries, journalLines } from '@/db/schema/ledger';
import { type CarriedPart, payments, refunds } from '@/db/schema/payments';
import { sumAmounts } from '@/lib/core/money';
import { creditableTotal } from '@/lib/invoices/credit-notes';
import { requireInvoice } from '@/lib/invoices/find';
import type { Context } from '@/lib/operation/context';
import { visible } from '@/lib/operation/rows';

export function totalOf(parts: CarriedPart[]): number {
  return sumAmounts(parts.map(({ amount }) => amount));
}

/** The invoices whose amounts reached this one, newest first. Only the ledger knows: each takes all that waits. */
async function sourcesOf(ctx: Context, invoice: Invoice): Promise<string[]> {
  const movements = await ctx.db
    .select({ invoiceId: journalEntries.causeId, amount: journalLines.amount })
    .from(journalEntries)
    .innerJoin(
      journalLines,
      and(
        eq(journalLines.environmentId, journalEntries.environmentId),
        eq(journalLines.entryId, journalEntries.id),
      ),
    )
    .where(
      visible(
        ctx,
        journalEntries,
        eq(journalEntries.customerId, invoice.customerId),
        eq(journalLines.account, 'carried_forward'),
      ),
    )
    .orderBy(journalEntries.id);

  const takenBy = new Map<string, string[]>();
  let waiting: string[] = [];
  for (const { invoiceId, amount } of movements) {
    if (amount > 0) {
      // One that is carried on, or voided, passes on what it had taken too.
      waiting = [invoiceId, ...(takenBy.get(invoiceId) ?? []), ...waiting];
    } else {
      takenBy.set(invoiceId, waiting);
      waiting = [];
    }
  }
  return [...new Set(takenBy.get(invoice.id))];
}

/** The parts of a customer's refunds that are credited or will be, each with the invoice that was paid. */
async function partsTaken(ctx: Context, customerId: string): Promise<(CarriedPart & { paidWith: string })[]> {
  const stands = or(ne(refunds.status, 'failed'), isNotNull(refunds.creditNoteId));
  const rows = await ctx.db
    .select({ paidWith: payments.invoiceId, parts: refunds.carriedParts })
    .from(refunds)
    .innerJoin(
      payments,
      and(eq(payments.environmentId, refunds.environmentId), eq(payments.id, refunds.paymentId)),
    )
    .where(visible(ctx, refunds, eq(payments.customerId, customerId), stands));
  return rows.flatMap(({ paidWith, parts }) => parts.map((part) => ({ ...part, paidWith })));
}

/** Spreads as much of `wanted` as fits over the invoices that were carried to this one. */
export async function findCarriedParts(
  ctx: Context,
  invoice: Invoice,
  wanted: number,
): Promise<CarriedPart[]> {
  if (wanted <= 0 || invoice.carriedIn === 0 || invoice.status === 'void') return [];
  const taken = await partsTaken(ctx, invoice.customerId);
  const takenHere = totalOf(taken.filter(({ paidWith }) => paidWith === invoice.id));
  const total = Math.min(wanted, invoice.carriedIn - takenHere);

  const parts: CarriedPart[] = [];
  for (const invoiceId of await sourcesOf(ctx, invoice)) {
    const source = await requireInvoice(ctx, invoiceId);
    const left = source.carriedOut - totalOf(taken.filter((part) => part.invoiceId === invoiceId));
    const amount = Math.min(total - totalOf(parts), left, await creditableTotal(ctx, source));
    if (amount > 0) parts.push({ invoiceId, amount });
  }
  return parts;
}
