import { addMilliseconds, HOUR_MS, MINUTE_MS, SECOND_MS } from '@/lib/core/time';

/** The wait after each failed attempt. Together they pass three days. */
const RETRY_DELAYS_MS = [
  5 * SECOND_MS,
  MINUTE_MS,
  5 * MINUTE_MS,
  30 * MINUTE_MS,
  2 * HOUR_MS,
  5 * HOUR_MS,
  10 * HOUR_MS,
  14 * HOUR_MS,
  20 * HOUR_MS,
  21 * HOUR_MS,
];

export const MAX_ATTEMPTS = RETRY_DELAYS_MS.length + 1;
export const MAX_TIMEOUT_SECONDS = 30;

/** When to try again after this many failed attempts, or null to give up. */
export function nextAttemptAt(now: Date, attemptCount: number, maxAttempts: number): Date | null {
  const delay = RETRY_DELAYS_MS[attemptCount - 1];
  return delay === undefined || attemptCount >= maxAttempts ? null : addMilliseconds(now, delay);
}
