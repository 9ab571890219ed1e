import { and, desc, eq, getTableColumns, isNotNull, isNull, lt, type SQL, sql } from 'drizzle-orm';
import { z } from 'zod';
import { environments } from '@/db/schema/environments';
import { notFound } from '@/lib/core/errors';
import { instantOutput, referenceField } from '@/lib/core/fields';
import { toIso } from '@/lib/core/time';
import type { Context } from '@/lib/operation/context';
import { listFields, listOutput } from '@/lib/operation/list';
import { defineOperation } from '@/lib/operation/operation';
import { backlogSchema, measureBacklog } from './backlog';
import { jobEnvironmentId, jobs, tasks } from './job-table';

const JOB_ID = /^job_(\d{1,15})$/;

const jobSchema = z
  .object({
    id: z.string(),
    name: z.string(),
    status: z.enum(['retrying', 'failed']).describe('A failed job has used all its attempts.'),
    attempts: z.int(),
    max_attempts: z.int(),
    last_error: z.string(),
    next_attempt_at: instantOutput.nullable(),
    created_at: instantOutput,
  })
  .meta({ id: 'FailedJob' });

type FailedJob = z.output<typeof jobSchema>;

const numberOf = (id: string): number => Number(JOB_ID.exec(id)?.[1] ?? 0);

function failedIn(ctx: Context): SQL | undefined {
  return and(eq(jobEnvironmentId, ctx.environment.id), isNotNull(jobs.lastError), isNull(jobs.lockedAt));
}

async function findFailedJobs(ctx: Context, condition: SQL | undefined, limit: number): Promise<FailedJob[]> {
  const rows = await ctx.db
    .select({ ...getTableColumns(jobs), name: tasks.identifier })
    .from(jobs)
    .innerJoin(tasks, eq(tasks.id, jobs.taskId))
    .where(and(failedIn(ctx), condition))
    .orderBy(desc(jobs.id))
    .limit(limit);
  return rows.map((row) => {
    const hasAttemptsLeft = row.attempts < row.maxAttempts;
    return {
      id: `job_${row.id}`,
      name: row.name,
      status: hasAttemptsLeft ? 'retrying' : 'failed',
      attempts: row.attempts,
      max_attempts: row.maxAttempts,
      last_error: row.lastError ?? '',
      next_attempt_at: hasAttemptsLeft ? toIso(row.runAt) : null,
      created_at: toIso(row.createdAt),
    };
  });
}

async function requireFailedJob(ctx: Context, id: string): Promise<FailedJob> {
  const [job] = await findFailedJobs(ctx, eq(jobs.id, numberOf(id)), 1);
  if (!job) throw notFound('failed job', id);
  return job;
}

export const getSystemHealth = defineOperation({
  name: 'system_health.get',
  summary: "See whether the environment's background work is keeping up",
  kind: 'read',
  method: 'GET',
  path: '/system_health',
  permission: 'developers:read',
  input: z.strictObject({}),
  output: backlogSchema,
  run: (ctx) => measureBacklog(ctx.db, eq(environments.id, ctx.environment.id)),
});

export const listFailedJobs = defineOperation({
  name: 'failed_jobs.list',
  summary: 'List background jobs whose last attempt failed',
  kind: 'read',
  method: 'GET',
  path: '/failed_jobs',
  permission: 'developers:read',
  input: z.strictObject({
    limit: listFields.limit,
    cursor: z.string().regex(JOB_ID, 'is not one that a list gave out').optional(),
    include_total: listFields.include_total,
  }),
  output: listOutput(jobSchema),
  async run(ctx, { limit, cursor, include_total }) {
    const found = await findFailedJobs(ctx, cursor ? lt(jobs.id, numberOf(cursor)) : undefined, limit + 1);
    const last = found.length > limit ? found[limit - 1] : undefined;
    return {
      data: found.slice(0, limit),
      has_more: last !== undefined,
      next_cursor: last?.id ?? null,
      total: include_total ? await ctx.db.$count(jobs, failedIn(ctx)) : null,
    };
  },
});

export const retryFailedJob = defineOperation({
  name: 'failed_jobs.retry',
  summary: 'Run a failed job again now, with all its attempts restored',
  kind: 'write',
  method: 'POST',
  path: '/failed_jobs/{id}/retry',
  permission: 'developers:write',
  input: z.strictObject({ id: referenceField }),
  output: jobSchema,
  async run(ctx, { id }) {
    await requireFailedJob(ctx, id);
    await ctx.db.execute(
      sql`select graphile_worker.reschedule_jobs(array[${numberOf(id)}::bigint], run_at => now(), attempts => 0)`,
    );
    return requireFailedJob(ctx, id);
  },
});

export const discardFailedJob = defineOperation({
  name: 'failed_jobs.discard',
  summary: 'Give up on a failed job for good',
  kind: 'write',
  method: 'DELETE',
  path: '/failed_jobs/{id}',
  permission: 'developers:write',
  input: z.strictObject({ id: referenceField }),
  output: jobSchema,
  async run(ctx, { id }) {
    const job = await requireFailedJob(ctx, id);
    await ctx.db.execute(sql`select graphile_worker.complete_jobs(array[${numberOf(id)}::bigint])`);
    return job;
  },
});
