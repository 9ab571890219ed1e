import { sql } from 'drizzle-orm';
import { checkBySql } from '@/lib/ledger/verify';
import type { BooksCheck } from '@/lib/operation/module';

const periodsFollowOn = checkBySql(
  (environmentId) => sql`
    select format('Period %s of subscription %s does not follow on from the one before.', number, subscription_id)
      as problem
    from (
      select subscription_id, number, starts_at, lag(number, 1, 0) over turns as number_before,
        lag(ends_at) over turns as end_before
      from subscription_periods where environment_id = ${environmentId}
      window turns as (partition by subscription_id order by number)
    ) periods
    where number <> number_before + 1 or starts_at <> end_before`,
);

const nothingIsStuck = checkBySql(
  (environmentId) => sql`
    select format('Subscription %s is %s, but nothing will move it on.', subscription.id, subscription.status) as problem
    from subscriptions subscription
    left join invoices awaited on awaited.environment_id = subscription.environment_id
      and awaited.id = subscription.pending_invoice_id
    where subscription.environment_id = ${environmentId} and subscription.provider_reference is null and (
      awaited.status <> 'open'
      or (subscription.status in ('trialing', 'active', 'past_due') and subscription.next_action_at is null)
    )`,
);

export const subscriptionChecks: BooksCheck[] = [periodsFollowOn, nothingIsStuck];
