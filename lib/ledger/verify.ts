import { type SQL, sql } from 'drizzle-orm';
import type { TransactionContext } from '@/lib/operation/context';
import type { BooksCheck } from '@/lib/operation/module';

const MAX_PROBLEMS_PER_CHECK = 50;

/** A books check from a query, given the environment's id, that selects one `problem` sentence per fault. */
export function checkBySql(query: (environmentId: string) => SQL): BooksCheck {
  return async (ctx: TransactionContext) => {
    const limited = sql`${query(ctx.environment.id)} limit ${MAX_PROBLEMS_PER_CHECK}`;
    return (await ctx.db.execute<{ problem: string }>(limited)).map(({ problem }) => problem);
  };
}

const entriesBalance = checkBySql(
  (environmentId) => sql`
    select format('Journal entry %s sums to %s, not 0.', entry_id, sum(amount)) as problem
    from journal_lines where environment_id = ${environmentId}
    group by entry_id having sum(amount) <> 0`,
);

const customerBalances = checkBySql(
  (environmentId) => sql`
    with stored as (
      select id as customer_id, 'customer_credit' as account, -credit_balance as amount
      from customers where environment_id = ${environmentId}
      union all
      select id, 'carried_forward', carried_balance from customers where environment_id = ${environmentId}
      union all
      select customer_id, case status when 'open' then 'receivable' else 'bad_debt' end, amount_due
      from invoices where environment_id = ${environmentId} and status in ('open', 'uncollectible')
    ), compared as (
      select customer_id, account, amount as stored, 0 as posted from stored
      union all
      select customer_id, account, 0, amount from journal_lines
      where environment_id = ${environmentId} and customer_id is not null
        and account in ('customer_credit', 'carried_forward', 'receivable', 'bad_debt')
    )
    select format('Customer %s has %s in %s, but the ledger has %s.', customer_id, sum(stored), account, sum(posted))
      as problem
    from compared group by customer_id, account having sum(stored) <> sum(posted)`,
);

export const ledgerChecks: BooksCheck[] = [entriesBalance, customerBalances];
