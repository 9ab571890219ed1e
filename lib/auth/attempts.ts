import { inArray, like, sql } from 'drizzle-orm';
import { getDatabase, type Transaction } from '@/db/client';
import { attemptCounts } from '@/db/schema/auth';
import { sha256 } from '@/lib/core/crypto';
import { AppError } from '@/lib/core/errors';
import { addMilliseconds, MINUTE_MS, SECOND_MS, wallClock } from '@/lib/core/time';

const WINDOW_MS = 15 * MINUTE_MS;

export interface Limit {
  key: string;
  max: number;
}

/** Hashed, since people type their password into the e-mail field. */
export const accountKey = (email: string): string => `account:${sha256(email)}`;

/** Counts one attempt against each limit in turn, and refuses at the first that is used up. */
export async function countAttempt(limits: Limit[]): Promise<void> {
  const now = wallClock();
  const { count, expiresAt } = attemptCounts;
  const isStale = sql`${expiresAt} <= ${now.toISOString()}::timestamptz`;
  for (const { key, max } of limits) {
    const [window] = await getDatabase()
      .insert(attemptCounts)
      .values({ key, count: 1, expiresAt: addMilliseconds(now, WINDOW_MS) })
      .onConflictDoUpdate({
        target: attemptCounts.key,
        set: {
          count: sql`case when ${isStale} then 1 else ${count} + 1 end`,
          expiresAt: sql`case when ${isStale} then excluded.expires_at else ${expiresAt} end`,
        },
      })
      .returning();
    if (!window || window.count <= max) continue;

    const waitMs = window.expiresAt.getTime() - now.getTime();
    const minutes = Math.ceil(waitMs / MINUTE_MS);
    throw new AppError('rate_limited', 'There have been too many attempts.', {
      fix: `Try again in ${minutes === 1 ? 'a minute' : `${minutes} minutes`}.`,
      retryAfterSeconds: Math.ceil(waitMs / SECOND_MS),
    });
  }
}

/**
 * Limits wrong guesses. Each is counted before it is checked, so that a burst cannot outrun the count, and
 * given back if it was right.
 */
export async function limitGuesses(limits: Limit[], isRight: () => Promise<boolean>): Promise<boolean> {
  await countAttempt(limits);
  if (!(await isRight())) return false;
  const keys = limits.map(({ key }) => key);
  await getDatabase()
    .update(attemptCounts)
    .set({ count: sql`greatest(${attemptCounts.count} - 1, 0)` })
    .where(inArray(attemptCounts.key, keys));
  return true;
}

export async function forgetPasswordGuesses(db: Transaction, email: string): Promise<void> {
  await db.delete(attemptCounts).where(like(attemptCounts.key, `${accountKey(email)}:password%`));
}
