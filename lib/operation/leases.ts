import { and, eq, lt, or, sql } from 'drizzle-orm';
import { getDatabase } from '@/db/client';
import { leases } from '@/db/schema/leases';
import { randomToken } from '@/lib/core/crypto';
import { logger } from '@/lib/core/logger';
import { SECOND_MS } from '@/lib/core/time';

export const LEASE_MS = 20 * SECOND_MS;
export const RENEW_EVERY_MS = 5 * SECOND_MS;

/** Takes or renews a lease, by the database's clock so that processes need not agree on the time. */
export async function takeLease(name: string, holder: string, durationMs = LEASE_MS): Promise<boolean> {
  const expiresAt = sql`now() + make_interval(secs => ${durationMs / SECOND_MS})`;
  const taken = await getDatabase()
    .insert(leases)
    .values({ name, holder, expiresAt })
    .onConflictDoUpdate({
      target: leases.name,
      set: { holder, expiresAt },
      setWhere: or(eq(leases.holder, holder), lt(leases.expiresAt, sql`now()`)),
    })
    .returning({ name: leases.name });
  return taken.length > 0;
}

export async function releaseLease(name: string, holder: string): Promise<void> {
  await getDatabase()
    .delete(leases)
    .where(and(eq(leases.name, name), eq(leases.holder, holder)));
}

/** Runs `work` under a lease, unless someone else holds it. */
export async function tryHolding(name: string, work: () => Promise<unknown>): Promise<boolean> {
  const holder = randomToken();
  if (!(await takeLease(name, holder))) return false;

  let renewal: Promise<unknown> | undefined;
  const timer = setInterval(() => {
    renewal = takeLease(name, holder).catch((err) => logger().warn({ err, name }, 'A lease was not renewed'));
  }, RENEW_EVERY_MS);
  try {
    await work();
    return true;
  } finally {
    clearInterval(timer);
    await renewal;
    await releaseLease(name, holder);
  }
}
