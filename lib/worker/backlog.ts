import { and, eq, isNotNull, isNull, like, lt, lte, or, type SQL, sql } from 'drizzle-orm';
import type { AnyPgColumn, PgTable } from 'drizzle-orm/pg-core';
import { z } from 'zod';
import { customers } from '@/db/schema/customers';
import { environments } from '@/db/schema/environments';
import { leases } from '@/db/schema/leases';
import { events } from '@/db/schema/operations';
import { payments } from '@/db/schema/payments';
import { addMilliseconds, MINUTE_MS, wallClock } from '@/lib/core/time';
import type { Context } from '@/lib/operation/context';
import { jobEnvironmentId, jobs } from './job-table';
import { allDueWork } from './scheduler';

/** A charge is normally answered in seconds. */
const CHARGE_OVERDUE_MS = MINUTE_MS;

export const backlogSchema = z.object({
  workers: z.int().describe('Worker processes that are alive, in the whole installation.'),
  billing_lag_seconds: z
    .int()
    .describe('How long the oldest billing work has been due. Parked customers aside.'),
  outbox_events: z.int().describe('Events not yet handed to e-mail and webhooks.'),
  jobs_waiting: z.int().describe('Jobs that are due or running.'),
  jobs_failed: z.int().describe('Jobs that have used all their attempts.'),
  parked_customers: z.int().describe('Customers whose billing work failed and waits for a retry.'),
  payments_unknown: z.int().describe('Charges with no outcome after a minute, or that need a review.'),
});

export type Backlog = z.output<typeof backlogSchema>;

/** What waits for the worker or for a person, across the environments that match `scope`. */
export async function measureBacklog(db: Context['db'], scope: SQL): Promise<Backlog> {
  const inScope = (environmentId: AnyPgColumn | SQL): SQL =>
    sql`${environmentId} in (select ${environments.id} from ${environments} where ${scope})`;
  const count = (table: PgTable, ...conditions: (SQL | undefined)[]): SQL =>
    sql`(select count(*)::int from ${table} where ${and(...conditions)})`;

  const now = sql`coalesce(${environments.clock}, ${wallClock().toISOString()}::timestamptz)`;
  const oldestDue = allDueWork.map(
    ({ table, dueAt }) => sql`(
      select ${dueAt} from ${table as PgTable}
      where ${table.environmentId} = ${environments.id} and ${dueAt} <= ${now} and ${table.customerId} not in (
        select ${customers.id} from ${customers}
        where ${customers.environmentId} = ${environments.id} and ${customers.parkedUntil} is not null
      )
      order by ${dueAt} limit 1
    )`,
  );
  const lag = sql`${now} - least(${sql.join([now, ...oldestDue], sql`, `)})`;

  const hasAttemptsLeft = lt(jobs.attempts, jobs.maxAttempts);
  const isWaiting = or(isNotNull(jobs.lockedAt), and(hasAttemptsLeft, lte(jobs.runAt, sql`now()`)));
  const isUnknown = or(
    eq(payments.needsReview, true),
    and(
      isNotNull(payments.paymentMethodId),
      lt(payments.startedAt, addMilliseconds(wallClock(), -CHARGE_OVERDUE_MS)),
    ),
  );

  const [backlog] = await db.execute(sql`
    select
      ${count(leases, like(leases.name, 'worker/%'), sql`${leases.expiresAt} > now()`)} as workers,
      (select coalesce(extract(epoch from max(${lag})), 0)::int from ${environments} where ${scope}) as billing_lag_seconds,
      ${count(events, inScope(events.environmentId), isNull(events.dispatchedAt))} as outbox_events,
      ${count(jobs, inScope(jobEnvironmentId), isWaiting)} as jobs_waiting,
      ${count(jobs, inScope(jobEnvironmentId), isNull(jobs.lockedAt), sql`not ${hasAttemptsLeft}`)} as jobs_failed,
      ${count(customers, inScope(customers.environmentId), isNotNull(customers.parkedUntil))} as parked_customers,
      ${count(payments, inScope(payments.environmentId), eq(payments.status, 'processing'), isUnknown)} as payments_unknown`);
  return backlogSchema.parse(backlog);
}
