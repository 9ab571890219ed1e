import { lt, sql } from 'drizzle-orm';
import { type Database, getDatabase } from '@/db/client';
import { leases } from '@/db/schema/leases';
import { idempotencyKeys } from '@/db/schema/operations';
import { modules } from '@/lib/api/registry';
import { randomToken } from '@/lib/core/crypto';
import { logger } from '@/lib/core/logger';
import { addMilliseconds, HOUR_MS, wallClock } from '@/lib/core/time';
import { takeLease } from '@/lib/operation/leases';

const IDEMPOTENCY_KEYS_KEPT_MS = 48 * HOUR_MS;

async function dropOldIdempotencyKeys(db: Database): Promise<void> {
  const cutoff = addMilliseconds(wallClock(), -IDEMPOTENCY_KEYS_KEPT_MS);
  await db.delete(idempotencyKeys).where(lt(idempotencyKeys.createdAt, cutoff));
}

async function dropExpiredLeases(db: Database): Promise<void> {
  await db.delete(leases).where(lt(leases.expiresAt, sql`now()`));
}

export async function runSweeps(): Promise<void> {
  const sweeps = [
    dropOldIdempotencyKeys,
    dropExpiredLeases,
    ...modules.flatMap((module) => module.sweeps ?? []),
  ];
  for (const sweep of sweeps) {
    await sweep(getDatabase()).catch((err) => logger().error({ err, sweep: sweep.name }, 'A sweep failed'));
  }
}

/** The lease is never given back, so of all processes one sweeps, once an hour. */
export async function sweepIfDue(): Promise<void> {
  if (await takeLease('sweeps', randomToken(), HOUR_MS)) await runSweeps();
}
