import { lt } from 'drizzle-orm';
import type { Database } from '@/db/client';
import { attemptCounts, oneTimeLinks, signIns } from '@/db/schema/auth';
import { wallClock } from '@/lib/core/time';

export async function dropExpiredAccess(db: Database): Promise<void> {
  for (const table of [signIns, oneTimeLinks, attemptCounts]) {
    await db.delete(table).where(lt(table.expiresAt, wallClock()));
  }
}
