import { setTimeout as sleep } from 'node:timers/promises';
import { AppError } from '@/lib/core/errors';
import { SECOND_MS } from '@/lib/core/time';
import { tryHolding } from '@/lib/operation/leases';

const MAX_WAIT_MS = 30 * SECOND_MS;
const POLL_MS = 50;

/** Runs `work` unless someone else is moving the sandbox's clock or running its due work. */
export function tryHoldingClock(environmentId: string, work: () => Promise<unknown>): Promise<boolean> {
  return tryHolding(`clock/${environmentId}`, work);
}

/** Waits its turn, then runs `work` as the only one to move the sandbox's clock or run its due work. */
export async function holdingClock(environmentId: string, work: () => Promise<unknown>): Promise<void> {
  const deadline = performance.now() + MAX_WAIT_MS;
  while (!(await tryHoldingClock(environmentId, work))) {
    if (performance.now() > deadline) {
      throw new AppError('rate_limited', "This sandbox's clock is still being moved.", {
        retryAfterSeconds: 5,
      });
    }
    await sleep(POLL_MS);
  }
}
