// A provider that hangs must not hold up everyone else's billing for the length of each time-out. Moving on is
// safe: the intent to charge has been committed, with a time at which to ask what became of it.
import { SECOND_MS } from '@/lib/core/time';

const PATIENCE_MS = SECOND_MS;
const MAX_LEFT_RUNNING = 200;

const leftRunning = new Set<Promise<unknown>>();

/** Waits a moment for a follow-up, which must not reject, and then leaves it to finish by itself. */
export async function waitBriefly(followUp: Promise<unknown>): Promise<void> {
  let timer: NodeJS.Timeout | undefined;
  await Promise.race([followUp, new Promise((resolve) => (timer = setTimeout(resolve, PATIENCE_MS)))]);
  clearTimeout(timer);

  leftRunning.add(followUp);
  void followUp.then(() => leftRunning.delete(followUp));
  if (leftRunning.size > MAX_LEFT_RUNNING) await Promise.race(leftRunning);
}

export async function finishSlowFollowUps(): Promise<void> {
  await Promise.all(leftRunning);
}
