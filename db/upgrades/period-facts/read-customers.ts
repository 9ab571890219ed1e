// Reads a page of customers with all that they hold, in one statement for each table.
import type { PendingQuery, Row, TransactionSql } from 'postgres';
import { groupBy } from '@/lib/core/group-by';
import type { OldCustomer } from './old-shapes';

const PAGE_SIZE = 200;

type Holdings = Omit<OldCustomer, 'id' | 'revision' | 'spendCap' | 'hadSpendCap'>;
type Query = PendingQuery<Row[]>;

/** Only where a counter's parts do not tell: for readings, unique counts, and units that grants covered. */
function eventTotals(tx: TransactionSql, environmentId: string, ids: string[]): Query {
  return tx`
    with wanted as (
      select distinct counter.customer_id, counter.feature
      from usage_counters counter
      join features on features.environment_id = ${environmentId} and key = counter.feature and type = 'metered'
      where counter.environment_id = ${environmentId} and counter.customer_id = any(${ids}::text[])
        and (aggregation in ('max', 'last', 'unique_count') or exists (
          select from grants where environment_id = ${environmentId}
            and customer_id = counter.customer_id collate "default" and feature = counter.feature collate "default"))
    ), priced_by as (
      select distinct item #>> '{price_by,property}' as property
      from plan_versions, jsonb_array_elements(items) item where environment_id = ${environmentId}
    ), events as (
      select customer_id, coalesce(draws_from, feature) as counted, "window", segment, kind, value, delta, member,
        timestamp, sequence, case when per_entity then entity else '' end as holder,
        kind <> 'void' and voided_at is null as stands,
        (select jsonb_object_agg(key, own.value) from jsonb_each_text(properties) own
          where key in (select property from priced_by)) as properties
      from usage_events
      where customer_id = any(array(select customer_id from wanted))
        and (customer_id, coalesce(draws_from, feature)) in (select * from wanted)
    ), ranked as (
      select *, stands and member is not null and 1 = row_number() over (
        partition by customer_id, counted, "window", holder, member, stands order by timestamp, sequence) as is_first
      from events
    )
    select customer_id as "customerId", counted as feature, "window", holder as entity, segment,
      case when aggregation in ('sum', 'count') then properties end as properties,
      trim_scale(sum(delta)) as units, max(value) filter (where stands) as peak,
      (max(array[extract(epoch from timestamp), sequence, value]) filter (where stands))[3] as last,
      max(timestamp) filter (where stands) as "lastAt",
      count(*) filter (where is_first) as "firstSeen", bool_or(kind = 'set') as "wasSet"
    from ranked join features on features.environment_id = ${environmentId} and key = counted
    group by 1, 2, 3, 4, 5, 6`;
}

/** `to_jsonb` makes a number of a `bigint`, which the driver would give as text. */
function holdings(tx: TransactionSql, environmentId: string, ids: string[]): Record<keyof Holdings, Query> {
  const theirs = (): Query => tx`environment_id = ${environmentId} and customer_id = any(${ids}::text[])`;
  return {
    subscriptions: tx`
      select customer_id as "customerId", id, status, timezone, anchor, starts_at as "startsAt", ended_at as "endedAt",
        plan_version_id as "planVersionId", quantities, addons, period_number as "periodNumber",
        current_period_end as "currentPeriodEnd", billing, scheduled_change as "scheduledChange",
        pending_invoice_id as "pendingInvoiceId", pending_transition as "pendingTransition", coupon_id as "couponId",
        earlier_coupon_ids as "earlierCouponIds", coupon_cycles_left as "couponCyclesLeft",
        coupon_used_this_cycle as "couponUsedThisCycle", paused_at as "pausedAt",
        pause_keeps_access as "pauseKeepsAccess", provider_reference as "providerReference"
      from subscriptions where ${theirs()} order by id`,
    periods: tx`
      select customer_id as "customerId", id, subscription_id as "subscriptionId", number, starts_at as "startsAt",
        ends_at as "endsAt", trial, true_up as "trueUp"
      from subscription_periods
      where environment_id = ${environmentId} and subscription_id = any(array(select id from subscriptions where ${theirs()}))
      order by number`,
    spans: tx`
      select customer_id as "customerId", id, subscription_id as "subscriptionId", period_number as "periodNumber", step,
        starts_at as "startsAt", ends_at as "endsAt", anchor, meters, billed, discounts, taxed, shifts, stale
      from usage_spans where ${theirs()} order by period_number, step`,
    lines: tx`
      select customer_id as "customerId", subscription_id as "subscriptionId", invoice_id as "invoiceId", position, type,
        description, quantity, to_jsonb(amount) as amount, to_jsonb(line.discount) as discount, line.taxes, feature,
        period_start as "periodStart", period_end as "periodEnd",
        not provisional or (status = 'paid' and credited_against_due = 0) as "tookEffect",
        invoice.discount as "invoiceDiscount", to_jsonb(discount_total) as "invoiceDiscountTotal",
        discount_name as "discountName"
      from (select * from invoices where ${theirs()} and subscription_id is not null and status <> 'draft') invoice
      join invoice_lines line on line.environment_id = ${environmentId} and invoice_id = invoice.id
      order by invoice.created_at, invoice_id, position`,
    counters: tx`
      select customer_id as "customerId", feature, "window", entity, rolled_over as "rolledOver", parts
      from usage_counters where ${theirs()} order by feature, "window", entity`,
    eventTotals: eventTotals(tx, environmentId, ids),
    grants: tx`
      select customer_id as "customerId", id, feature, source, value, remaining + expired as unspent,
        created_at as "createdAt", expires_at as "expiresAt"
      from grants where ${theirs()} order by created_at, id`,
    overrides: tx`
      select customer_id as "customerId", feature, terms ->> 'included' as included, expires_at as "expiresAt"
      from overrides where ${theirs()}`,
    heldReservations: tx`
      select customer_id as "customerId", id, held_feature as feature, created_at as "createdAt"
      from reservations where ${theirs()} and status = 'held'`,
    unbilledEntities: tx`
      select customer_id as "customerId", id, feature, coalesce(name, external_id) as name, unbilled_since as since
      from entities where ${theirs()} and unbilled_since is not null order by id`,
  };
}

/** The customers whose ids follow `after`, in order. Empty once there are no more. */
export async function readCustomers(
  tx: TransactionSql,
  environmentId: string,
  after: string,
): Promise<OldCustomer[]> {
  const customers = await tx<Omit<OldCustomer, keyof Holdings>[]>`
    select id, to_jsonb(revision) as revision, to_jsonb(spend_cap) as "spendCap",
      spend_cap is not null or spend_cap_removed_at is not null as "hadSpendCap"
    from customers where environment_id = ${environmentId} and id > ${after} order by id limit ${PAGE_SIZE}`;
  if (customers.length === 0) return [];

  const ids = customers.map(({ id }) => id);
  const tables: [string, Map<string, Row[]>][] = [];
  for (const [name, query] of Object.entries(holdings(tx, environmentId, ids)))
    tables.push([name, groupBy([...(await query)], (row): string => row.customerId)]);

  return customers.map((customer) => {
    const own = tables.map(([name, rows]) => [name, rows.get(customer.id) ?? []]);
    return { ...customer, ...(Object.fromEntries(own) as Holdings) };
  });
}
