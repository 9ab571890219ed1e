import { count, eq, inArray, sql } from 'drizzle-orm';
import { z } from 'zod';
import { type Coupon, coupons } from '@/db/schema/catalog';
import { entities } from '@/db/schema/entities';
import { subscriptions } from '@/db/schema/subscriptions';
import { advanceCharges, monthlyAmount, type Terms } from '@/lib/billing/terms';
import { computeTotals } from '@/lib/billing/totals';
import { loadPricedPlans, toTerms, versionIdsOf } from '@/lib/catalog/find';
import { Decimal } from '@/lib/core/decimal';
import type { Discount } from '@/lib/core/lines';
import { roundAmount, sumAmounts } from '@/lib/core/money';
import type { Context } from '@/lib/operation/context';
import { defineOperation } from '@/lib/operation/operation';
import { rowsById, visible } from '@/lib/operation/rows';

/** Those that will renew. A past-due one counts until it is suspended. */
export const PAYING_STATUSES = ['active', 'past_due'] as const;

const revenueSchema = z.object({
  currency: z.string(),
  mrr: z.int().describe('Fixed recurring amounts per month, net of recurring discounts.'),
  arr: z.int().describe('The same per year. A yearly plan counts at its price, not at 12 rounded months.'),
});

type Revenue = z.output<typeof revenueSchema>;

function recurringDiscount(coupon: Coupon | undefined): Discount | null {
  if (!coupon || coupon.duration === 'once') return null;
  return coupon.percent === null ? { amount: coupon.amount ?? 0 } : { percent: coupon.percent };
}

/** What one whole period costs in advance, before tax. */
function periodAmount(terms: Terms, held: Record<string, number>, coupon: Coupon | undefined): number {
  const lines = advanceCharges(terms, new Map(Object.entries(held))).map(({ exact, plan }) => ({
    amount: roundAmount(exact),
    discountable: coupon?.plans?.includes(plan.key) ?? true,
    rates: [],
  }));
  return computeTotals(lines, recurringDiscount(coupon), 'invoice').total;
}

/** Subscriptions on equal terms are priced once, so the work grows with the catalogue rather than the customers. */
async function recurringRevenue(ctx: Context): Promise<Revenue[]> {
  const byFeature = ctx.db
    .select({ customerId: entities.customerId, feature: entities.feature, holders: count().as('holders') })
    .from(entities)
    .where(visible(ctx, entities, eq(entities.status, 'active')))
    .groupBy(entities.customerId, entities.feature)
    .as('by_feature');
  const holdings = ctx.db
    .select({
      customerId: byFeature.customerId,
      held: sql<Record<
        string,
        number
      > | null>`jsonb_object_agg(${byFeature.feature}, ${byFeature.holders})`.as('held'),
    })
    .from(byFeature)
    .groupBy(byFeature.customerId)
    .as('holdings');

  const { planVersionId, quantities, addons, couponId, couponCyclesLeft, couponUsedThisCycle } =
    subscriptions;
  const couponApplies = sql`${couponCyclesLeft} is distinct from 0 or ${couponUsedThisCycle}`;
  const liveCouponId = sql<string | null>`case when ${couponApplies} then ${couponId} end`;
  const groups = await ctx.db
    .select({ planVersionId, quantities, addons, liveCouponId, held: holdings.held, size: count() })
    .from(subscriptions)
    .leftJoin(holdings, eq(holdings.customerId, subscriptions.customerId))
    .where(visible(ctx, subscriptions, inArray(subscriptions.status, PAYING_STATUSES)))
    .groupBy(planVersionId, quantities, addons, liveCouponId, sql`${holdings.held}`);

  const priced = await loadPricedPlans(ctx, groups.flatMap(versionIdsOf));
  const couponsById = await rowsById(
    ctx,
    coupons,
    groups.flatMap((group) => group.liveCouponId ?? []),
  );

  const byCurrency = new Map<string, Revenue>();
  for (const group of groups) {
    const terms = toTerms(group, priced);
    const { currency } = terms.plan;
    const amount = periodAmount(terms, group.held ?? {}, couponsById.get(group.liveCouponId ?? ''));
    const over = (months: number): number =>
      roundAmount(Decimal(monthlyAmount(amount * months, terms.plan)).times(group.size));
    const { mrr = 0, arr = 0 } = byCurrency.get(currency) ?? {};
    byCurrency.set(currency, { currency, mrr: sumAmounts([mrr, over(1)]), arr: sumAmounts([arr, over(12)]) });
  }
  return [...byCurrency.values()].sort((first, second) => first.currency.localeCompare(second.currency));
}

export const getRecurringRevenue = defineOperation({
  name: 'reports.revenue',
  summary: 'Get recurring revenue as of now, without trials, usage or tax',
  kind: 'read',
  method: 'GET',
  path: '/reports/revenue',
  permission: 'reports:read',
  input: z.strictObject({}),
  output: z.object({ data: z.array(revenueSchema) }),
  run: async (ctx) => ({ data: await recurringRevenue(ctx) }),
});
