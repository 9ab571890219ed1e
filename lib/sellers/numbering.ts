import { sql } from 'drizzle-orm';
import { numberSeries, type Seller } from '@/db/schema/sellers';
import { batched } from '@/lib/operation/bulk';
import type { TransactionContext } from '@/lib/operation/context';

const MIN_DIGITS = 6;

/** Holds the series' row until the commit, so take it as late in the transaction as possible. */
export async function takeNumber(
  ctx: TransactionContext,
  seller: Seller,
  kind: 'invoice' | 'credit_note',
): Promise<{ number: string; sequence: number }> {
  const sequence = await batched(ctx, `number ${seller.id} ${kind}`, null, async (all) => {
    const [series] = await ctx.db
      .insert(numberSeries)
      .values({ environmentId: ctx.environment.id, sellerId: seller.id, kind, lastNumber: all.length })
      .onConflictDoUpdate({
        target: [numberSeries.environmentId, numberSeries.sellerId, numberSeries.kind],
        set: { lastNumber: sql`${numberSeries.lastNumber} + ${all.length}` },
      })
      .returning({ last: numberSeries.lastNumber });
    if (!series) throw new Error('The number series returned no row.');
    return all.map((_, position) => series.last - all.length + position + 1);
  });
  const prefix = kind === 'invoice' ? seller.invoicePrefix : seller.creditNotePrefix;
  return {
    number: `${prefix}${String(sequence).padStart(MIN_DIGITS, '0')}`,
    sequence,
  };
}
