import { sql } from 'drizzle-orm';
import type { Database } from '@/db/client';
import { runningTotals } from '@/db/schema/reports';
import { groupBy } from '@/lib/core/group-by';
import { sumAmounts } from '@/lib/core/money';
import { toIso } from '@/lib/core/time';
import { batched } from '@/lib/operation/bulk';
import type { TransactionContext } from '@/lib/operation/context';
import { checkBySql } from './verify';

type Total = typeof runningTotals.$inferInsert;

export async function addToTotal(
  ctx: TransactionContext,
  figure: Total['figure'],
  currency: string,
  amount: number,
): Promise<void> {
  if (amount === 0) return;
  const change = {
    environmentId: ctx.environment.id,
    figure,
    currency,
    month: toIso(ctx.now).slice(0, 7),
    amount,
  };
  await batched(ctx, 'running totals', change, async (changes) => {
    const alike = groupBy(changes, (one) => `${one.figure} ${one.currency} ${one.month}`).values();
    const merged = [...alike].map((group): Total => ({
      ...change,
      ...group[0],
      amount: sumAmounts(group.map((one) => one.amount)),
    }));
    await ctx.db.insert(runningTotals).values(merged);
    return [];
  });
}

export async function mergeRunningTotals(db: Database): Promise<void> {
  await db.execute(sql`
    with parts as (
      delete from running_totals where (environment_id, figure, currency, month) in (
        select environment_id, figure, currency, month from running_totals group by 1, 2, 3, 4 having count(*) > 1
      ) returning *
    )
    insert into running_totals (environment_id, figure, currency, month, amount)
    select environment_id, figure, currency, month, sum(amount) from parts group by 1, 2, 3, 4`);
}

export const totalsFollowTheirRows = checkBySql(
  (environmentId) => sql`
    with compared as (
      select figure, currency, month, amount as stored, 0 as derived from running_totals where environment_id = ${environmentId}
      union all
      select 'revenue', currency, to_char(posted_at at time zone 'UTC', 'YYYY-MM'), 0, -amount
      from journal_lines where environment_id = ${environmentId} and account = 'revenue'
      union all
      select figure, currency, to_char(created_at at time zone 'UTC', 'YYYY-MM'), 0, change
      from revenue_changes, lateral (values ('mrr', mrr_change), ('arr', arr_change)) figures(figure, change)
      where environment_id = ${environmentId}
    )
    select format('The running total of %s in %s for %s is %s, but its rows add up to %s.', figure, currency, month, sum(stored), sum(derived)) as problem
    from compared group by figure, currency, month having sum(stored) <> sum(derived)`,
);
