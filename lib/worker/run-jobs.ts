import { EventEmitter } from 'node:events';
import { Logger, run, type RunnerOptions, type Task, type WorkerEvents } from 'graphile-worker';
import { z } from 'zod';
import { QUEUE_SCHEMA } from '@/db/migrate';
import { modules } from '@/lib/api/registry';
import { config } from '@/lib/core/config';
import { logger } from '@/lib/core/logger';
import { SECOND_MS } from '@/lib/core/time';
import { findEnvironmentContext } from '@/lib/operation/environment-context';
import type { Job } from '@/lib/operation/jobs';
import { releaseLease, RENEW_EVERY_MS, takeLease } from '@/lib/operation/leases';
import { redeliverEvent } from './dispatch-events';
import { repeat } from './repeat';
import { unlockAbandonedJobs, unlockForgottenJobs } from './unlock-jobs';

// Jobs mostly wait on the network, and hold no connection while they do.
const CONCURRENT_JOBS = 16;

const envelopeSchema = z.object({ environmentId: z.string(), payload: z.unknown() });

/** A failed query's own message repeats its parameters, which must not be stored with the job. */
function rootCause(error: unknown): unknown {
  return error instanceof Error && error.cause instanceof Error ? rootCause(error.cause) : error;
}

function toTask(job: Job): Task {
  return async (envelope, { job: { id, attempts } }) => {
    try {
      const { environmentId, payload } = envelopeSchema.parse(envelope);
      const ctx = await findEnvironmentContext(environmentId);
      if (ctx) await job.run(ctx, job.payload.parse(payload));
    } catch (err) {
      logger().error({ err, job: job.name, id, attempts }, 'A job failed');
      throw rootCause(err);
    }
  };
}

const queueLogger = new Logger(() => (level, message, meta) => {
  // A job's own failure is logged where it is caught, and the queue's warnings are advice on tuning.
  const isQueueFault = level === 'error' && !meta?.failure;
  logger()[isQueueFault ? 'warn' : 'debug'](message);
});

export function jobRunnerOptions(): RunnerOptions {
  const jobs = [redeliverEvent, ...modules.flatMap((module) => module.jobs ?? [])];
  return {
    connectionString: config().DATABASE_URL,
    schema: QUEUE_SCHEMA,
    taskList: Object.fromEntries(jobs.map((job) => [job.name, toTask(job)])),
    noPreparedStatements: !config().DATABASE_PREPARE,
    noHandleSignals: true,
    maxPoolSize: 4,
    logger: queueLogger,
  };
}

/** Runs jobs until the signal aborts, then lets those in hand finish. */
export async function runJobs(signal: AbortSignal): Promise<void> {
  const events = new EventEmitter() as WorkerEvents;
  let poolId = '';
  events.on('pool:create', ({ workerPool }) => (poolId = workerPool.id));
  const running = new Set<number>();
  events.on('job:start', ({ job }) => running.add(Number(job.id)));
  events.on('job:complete', ({ job }) => running.delete(Number(job.id)));
  const runner = await run({
    ...jobRunnerOptions(),
    events,
    concurrency: CONCURRENT_JOBS,
    pollInterval: SECOND_MS,
    parsedCronItems: [],
    // With a local queue the pool polls once, rather than once for each of its workers.
    // It gives a waiting job back well before that job would count as forgotten.
    preset: { worker: { localQueue: { size: 4, ttl: 10 * SECOND_MS } } },
  });

  const ended = new AbortController();
  const heartbeat = repeat('heartbeat', ended.signal, async () => {
    await takeLease(`worker/${poolId}`, poolId);
    await unlockAbandonedJobs();
    await unlockForgottenJobs(poolId, [...running]);
    return RENEW_EVERY_MS;
  });
  const stop = (): void =>
    void runner.stop().catch((err) => logger().warn({ err }, 'Jobs did not stop cleanly'));
  if (signal.aborted) stop();
  signal.addEventListener('abort', stop);
  try {
    await runner.promise;
  } finally {
    signal.removeEventListener('abort', stop);
    ended.abort();
    await heartbeat;
    await releaseLease(`worker/${poolId}`, poolId);
  }
}
