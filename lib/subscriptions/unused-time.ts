import { eq } from 'drizzle-orm';
import { creditNotes } from '@/db/schema/invoices';
import type { ChargeInForce } from '@/db/schema/subscriptions';
import { unusedTimeLine } from '@/lib/billing/advance-lines';
import type { Terms } from '@/lib/billing/terms';
import type { DraftLine } from '@/lib/core/lines';
import { sumAmounts } from '@/lib/core/money';
import { creditableTotal } from '@/lib/invoices/credit-notes';
import { requireInvoice } from '@/lib/invoices/find';
import type { Context } from '@/lib/operation/context';
import { findRows } from '@/lib/operation/rows';

/** What is left of a charge after the refunds and credits that people gave on its invoice line. */
async function uncreditedPart(ctx: Context, { source, amount }: ChargeInForce): Promise<number> {
  if (!source) return amount;
  const invoice = await requireInvoice(ctx, source.invoiceId);
  if (invoice.status === 'void') return 0;

  const notes = await findRows(ctx, creditNotes, eq(creditNotes.invoiceId, invoice.id));
  // Earlier credits for unused time ended the charges that they were for, so they take nothing from this one.
  const given = notes
    .filter(({ reason }) => reason !== 'unused_time')
    .flatMap(({ lines }) => lines.filter(({ line }) => line === source.position));
  const beingRefunded = invoice.total - invoice.amountCredited - (await creditableTotal(ctx, invoice));
  return amount - sumAmounts(given.map((line) => line.amount)) - beingRefunded;
}

export async function unusedTimeLines(
  ctx: Context,
  terms: Terms,
  charges: ChargeInForce[],
  at: Date,
): Promise<DraftLine[]> {
  const plans = [terms.plan, ...terms.addons.map(({ plan }) => plan)];
  const lines: DraftLine[] = [];
  for (const charge of charges.filter(({ amount, end }) => amount !== 0 && new Date(end) > at)) {
    const taxClass = plans.find(({ key }) => key === charge.plan.key)?.taxClass;
    lines.push({ ...unusedTimeLine(charge, at, await uncreditedPart(ctx, charge)), taxClass });
  }
  return lines;
}
