import { journalEntries, journalLines } from '@/db/schema/ledger';
import type { TransactionContext } from '@/lib/operation/context';
import { insertRows, newRow } from '@/lib/operation/rows';
import type { Account } from './accounts';
import { addToTotal } from './running-totals';

export interface Entry {
  customerId: string | null;
  causeId: string;
  description: string;
  currency: string;
  debit: Partial<Record<Account, number>>;
  credit: Partial<Record<Account, number>>;
}

/** Records one movement of money. Amounts of zero are left out, and the database refuses an imbalance. */
export async function postEntry(ctx: TransactionContext, { debit, credit, ...entry }: Entry): Promise<void> {
  const amounts = [
    ...Object.entries(debit).map(([account, amount]) => ({ account, amount })),
    ...Object.entries(credit).map(([account, amount]) => ({ account, amount: -amount })),
  ].filter(({ amount }) => amount !== 0);
  if (amounts.length === 0) return;

  const row = newRow(ctx, 'je');
  await insertRows(ctx, journalEntries, [{ ...row, ...entry }]);
  const shared = {
    environmentId: row.environmentId,
    entryId: row.id,
    postedAt: row.createdAt,
    currency: entry.currency,
    customerId: entry.customerId,
  };
  await insertRows(
    ctx,
    journalLines,
    amounts.map((line, position) => ({ ...shared, ...line, position })),
  );
  await addToTotal(ctx, 'revenue', entry.currency, (credit.revenue ?? 0) - (debit.revenue ?? 0));
}
