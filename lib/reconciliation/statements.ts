import { between, eq, exists, ne, notExists } from 'drizzle-orm';
import {
  type BankStatement,
  bankStatementLines,
  bankStatements,
  type BankLine,
  bankLines,
} from '@/db/schema/reconciliation';
import { invalidState } from '@/lib/core/errors';
import type { TransactionContext } from '@/lib/operation/context';
import { emit } from '@/lib/operation/events';
import { findRows, insertRow, insertRows, newRow, requireRow, visible } from '@/lib/operation/rows';
import { pairWithStored } from './duplicates';
import { bankStatementImported, bankStatementRemoved } from './events';
import type { Statement } from './formats/statement';
import { lockBankLines } from './lines';
import { presentStatement } from './schemas';
import { unmatchLine } from './unmatch';

interface Arrival {
  /** Null for a dry run, and for a statement with no lines. */
  statement: BankStatement | null;
  added: number;
  duplicates: number;
}

export async function addStatement(
  ctx: TransactionContext,
  { format, lines }: Statement,
  { filename, dryRun }: { filename?: string; dryRun: boolean },
): Promise<Arrival> {
  const days = lines.map(({ bookedOn }) => bookedOn).sort();
  const [firstDay, lastDay] = [days[0], days.at(-1)];
  if (!firstDay || !lastDay) return { statement: null, added: 0, duplicates: 0 };

  await lockBankLines(ctx);
  const incoming = lines.map((line) => ({
    ...newRow(ctx, 'bkl'),
    ...line,
    format,
    remaining: line.amount,
    status: 'unmatched' as const,
  }));
  const repeated = pairWithStored(
    incoming,
    await findRows(ctx, bankLines, between(bankLines.bookedOn, firstDay, lastDay)),
  );
  const fresh = incoming.filter((_, at) => !repeated[at]);
  const counts = { added: fresh.length, duplicates: lines.length - fresh.length };
  if (dryRun) return { statement: null, ...counts };

  const statement = await insertRow(ctx, bankStatements, {
    ...newRow(ctx, 'bks'),
    ...counts,
    filename,
    format,
    firstDay,
    lastDay,
    importedBy: ctx.actor.name,
  });
  await insertRows(ctx, bankLines, fresh);
  const members = incoming.map((line, at) => ({
    environmentId: statement.environmentId,
    statementId: statement.id,
    lineId: (repeated[at] ?? line).id,
  }));
  await insertRows(ctx, bankStatementLines, members);
  await emit(ctx, bankStatementImported, presentStatement(statement), null);
  return { statement, ...counts };
}

/** Removes a statement, and the lines that no other statement has. */
export async function removeStatement(
  ctx: TransactionContext,
  id: string,
  mayUnmatch: boolean,
): Promise<BankStatement> {
  await lockBankLines(ctx);
  const statement = await requireRow(ctx, bankStatements, id, 'bank statement');
  const [inThis, inAnother] = [eq, ne].map((compare) =>
    ctx.db
      .select()
      .from(bankStatementLines)
      .where(
        visible(
          ctx,
          bankStatementLines,
          eq(bankStatementLines.lineId, bankLines.id),
          compare(bankStatementLines.statementId, id),
        ),
      ),
  );
  const itsOwn = [inThis && exists(inThis), inAnother && notExists(inAnother)];

  const booked: BankLine[] = await findRows(
    ctx,
    bankLines,
    ...itsOwn,
    ne(bankLines.remaining, bankLines.amount),
  );
  if (booked.length > 0 && !mayUnmatch) {
    throw invalidState(
      `${booked.length} of this statement's lines are in the books.`,
      'Unmatch them first, or set unmatch to reverse them all.',
    );
  }
  for (const line of booked.toReversed()) await unmatchLine(ctx, line);
  await ctx.db.delete(bankLines).where(visible(ctx, bankLines, ...itsOwn));
  await ctx.db.delete(bankStatements).where(visible(ctx, bankStatements, eq(bankStatements.id, id)));
  await emit(ctx, bankStatementRemoved, presentStatement(statement), null);
  return statement;
}
