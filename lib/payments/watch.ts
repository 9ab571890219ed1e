import { z } from 'zod';
import { addMilliseconds, SECOND_MS, wallClock } from '@/lib/core/time';
import type { Context } from '@/lib/operation/context';
import { enqueue } from '@/lib/operation/jobs';
import { isBuiltIn } from './connections';

const FIRST_DELAY_MS = 30 * SECOND_MS;

/** `lib/checkout/poll.ts` runs it, since it alone knows all that can be pending. */
export const pollingJob = { name: 'payments.poll', payload: z.object({ round: z.int() }) };

/**
 * Checks on what is pending fall due by the environment's clock. Where that stands still, an outside provider's
 * does not, so it is also asked in real time, at doubling intervals.
 */
export async function watchInRealTime(ctx: Context, provider: string, round = 0): Promise<void> {
  if (!ctx.environment.clock || isBuiltIn(provider)) return;
  const runAt = addMilliseconds(wallClock(), FIRST_DELAY_MS * 2 ** round);
  await enqueue(ctx, pollingJob, { round }, { runAt, key: `payments.poll:${ctx.environment.id}` });
}
