import { setTimeout as sleep } from 'node:timers/promises';
import { logger } from '@/lib/core/logger';
import { SECOND_MS } from '@/lib/core/time';

const MAX_STOP_MS = 10 * SECOND_MS;

/** What a command has started, so that it can be stopped in reverse order, after a failure too. */
export interface Lifetime {
  onStop(stop: () => unknown): void;
  /** Settles when the process is asked to end. */
  stopRequested: Promise<void>;
}

function whenAskedToStop(): Promise<void> {
  return new Promise((resolve) => {
    // Not `once`: npm repeats a signal that the whole process group has already had.
    for (const signal of ['SIGHUP', 'SIGINT', 'SIGTERM']) process.on(signal, () => resolve());

    // Whoever kills npm means to end what it started, which would otherwise keep the port.
    if (!['start', 'npx'].includes(process.env.npm_lifecycle_event ?? '')) return;
    const parent = process.ppid;
    setInterval(() => process.ppid !== parent && resolve(), SECOND_MS / 4).unref();
  });
}

/** Work that is cut short here is safe: it is redone, as after a crash. */
async function stopInTime(stop: () => unknown): Promise<void> {
  const timeout = new AbortController();
  const tooSlow = sleep(MAX_STOP_MS, undefined, { signal: timeout.signal }).then(() => {
    throw new Error(`It took over ${MAX_STOP_MS / SECOND_MS} seconds.`);
  });
  try {
    await Promise.race([stop(), tooSlow]);
  } catch (err) {
    logger().warn({ err }, 'Something did not stop cleanly');
  } finally {
    timeout.abort();
  }
}

export async function withLifetime(work: (lifetime: Lifetime) => Promise<void>): Promise<void> {
  const stops: (() => unknown)[] = [];
  try {
    await work({ onStop: (stop) => void stops.unshift(stop), stopRequested: whenAskedToStop() });
  } finally {
    for (const stop of stops) await stopInTime(stop);
  }
}

/** For a task that ends by itself, which a signal should cut short. */
export function unlessStopped<Result>({ stopRequested }: Lifetime, task: Promise<Result>): Promise<Result> {
  const interrupted = stopRequested.then(() =>
    Promise.reject(new Error('Interrupted before the work was done.')),
  );
  return Promise.race([task, interrupted]);
}
