import { sql } from 'drizzle-orm';
import { runOnce } from 'graphile-worker';
import { getDatabase } from '@/db/client';
import { dispatchBatch, dispatchEvents } from '@/lib/worker/dispatch-events';
import { jobRunnerOptions } from '@/lib/worker/run-jobs';

const MAX_ROUNDS = 200;

const environmentIdOf = async (box) => (await box.context()).environment.id;

async function hasDueJobs(options) {
  const jobs = await getDatabase().execute(sql`
    select from graphile_worker.jobs
    where run_at <= now() and attempts < max_attempts and locked_at is null
      and task_identifier in ${Object.keys(options.taskList)}
    limit 1`);
  return jobs.length > 0;
}

/** Runs the jobs that are due. The rest, such as retries, wait for `makeJobsDue` however slow the test is. */
export async function runDueJobs(options) {
  // Only in batches does the queue finish recording each outcome before it returns.
  await runOnce({ ...options, preset: { worker: { completeJobBatchDelay: 0, failJobBatchDelay: 0 } } });
  await getDatabase().execute(sql`
    update graphile_worker._private_jobs set run_at = run_at + interval '1 hour'
    where run_at > now() and run_at < now() + interval '1 hour'`);
}

/**
 * Dispatches events and runs due jobs, in this process, until none is left. Given a sandbox it dispatches only
 * that one's events, and is not slowed by what other tests left behind. A failed job waits for its retry.
 */
export async function drainWorker(box?) {
  const environmentId = box && (await environmentIdOf(box));
  const options = jobRunnerOptions();
  for (let round = 0; round < MAX_ROUNDS; round += 1) {
    const dispatched = await (box ? dispatchBatch(environmentId) : dispatchEvents());
    if (await hasDueJobs(options)) await runDueJobs(options);
    else if (dispatched === 0) return;
  }
  throw new Error('The worker never became idle.');
}

/** Brings a sandbox's waiting jobs forward, such as retries, for the next `drainWorker` to run. */
export async function makeJobsDue(box, name = '%') {
  await getDatabase().execute(sql`
    update graphile_worker._private_jobs set run_at = now() - interval '1 second'
    where payload ->> 'environmentId' = ${await environmentIdOf(box)}
      and task_id in (select id from graphile_worker._private_tasks where identifier like ${name})`);
}
