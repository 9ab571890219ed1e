import { eq, inArray, sql } from 'drizzle-orm';
import { z } from 'zod';
import { runningTotals } from '@/db/schema/reports';
import { defineOperation } from '@/lib/operation/operation';
import { visible } from '@/lib/operation/rows';

/** The last `count` months as `2025-04`, ending with the one that holds `now`. */
function monthsUpTo(now: Date, count: number): string[] {
  return Array.from({ length: count }, (_, index) => {
    const start = Date.UTC(now.getUTCFullYear(), now.getUTCMonth() - (count - 1 - index));
    return new Date(start).toISOString().slice(0, 7);
  });
}

export const getBilledRevenue = defineOperation({
  name: 'reports.billed_revenue',
  summary: 'Get revenue by month from the ledger: invoices less credit notes and voids, without tax',
  kind: 'read',
  method: 'GET',
  path: '/reports/billed_revenue',
  permission: 'reports:read',
  input: z.strictObject({ months: z.coerce.number<number | string>().int().min(1).max(120).default(12) }),
  output: z.object({
    data: z
      .array(
        z.object({
          currency: z.string(),
          month: z.string().describe('In UTC, as 2025-04.'),
          revenue: z.int(),
        }),
      )
      .describe('Every month, oldest first, for each currency that had revenue in any of them.'),
  }),
  async run(ctx, input) {
    const months = monthsUpTo(ctx.now, input.months);
    const { figure, amount, currency, month } = runningTotals;
    const sums = await ctx.db
      .select({ currency, month, revenue: sql`sum(${amount})`.mapWith(Number) })
      .from(runningTotals)
      .where(visible(ctx, runningTotals, eq(figure, 'revenue'), inArray(month, months)))
      .groupBy(currency, month)
      .orderBy(currency);

    const revenues = new Map(sums.map((sum) => [`${sum.currency} ${sum.month}`, sum.revenue]));
    const codes = [...new Set(sums.map((sum) => sum.currency))];
    return {
      data: codes.flatMap((code) =>
        months.map((month) => ({ currency: code, month, revenue: revenues.get(`${code} ${month}`) ?? 0 })),
      ),
    };
  },
});
