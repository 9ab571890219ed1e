// When to stop waiting for a provider's word on a payment or a refund, and ask a person.
import type { Payment, Refund } from '@/db/schema/payments';
import { isAppError } from '@/lib/core/errors';
import { addMilliseconds, DAY_MS } from '@/lib/core/time';
import type { Context } from '@/lib/operation/context';
import { nextCheckTime } from './record';

const SILENCE_LIMIT_MS = 3 * DAY_MS;

export function isDisconnection(error: unknown): boolean {
  return isAppError(error) && error.code === 'provider_not_connected';
}

export function isSilentTooLong(ctx: Context, { silentSince }: Payment | Refund): boolean {
  return silentSince !== null && addMilliseconds(silentSince, SILENCE_LIMIT_MS) <= ctx.now;
}

/** Once a person has been asked, the provider is asked only daily. */
export function nextCheckOf(ctx: Context, { needsReview, createdAt }: Payment | Refund): Date {
  return needsReview ? addMilliseconds(ctx.now, DAY_MS) : nextCheckTime(ctx, createdAt);
}
