import { eq, ne, or, sql } from 'drizzle-orm';
import { creditNotes, invoices } from '@/db/schema/invoices';
import { type Seller, sellers } from '@/db/schema/sellers';
import { AppError } from '@/lib/core/errors';
import type { TransactionContext } from '@/lib/operation/context';
import { findRow } from '@/lib/operation/rows';

type Prefixes = Pick<Seller, 'id' | 'invoicePrefix' | 'creditNotePrefix'>;

const SERIES = [
  { param: 'invoice_prefix', column: 'invoicePrefix', table: invoices },
  { param: 'credit_note_prefix', column: 'creditNotePrefix', table: creditNotes },
] as const;

async function isTaken(
  ctx: TransactionContext,
  seller: Prefixes,
  { column, table: ownTable }: (typeof SERIES)[number],
): Promise<boolean> {
  const prefix = seller[column];
  if (seller.invoicePrefix === seller.creditNotePrefix) return true;
  const holdsIt = or(eq(sellers.invoicePrefix, prefix), eq(sellers.creditNotePrefix, prefix));
  if (await findRow(ctx, sellers, ne(sellers.id, seller.id), holdsIt)) return true;

  for (const { table } of SERIES) {
    const printedIt = sql`rtrim(${table.number}, '0123456789') = ${prefix}`;
    const inAnotherSeries = table === ownTable ? ne(table.sellerId, seller.id) : undefined;
    if (await findRow(ctx, table, printedIt, inAnotherSeries)) return true;
  }
  return false;
}

/** A prefix belongs for good to the series that first printed it, so that no two documents share a number. */
export async function requireFreePrefixes(
  ctx: TransactionContext,
  seller: Prefixes,
  before?: Prefixes,
): Promise<void> {
  for (const series of SERIES) {
    const prefix = seller[series.column];
    if (prefix === before?.[series.column] || !(await isTaken(ctx, seller, series))) continue;
    throw new AppError('already_exists', `${prefix} belongs to another number series.`, {
      param: series.param,
      fix: 'Choose another prefix.',
    });
  }
}
