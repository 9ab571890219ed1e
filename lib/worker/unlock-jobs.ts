// The queue itself would leave these jobs locked for four hours.
import { and, eq, lt, notInArray, sql } from 'drizzle-orm';
import { getDatabase } from '@/db/client';
import { IS_OWN_JOB } from '@/db/ownership';
import { leases } from '@/db/schema/leases';
import { SECOND_MS } from '@/lib/core/time';
import { LEASE_MS } from '@/lib/operation/leases';
import { jobs } from './job-table';

const longAgo = sql`now() - make_interval(secs => ${LEASE_MS / SECOND_MS})`;

/** Those of a worker that was killed. Another application's workers hold no lease here, and are left alone. */
export async function unlockAbandonedJobs(): Promise<void> {
  await getDatabase().execute(sql`
    select graphile_worker.force_unlock_workers(array_agg(distinct locked_by))
    from ${jobs}
    where locked_at < ${longAgo} and ${sql.raw(IS_OWN_JOB)}
      and locked_by not in (select ${leases.holder} from ${leases} where ${leases.expiresAt} > now())
    having count(*) > 0`);
}

/** Those that a living worker lost sight of, because its connection dropped as it took or finished them. */
export async function unlockForgottenJobs(poolId: string, runningIds: number[]): Promise<void> {
  await getDatabase()
    .update(jobs)
    .set({ lockedAt: null, lockedBy: null })
    .where(and(eq(jobs.lockedBy, poolId), lt(jobs.lockedAt, longAgo), notInArray(jobs.id, runningIds)));
}
