import { type SQL, sql } from 'drizzle-orm';
import { BEGINNING } from '@/lib/billing/position';
import { type GrantDraw, periodKeyOf } from '@/lib/billing/segments';
import { sumDecimals, ZERO } from '@/lib/core/decimal';
import { groupBy } from '@/lib/core/group-by';
import { sameJson } from '@/lib/core/same-json';
import { checkBySql } from '@/lib/ledger/verify';
import type { BooksCheck } from '@/lib/operation/module';
import type { Counter } from './counters';
import { deriveAllocation, unspentOf } from './credits/reallocate';

const counterEvents = (environmentId: string): SQL => sql`
  select *, coalesce(draws_from, feature) as counted, case when per_entity then entity else '' end collate "C" as holder
  from usage_events where environment_id = ${environmentId}`;

const countersAreTheirEvents = checkBySql(
  (environmentId) => sql`
    with derived as (
      select customer_id, counted as feature, "window", holder as entity, sum(delta) as used, count(*) as events
      from (${counterEvents(environmentId)}) events group by 1, 2, 3, 4
    ), stored as (select * from usage_counters where environment_id = ${environmentId})
    select format('The counter of %s for %s in %s shows %s from %s events, but %s events add up to %s.',
      feature, customer_id, "window", coalesce(stored.used, 0), coalesce(event_count, 0), coalesce(events, 0), coalesce(derived.used, 0)) as problem
    from stored full join derived using (customer_id, feature, "window", entity)
    where (coalesce(stored.used, 0), coalesce(event_count, 0))
      <> (coalesce(derived.used, 0), coalesce(events, 0))`,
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

/** Setting a counter takes units from earlier segments too, so such a counter is compared only as a whole. */
const segmentsAreTheirEvents = checkBySql(
  (environmentId) => sql`
    with events as (
      select events.*, aggregation from (${counterEvents(environmentId)}) events
      join features on features.environment_id = ${environmentId} and key = counted and type = 'metered'
    ), whole as (
      select distinct customer_id, counted as feature, "window", holder as entity from events
      where kind = 'set' or aggregation = 'unique_count'
    ), derived as (
      select customer_id, counted as feature, "window", holder as entity, segment, aggregation, case aggregation
        when 'max' then max(value) filter (where kind <> 'void' and voided_at is null)
        when 'last' then (max(array[extract(epoch from timestamp), sequence, value]) filter (where kind <> 'void' and voided_at is null))[3]
        else sum(delta) end as units
      from events group by 1, 2, 3, 4, 5, 6
    ), stored as (
      select customer_id, feature, "window", entity, segment.key as segment, aggregation, coalesce(
        (select sum(units.value::numeric) from jsonb_each_text(segment.value -> 'units') units),
        (segment.value ->> 'peak')::numeric, (segment.value #>> '{last,value}')::numeric) as units
      from usage_counters counter
      join features on features.environment_id = ${environmentId} and key = feature and type = 'metered', jsonb_each(segments) segment
      where counter.environment_id = ${environmentId}
    )
    select format('Segment %s is rated on %s units of %s for %s, but its events give %s.',
      min(segment), coalesce(sum(stored.units), 0), feature, customer_id, coalesce(sum(derived.units), 0)) as problem
    from stored full join derived using (customer_id, feature, "window", entity, segment, aggregation)
    left join (select *, true as is_whole from whole) whole using (customer_id, feature, "window", entity)
    where is_whole is null or aggregation not in ('max', 'last')
    group by customer_id, feature, "window", entity, case when is_whole then '' else segment end
    having coalesce(sum(stored.units), 0) <> coalesce(sum(derived.units), 0)`,
);

const grantsAreTheirEntries = checkBySql(
  (environmentId) => sql`
    select format('Grant %s has %s left, but its history adds up to %s.', id, remaining, coalesce(total, 0)) as problem
    from grants left join (
      select grant_id as id, sum(value) as total from grant_entries where environment_id = ${environmentId} group by 1
    ) history using (id)
    where environment_id = ${environmentId} and remaining <> coalesce(total, 0)`,
);

const drawsOf = ({ segments }: Pick<Counter, 'segments'>): [string, GrantDraw][] =>
  Object.entries(segments).flatMap(([key, { draws = [] }]) =>
    draws.map((draw): [string, GrantDraw] => [periodKeyOf(key), draw]),
  );

/** How a segment's draws divide among its holders depends on their order, and changes no amount. */
function drawsByPeriod(counters: Pick<Counter, 'segments'>[]): Record<string, string> {
  const groups = groupBy(counters.flatMap(drawsOf), ([period]) => period);
  return Object.fromEntries(
    [...groups].map(([period, own]) => [period, sumDecimals(own.map(([, { units }]) => units)).toString()]),
  );
}

/** Allocates every balance again, from the end of whatever release 1.0.0 allocated. */
const drawsAreAsAllocated: BooksCheck = async (ctx) => {
  const balances = await ctx.db.execute<{ customer: string; feature: string; inherited: string | null }>(sql`
    select customer_id as customer, feature, (
      select max((value ->> 'from') collate "C") from usage_counters counter, jsonb_each(segments)
      where counter.environment_id = ${ctx.environment.id} and counter.customer_id = held.customer_id collate "C"
        and counter.feature = held.feature collate "C" and value ? 'inherited'
    ) as inherited
    from (select distinct customer_id, feature from grants where environment_id = ${ctx.environment.id}) held`);

  const problems: string[] = [];
  for (const { inherited, ...balance } of balances) {
    const { counters, held, allocation } = await deriveAllocation(
      ctx,
      balance,
      inherited ? `${inherited}+` : BEGINNING,
    );
    const owner = `${balance.feature} for ${balance.customer}`;
    if (
      !sameJson(drawsByPeriod(counters), drawsByPeriod(allocation.segments.map((segments) => ({ segments }))))
    )
      problems.push(`Grants do not cover the usage of ${owner} that they should.`);
    for (const grant of held) {
      const derived = allocation.unspent.get(grant.id) ?? ZERO;
      if (!derived.eq(unspentOf(grant)))
        problems.push(
          `Grant ${grant.id} has ${unspentOf(grant)} unspent, but the usage of ${owner} leaves ${derived}.`,
        );
    }
  }
  return problems;
};

const drawsWereSpent = checkBySql(
  (environmentId) => sql`
    with compared as (
      select draw ->> 'grantId' as id, (draw ->> 'units')::numeric as drawn, 0 as spent
      from usage_counters, jsonb_each(segments) segment, jsonb_array_elements(segment.value -> 'draws') draw
      where environment_id = ${environmentId} and not segment.value ? 'inherited'
      union all
      select grant_id, 0, -value from grant_entries where environment_id = ${environmentId} and change = 'spent'
    )
    select format('Usage has drawn %s on grant %s, but only %s were spent.', sum(drawn), id, sum(spent)) as problem
    from compared group by id having sum(drawn) > sum(spent)`,
);

export const usageChecks: BooksCheck[] = [
  countersAreTheirEvents,
  countersFollowTheirAggregation,
  segmentsAreTheirEvents,
  grantsAreTheirEntries,
  drawsAreAsAllocated,
  drawsWereSpent,
];
