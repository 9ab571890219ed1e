// A closed period keeps its standing against its commitment, since late usage can still move it.
import { eq, inArray } from 'drizzle-orm';
import { type Subscription, subscriptionPeriods } from '@/db/schema/subscriptions';
import type { TrueUp } from '@/lib/core/usage';
import type { Context, TransactionContext } from '@/lib/operation/context';
import { findRows, visible } from '@/lib/operation/rows';

const { subscriptionId, number } = subscriptionPeriods;

/** By period number. */
export async function loadTrueUps(
  ctx: Context,
  subscription: Subscription,
  periodNumbers: number[],
): Promise<Map<number, TrueUp>> {
  if (periodNumbers.length === 0) return new Map();
  const periods = await findRows(
    ctx,
    subscriptionPeriods,
    eq(subscriptionId, subscription.id),
    inArray(number, periodNumbers),
  );
  return new Map(periods.flatMap((period) => (period.trueUp ? [[period.number, period.trueUp]] : [])));
}

export async function saveTrueUp(
  ctx: TransactionContext,
  subscription: Subscription,
  periodNumber: number,
  trueUp: TrueUp,
): Promise<void> {
  await ctx.db
    .update(subscriptionPeriods)
    .set({ trueUp })
    .where(visible(ctx, subscriptionPeriods, eq(subscriptionId, subscription.id), eq(number, periodNumber)));
}
