import { sql } from 'drizzle-orm';
import { type BankLine, bankLines, bankMatches } from '@/db/schema/reconciliation';
import { invalidState } from '@/lib/core/errors';
import type { TransactionContext } from '@/lib/operation/context';
import { emit } from '@/lib/operation/events';
import { insertRow, newRow, requireRow, updateRow } from '@/lib/operation/rows';
import { bankLineUpdated } from './events';
import { type BankLineView, presentLine } from './schemas';

/** Reconciling is done one step at a time in an environment. Nothing else takes this lock, so it may come first. */
export async function lockBankLines(ctx: TransactionContext): Promise<void> {
  const lockName = `${ctx.environment.id}/reconciliation`;
  await ctx.db.execute(sql`select pg_advisory_xact_lock(hashtextextended(${lockName}, 0))`);
}

export async function lockLine(ctx: TransactionContext, id: string): Promise<BankLine> {
  await lockBankLines(ctx);
  return requireRow(ctx, bankLines, id, 'bank line');
}

/** `action` completes "so it cannot be …". */
export function assertUnmatched({ status }: BankLine, action: string): void {
  if (status !== 'unmatched')
    throw invalidState(`This line is ${status}, so it cannot be ${action}.`, 'Unmatch it first.');
}

type NewMatch = Pick<
  typeof bankMatches.$inferInsert,
  'kind' | 'amount' | 'customerId' | 'paymentId' | 'account'
>;

export async function addMatch(
  ctx: TransactionContext,
  line: BankLine,
  match: NewMatch,
  note?: string,
): Promise<BankLine> {
  await insertRow(ctx, bankMatches, {
    ...newRow(ctx, 'bkm'),
    ...match,
    lineId: line.id,
    matchedBy: ctx.actor.name,
  });
  const remaining = line.remaining - match.amount;
  const whenDone = match.kind === 'posted' && match.amount === line.amount ? 'posted' : 'matched';
  return updateRow(ctx, bankLines, line.id, {
    remaining,
    note,
    status: remaining === 0 ? whenDone : 'unmatched',
  });
}

export async function announceLine(ctx: TransactionContext, line: BankLine): Promise<BankLineView> {
  const view = await presentLine(ctx, line);
  await emit(ctx, bankLineUpdated, view, null);
  return view;
}
