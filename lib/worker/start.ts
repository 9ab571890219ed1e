import { MINUTE_MS, SECOND_MS } from '@/lib/core/time';
import { dispatchEvents } from './dispatch-events';
import { repeat } from './repeat';
import { watchDueWork } from './run-due-work';
import { runJobs } from './run-jobs';
import { sendWebhooks } from './send-webhooks';
import { sweepIfDue } from './sweeps';

const OUTBOX_POLL_MS = 200;

/** Starts all background work. The function it returns stops it, letting the work in hand finish. */
export function startWorker(): () => Promise<void> {
  const stopping = new AbortController();
  const { signal } = stopping;
  const loops = [
    watchDueWork(signal),
    repeat('outbox', signal, async () => ((await dispatchEvents()) > 0 ? 0 : OUTBOX_POLL_MS)),
    // The job runner gives up if the database stays away for long, and is then started afresh.
    repeat('jobs', signal, () => runJobs(signal).then(() => SECOND_MS)),
    sendWebhooks(signal),
    repeat('sweeps', signal, () => sweepIfDue().then(() => MINUTE_MS)),
  ];

  return async () => {
    stopping.abort();
    await Promise.all(loops);
  };
}
