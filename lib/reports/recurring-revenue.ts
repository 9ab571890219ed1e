import { eq, ne, type SQL, sql } from 'drizzle-orm';
import { z } from 'zod';
import { runningTotals } from '@/db/schema/reports';
import { defineOperation } from '@/lib/operation/operation';
import { visible } from '@/lib/operation/rows';

const revenueSchema = z.object({
  currency: z.string(),
  mrr: z.int().describe('Fixed recurring amounts per month, net of recurring discounts.'),
  arr: z.int().describe('The same per year. A yearly plan counts at its price, not at 12 rounded months.'),
});

export const getRecurringRevenue = defineOperation({
  name: 'reports.revenue',
  summary: 'Get recurring revenue as of now, without trials, usage or tax',
  kind: 'read',
  method: 'GET',
  path: '/reports/revenue',
  permission: 'reports:read',
  input: z.strictObject({}),
  output: z.object({ data: z.array(revenueSchema) }),
  async run(ctx) {
    const { currency, figure, amount } = runningTotals;
    const total = (name: 'mrr' | 'arr'): SQL<number> =>
      sql`coalesce(sum(${amount}) filter (where ${eq(figure, name)}), 0)`.mapWith(Number);
    const data = await ctx.db
      .select({ currency, mrr: total('mrr'), arr: total('arr') })
      .from(runningTotals)
      .where(visible(ctx, runningTotals, ne(figure, 'revenue')))
      .groupBy(currency)
      .having(sql`${total('arr')} <> 0`)
      .orderBy(currency);
    return { data };
  },
});
