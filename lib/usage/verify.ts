import { type SQL, sql } from 'drizzle-orm';
import { checkBySql } from '@/lib/ledger/verify';
import type { BooksCheck } from '@/lib/operation/module';

const counterEvents = (environmentId: string): SQL => sql`
  select *, coalesce(draws_from, feature) as counted, case when per_entity then entity else '' end collate "C" as holder
  from usage_events where environment_id = ${environmentId}`;

const countersAreTheirEvents = checkBySql(
  (environmentId) => sql`
    with derived as (
      select customer_id, counted as feature, "window", holder as entity, sum(delta) as used, sum(covered) as covered, count(*) as events
      from (${counterEvents(environmentId)}) events group by 1, 2, 3, 4
    ), stored as (select * from usage_counters where environment_id = ${environmentId})
    select format('The counter of %s for %s in %s shows %s from %s events, but %s events add up to %s.',
      feature, customer_id, "window", coalesce(stored.used, 0), coalesce(event_count, 0), coalesce(events, 0), coalesce(derived.used, 0)) as problem
    from stored full join derived using (customer_id, feature, "window", entity)
    where (coalesce(stored.used, 0), coalesce(stored.covered, 0), coalesce(event_count, 0))
      <> (coalesce(derived.used, 0), coalesce(derived.covered, 0), coalesce(events, 0))`,
);

/** From the values as they were sent. A counter that was set, or that others draw on, has only its deltas. */
const countersFollowTheirAggregation = checkBySql(
  (environmentId) => sql`
    with derived as (
      select customer_id, counted as feature, "window", holder as entity, case aggregation
          when 'sum' then sum(value) when 'max' then max(value) when 'unique_count' then count(distinct member)
          when 'last' then (max(array[extract(epoch from timestamp), sequence, value]))[3]
        end as used
      from (${counterEvents(environmentId)}) events
      join features on features.environment_id = ${environmentId} and key = counted
      where kind <> 'void' and voided_at is null
      group by 1, 2, 3, 4, aggregation having bool_and(kind = 'use' and events.draws_from is null)
    )
    select format('The counter of %s for %s in %s shows %s, but the values of its events give %s.',
      feature, customer_id, "window", stored.used, derived.used) as problem
    from usage_counters stored join derived using (customer_id, feature, "window", entity)
    where environment_id = ${environmentId} and stored.used <> derived.used`,
);

const billableUnitsAreTheirEvents = checkBySql(
  (environmentId) => sql`
    with compared as (
      select customer_id, counted as feature, span, 0 as stored, delta - covered as derived
      from (${counterEvents(environmentId)}) events
      where counted in (select key from features where environment_id = ${environmentId} and type = 'metered')
      union all
      select customer_id, feature, part.key, units.value::numeric, 0
      from usage_counters, jsonb_each(parts) part, jsonb_each_text(part.value -> 'units') units
      where environment_id = ${environmentId}
    )
    select format('The span %s is billed on %s units of %s for %s, but its events add up to %s.',
      span, sum(stored), feature, customer_id, sum(derived)) as problem
    from compared group by customer_id, feature, span having sum(stored) <> sum(derived)`,
);

const grantsAreTheirEntries = checkBySql(
  (environmentId) => sql`
    select format('Grant %s has %s left, but its history adds up to %s.', id, remaining, coalesce(total, 0)) as problem
    from grants left join (
      select grant_id as id, sum(value) as total from grant_entries where environment_id = ${environmentId} group by 1
    ) history using (id)
    where environment_id = ${environmentId} and remaining <> coalesce(total, 0)`,
);

const coveredUsageWasSpent = checkBySql(
  (environmentId) => sql`
    with compared as (
      select customer_id, counted as feature, covered, 0 as spent from (${counterEvents(environmentId)}) events where covered > 0
      union all
      select customer_id, feature, 0, -value from grant_entries where environment_id = ${environmentId} and change = 'spent'
    )
    select format('Grants covered %s of %s for %s, but %s were spent.', sum(covered), feature, customer_id, sum(spent)) as problem
    from compared group by customer_id, feature having sum(covered) <> sum(spent)`,
);

export const usageChecks: BooksCheck[] = [
  countersAreTheirEvents,
  countersFollowTheirAggregation,
  billableUnitsAreTheirEvents,
  grantsAreTheirEntries,
  coveredUsageWasSpent,
];
