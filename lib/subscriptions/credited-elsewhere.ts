import { eq, sql } from 'drizzle-orm';
import { z } from 'zod';
import type { Invoice } from '@/db/schema/invoices';
import { subscriptionPeriods } from '@/db/schema/subscriptions';
import { type LineSource, lotsOf, netOf } from '@/lib/billing/entries';
import { sumTaxes } from '@/lib/billing/totals';
import { referenceField } from '@/lib/core/fields';
import { groupBy } from '@/lib/core/group-by';
import { shareOf, sumAmounts } from '@/lib/core/money';
import { loadUncredited } from '@/lib/invoices/credit-notes';
import { requireInvoice } from '@/lib/invoices/find';
import type { Context } from '@/lib/operation/context';
import { defineOperation } from '@/lib/operation/operation';
import { findRows } from '@/lib/operation/rows';

/** What has come off an invoice's lines on other documents, with its tax. Its own credit notes lower a refund already. */
async function creditedElsewhere(ctx: Context, invoice: Invoice, subscriptionId: string): Promise<number> {
  const billsIt = sql`${subscriptionPeriods.entries} @> ${JSON.stringify([{ source: { invoiceId: invoice.id } }])}::text::jsonb`;
  const [periods, { lines, notes }] = await Promise.all([
    findRows(ctx, subscriptionPeriods, eq(subscriptionPeriods.subscriptionId, subscriptionId), billsIt),
    loadUncredited(ctx, invoice),
  ]);
  const byCharge = periods.flatMap(({ entries }) => [...groupBy(entries, ({ charge }) => charge).values()]);
  const isOwn = (source: LineSource | null, position: number): boolean =>
    source?.invoiceId === invoice.id && source.position === position;
  const taken = lines.map((line) => {
    const billed = byCharge
      .flat()
      .filter(({ by, source }) => by !== 'offset' && isOwn(source, line.position));
    const standing = byCharge.flatMap(lotsOf).filter(({ source }) => isOwn(source, line.position));
    const net =
      sumAmounts(billed.map((entry) => Math.max(netOf(entry), 0))) -
      sumAmounts(standing.map((lot) => lot.net));
    return net + shareOf(sumTaxes(line.taxes, 'exclusive'), net, netOf(line));
  });
  const onItself = notes.filter(({ automatic }) => automatic).map(({ total }) => total);
  return Math.max(sumAmounts(taken) - sumAmounts(onItself), 0);
}

export const getCreditedElsewhere = defineOperation({
  name: 'invoices.get_credited_elsewhere',
  summary:
    'See how much of an invoice other documents have credited, which voiding or refunding it would give twice',
  kind: 'read',
  method: 'GET',
  path: '/invoices/{id}/credited_elsewhere',
  permission: 'invoices:read',
  input: z.strictObject({ id: referenceField }),
  output: z.object({
    number: z.string().nullable(),
    currency: z.string(),
    amount: z.int().describe('With tax. Unused time that was set against an upgrade, for example.'),
  }),
  async run(ctx, { id }) {
    const invoice = await requireInvoice(ctx, id);
    const { number, currency, subscriptionId } = invoice;
    return {
      number,
      currency,
      amount: subscriptionId ? await creditedElsewhere(ctx, invoice, subscriptionId) : 0,
    };
  },
});
