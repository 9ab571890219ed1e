// A closed period keeps its standing against its commitment, since late usage can still move it.
import { sql } from 'drizzle-orm';
import { isAnyOf } from '@/db/any-of';
import { type Subscription, subscriptionPeriods } from '@/db/schema/subscriptions';
import { groupBy } from '@/lib/core/group-by';
import type { TrueUp } from '@/lib/core/usage';
import { batched } from '@/lib/operation/bulk';
import type { Context, TransactionContext } from '@/lib/operation/context';
import { findRows, visible } from '@/lib/operation/rows';
import { jsonRows } from './counters';

const { subscriptionId, number } = subscriptionPeriods;

/** By period number. */
export async function loadTrueUps(
  ctx: Context,
  subscription: Subscription,
  periodNumbers: number[],
): Promise<Map<number, TrueUp>> {
  if (periodNumbers.length === 0) return new Map();
  const periods = await batched(ctx, 'true-ups', { id: subscription.id, periodNumbers }, async (all) => {
    const ids = all.map(({ id }) => id);
    const wanted = all.flatMap((one) => one.periodNumbers.map((periodNumber) => [one.id, periodNumber]));
    const isWanted = sql`(${subscriptionId}, ${number}) in (select row ->> 0, (row -> 1)::int from ${jsonRows(wanted)})`;
    const rows = await findRows(ctx, subscriptionPeriods, isAnyOf(subscriptionId, ids), isWanted);
    const groups = groupBy(rows, (row) => row.subscriptionId);
    return ids.map((id) => groups.get(id) ?? []);
  });
  return new Map(periods.flatMap((period) => (period.trueUp ? [[period.number, period.trueUp]] : [])));
}

export async function saveTrueUp(
  ctx: TransactionContext,
  subscription: Subscription,
  periodNumber: number,
  trueUp: TrueUp,
): Promise<void> {
  await batched(ctx, 'save true-ups', { id: subscription.id, periodNumber, trueUp }, async (all) => {
    const ids = all.map(({ id }) => id);
    const isOwn = sql`${subscriptionId} = row ->> 0 and ${number} = (row -> 1)::int`;
    await ctx.db
      .update(subscriptionPeriods)
      .set({ trueUp: sql`row -> 2` })
      .from(jsonRows(all.map((one) => [one.id, one.periodNumber, one.trueUp])))
      .where(visible(ctx, subscriptionPeriods, isAnyOf(subscriptionId, ids), isOwn));
    return [];
  });
}
