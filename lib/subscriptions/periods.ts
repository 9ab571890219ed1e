// A subscription's stored periods, and what they are rated at.
import { sql } from 'drizzle-orm';
import { isAnyOf } from '@/db/any-of';
import type { Customer } from '@/db/schema/customers';
import { type Subscription, type SubscriptionPeriod, subscriptionPeriods } from '@/db/schema/subscriptions';
import type { Charge } from '@/lib/billing/charge';
import { ratePeriod } from '@/lib/billing/rate-period';
import { groupBy } from '@/lib/core/group-by';
import { batched } from '@/lib/operation/bulk';
import type { Context, TransactionContext } from '@/lib/operation/context';
import { insertRows, updateRow, visible } from '@/lib/operation/rows';
import { meteredPeriod, readPeriodCounters } from '@/lib/usage/counters';

const { subscriptionId, closedAt, stale } = subscriptionPeriods;

/** The open period, and any closed one whose cost may have changed. In order. */
export function loadPeriodsToRate(ctx: Context, subscription: Subscription): Promise<SubscriptionPeriod[]> {
  return batched(ctx, 'periods to rate', subscription.id, async (ids) => {
    const periods = await ctx.db
      .select()
      .from(subscriptionPeriods)
      .where(
        visible(
          ctx,
          subscriptionPeriods,
          isAnyOf(subscriptionId, ids),
          sql`(${closedAt} is null or ${stale})`,
        ),
      )
      .orderBy(subscriptionPeriods.number);
    const groups = groupBy(periods, (period) => period.subscriptionId);
    return ids.map((id) => groups.get(id) ?? []);
  });
}

export const isOpen = (period: SubscriptionPeriod): boolean => period.closedAt === null;

export async function requireOpenPeriod(
  ctx: Context,
  subscription: Subscription,
): Promise<SubscriptionPeriod> {
  const period = (await loadPeriodsToRate(ctx, subscription)).find(isOpen);
  if (!period) throw new Error(`Subscription ${subscription.id} has no open period.`);
  return period;
}

/** Save the subscription too, which tells every process that its facts have changed. */
export async function editOpenPeriod(
  ctx: TransactionContext,
  subscription: Subscription,
  edit: (period: SubscriptionPeriod) => Partial<SubscriptionPeriod>,
): Promise<void> {
  const period = await requireOpenPeriod(ctx, subscription);
  await updateRow(ctx, subscriptionPeriods, period.id, edit(period));
}

/** Inserting a period claims it, so the database refuses to bill one twice. */
export async function savePeriods(
  ctx: TransactionContext,
  before: Subscription,
  periods: SubscriptionPeriod[],
): Promise<void> {
  await Promise.all(
    periods.map((period) => {
      if (period.number > before.periodNumber) return insertRows(ctx, subscriptionPeriods, [period]);
      const { id, facts, entries, endsAt } = period;
      return updateRow(ctx, subscriptionPeriods, id, {
        facts,
        entries,
        endsAt,
        closedAt: period.closedAt,
        stale: period.stale,
      });
    }),
  );
}

export interface RatedPeriod {
  period: SubscriptionPeriod;
  charges: Charge[];
}

/** Periods of one customer. */
export async function ratePeriods(
  ctx: Context,
  customer: Customer,
  periods: SubscriptionPeriod[],
): Promise<RatedPeriod[]> {
  const counters = await batched(ctx, 'period counters', periods, async (all) => {
    const groups = groupBy(await readPeriodCounters(ctx, all.flat()), (counter) => counter.customer);
    return all.map(([first]) => groups.get(first?.customerId ?? '') ?? []);
  });
  return periods.map((period) => ({
    period,
    charges: ratePeriod(meteredPeriod(period, counters), customer.spendCaps),
  }));
}
