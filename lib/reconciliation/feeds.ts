import { between, eq, exists, ne, notExists } from 'drizzle-orm';
import {
  type BankFeed,
  bankFeedLines,
  bankFeeds,
  type BankLine,
  bankLines,
} from '@/db/schema/reconciliation';
import { invalidState } from '@/lib/core/errors';
import type { TransactionContext } from '@/lib/operation/context';
import { emit } from '@/lib/operation/events';
import { findRows, insertRow, insertRows, newRow, requireRow, visible } from '@/lib/operation/rows';
import { pairWithStored } from './duplicates';
import { bankFeedImported, bankFeedRemoved } from './events';
import type { Statement } from './formats/statement';
import { lockBankLines } from './lines';
import { presentFeed } from './schemas';
import { unmatchLine } from './unmatch';

interface Arrival {
  /** Null for a dry run, and for a statement with no lines. */
  feed: BankFeed | null;
  added: number;
  duplicates: number;
}

export async function addFeed(
  ctx: TransactionContext,
  { format, lines }: Statement,
  { filename, dryRun }: { filename?: string; dryRun: boolean },
): Promise<Arrival> {
  const days = lines.map(({ bookedOn }) => bookedOn).sort();
  const [firstDay, lastDay] = [days[0], days.at(-1)];
  if (!firstDay || !lastDay) return { feed: null, added: 0, duplicates: 0 };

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
  if (dryRun) return { feed: null, ...counts };

  const feed = await insertRow(ctx, bankFeeds, {
    ...newRow(ctx, 'bkf'),
    ...counts,
    filename,
    format,
    firstDay,
    lastDay,
    importedBy: ctx.actor.name,
  });
  await insertRows(ctx, bankLines, fresh);
  const members = incoming.map((line, at) => ({
    environmentId: feed.environmentId,
    feedId: feed.id,
    lineId: (repeated[at] ?? line).id,
  }));
  await insertRows(ctx, bankFeedLines, members);
  await emit(ctx, bankFeedImported, presentFeed(feed), null);
  return { feed, ...counts };
}

/** Removes a feed, and the lines that no other feed has. */
export async function removeFeed(
  ctx: TransactionContext,
  id: string,
  mayUnmatch: boolean,
): Promise<BankFeed> {
  await lockBankLines(ctx);
  const feed = await requireRow(ctx, bankFeeds, id, 'bank feed');
  const [inThis, inAnother] = [eq, ne].map((compare) =>
    ctx.db
      .select()
      .from(bankFeedLines)
      .where(
        visible(
          ctx,
          bankFeedLines,
          eq(bankFeedLines.lineId, bankLines.id),
          compare(bankFeedLines.feedId, id),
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
  await ctx.db.delete(bankFeeds).where(visible(ctx, bankFeeds, eq(bankFeeds.id, id)));
  await emit(ctx, bankFeedRemoved, presentFeed(feed), null);
  return feed;
}
