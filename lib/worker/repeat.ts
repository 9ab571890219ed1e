import { setTimeout as sleep } from 'node:timers/promises';
import { logger } from '@/lib/core/logger';
import { SECOND_MS } from '@/lib/core/time';

const PAUSE_AFTER_FAILURE_MS = 2 * SECOND_MS;

/** Runs `round` until the signal aborts. Each round says how long to pause; a failure never ends the loop. */
export async function repeat(name: string, signal: AbortSignal, round: () => Promise<number>): Promise<void> {
  while (!signal.aborted) {
    const pauseMs = await round().catch((err: unknown) => {
      logger().error({ err, loop: name }, 'A round of background work failed and will be repeated');
      return PAUSE_AFTER_FAILURE_MS;
    });
    // It rejects only on abort, which the loop's condition handles.
    await sleep(pauseMs, undefined, { signal }).catch(() => {});
  }
}
