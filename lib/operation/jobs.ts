import { sql } from 'drizzle-orm';
import type { z } from 'zod';
import type { Context, WorkflowContext } from './context';

/** Background work by the wall clock. It runs at least once, and again with backoff if it throws. */
export interface Job<Payload extends z.ZodType = z.ZodType> {
  name: string;
  payload: Payload;
  maxAttempts?: number;
  run(ctx: WorkflowContext, payload: z.output<Payload>): Promise<void>;
}

export function defineJob<Payload extends z.ZodType>(job: Job<Payload>): Job<Payload> {
  return job;
}

interface EnqueueOptions {
  runAt?: Date;
  /** A waiting job with the same key is replaced. A running one is not, so the two may overlap. */
  key?: string;
}

/** Inside a transaction, the job exists only if that commits. */
export async function enqueue<Payload extends z.ZodType>(
  ctx: Context,
  job: Pick<Job<Payload>, 'name' | 'payload' | 'maxAttempts'>,
  payload: z.input<Payload>,
  { runAt, key }: EnqueueOptions = {},
): Promise<void> {
  const envelope = JSON.stringify({ environmentId: ctx.environment.id, payload });
  await ctx.db.execute(sql`
    select graphile_worker.add_job(
      ${job.name}::text, ${envelope}::json,
      run_at => ${runAt?.toISOString() ?? null}::timestamptz,
      max_attempts => ${job.maxAttempts ?? 25}::int,
      job_key => ${key ?? null}::text
    )`);
}
