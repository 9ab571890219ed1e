import { count, eq, inArray, lt, sql } from 'drizzle-orm';
import { z } from 'zod';
import { invoices } from '@/db/schema/invoices';
import { subscriptions } from '@/db/schema/subscriptions';
import { defineOperation } from '@/lib/operation/operation';
import { visible } from '@/lib/operation/rows';
import { PAYING_STATUSES } from '@/lib/subscriptions/revenue';

export const getOverview = defineOperation({
  name: 'reports.overview',
  summary: 'Count subscriptions, and add up what customers owe',
  kind: 'read',
  method: 'GET',
  path: '/reports/overview',
  permission: 'reports:read',
  input: z.strictObject({}),
  output: z.object({
    paying_subscriptions: z.int().describe('Active or past due.'),
    trials: z.int(),
    receivables: z.array(z.object({ currency: z.string(), amount_due: z.int(), amount_overdue: z.int() })),
  }),
  async run(ctx) {
    const { status } = subscriptions;
    const [counts] = await ctx.db
      .select({
        paying: count(sql`case when ${inArray(status, PAYING_STATUSES)} then 1 end`),
        trials: count(sql`case when ${eq(status, 'trialing')} then 1 end`),
      })
      .from(subscriptions)
      .where(visible(ctx, subscriptions));

    const { currency, amountDue, dueAt, provisional } = invoices;
    const receivables = await ctx.db
      .select({
        currency,
        amount_due: sql`sum(${amountDue})`.mapWith(Number),
        amount_overdue: sql`coalesce(sum(${amountDue}) filter (where ${lt(dueAt, ctx.now)}), 0)`.mapWith(
          Number,
        ),
      })
      .from(invoices)
      .where(visible(ctx, invoices, eq(invoices.status, 'open'), eq(provisional, false)))
      .groupBy(currency)
      .orderBy(currency);

    return { paying_subscriptions: counts?.paying ?? 0, trials: counts?.trials ?? 0, receivables };
  },
});
