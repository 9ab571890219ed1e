import type { Payment } from '@/db/schema/payments';
import { addMilliseconds, DAY_MS, wallClock } from '@/lib/core/time';

/** PayPal takes claims for this long, and card schemes mostly for 120 days. */
const DISPUTE_WINDOW_MS = 180 * DAY_MS;
const LONGEST_WATCH_MS = 540 * DAY_MS;
const LONGEST_GAP_MS = 30 * DAY_MS;

/**
 * When to read a succeeded payment again: after a day, then at doubling gaps, until disputes can no longer come.
 * One with something unsettled, such as an open dispute, is watched for longer.
 */
export function nextRecheckTime({ startedAt }: Payment, { isUnsettled = false } = {}): Date | null {
  const now = wallClock();
  const age = now.getTime() - startedAt.getTime();
  if (age >= (isUnsettled ? LONGEST_WATCH_MS : DISPUTE_WINDOW_MS)) return null;
  return addMilliseconds(now, Math.min(Math.max(age, DAY_MS), LONGEST_GAP_MS));
}
