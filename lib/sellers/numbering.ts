import { sql } from 'drizzle-orm';
import { numberSeries, type Seller } from '@/db/schema/sellers';
import type { TransactionContext } from '@/lib/operation/context';

const MIN_DIGITS = 6;

/** Holds the series' row until the commit, so take it as late in the transaction as possible. */
export async function takeNumber(
  ctx: TransactionContext,
  seller: Seller,
  kind: 'invoice' | 'credit_note',
): Promise<{ number: string; sequence: number }> {
  const [series] = await ctx.db
    .insert(numberSeries)
    .values({ environmentId: ctx.environment.id, sellerId: seller.id, kind, lastNumber: 1 })
    .onConflictDoUpdate({
      target: [numberSeries.environmentId, numberSeries.sellerId, numberSeries.kind],
      set: { lastNumber: sql`${numberSeries.lastNumber} + 1` },
    })
    .returning({ sequence: numberSeries.lastNumber });
  if (!series) throw new Error('The number series returned no row.');
  const prefix = kind === 'invoice' ? seller.invoicePrefix : seller.creditNotePrefix;
  return {
    number: `${prefix}${String(series.sequence).padStart(MIN_DIGITS, '0')}`,
    sequence: series.sequence,
  };
}
