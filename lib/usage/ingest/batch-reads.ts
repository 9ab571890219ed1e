// The reads that only some requests need. Each is skipped when none of the batch does.
import { eq, gt, gte, inArray, sql, sum } from 'drizzle-orm';
import { isAnyOf } from '@/db/any-of';
import { executePrepared } from '@/db/prepared';
import { reservations } from '@/db/schema/credits';
import type { Entity } from '@/db/schema/entities';
import { type SubscriptionPeriod, subscriptionPeriods } from '@/db/schema/subscriptions';
import type { UsageEvent } from '@/db/schema/usage';
import { instantOf } from '@/lib/billing/position';
import { groupBy } from '@/lib/core/group-by';
import { earliestOf } from '@/lib/core/time';
import type { Context } from '@/lib/operation/context';
import { findRows, visible } from '@/lib/operation/rows';
import { counterId, jsonRows } from '../counters';
import { GrantBalance, openGrants } from '../credits/grants';
import type { CustomerState } from '../entitlements/customer-state';
import type { UsageBatch } from './batch';
import type { UsageRequest } from './request';
import { mayBeLate, type ResolvedUsage } from './resolve';

export type KnownEvent = Pick<UsageEvent, 'kind' | 'value' | 'entity'>;

export interface Reserved {
  feature: string;
  entity: string | null;
  units: string;
}

export const eventKey = ({ state, feature }: ResolvedUsage, id: string): string =>
  `${state.customer.id} ${feature.key} ${id}`;
export const memberKey = ({ counter, member }: ResolvedUsage): string =>
  JSON.stringify([counterId(counter), member]);
export const balanceKey = (customerId: string, feature: string): string => `${customerId} ${feature}`;

/** By customer: the closed periods that late requests can fall in. */
export async function readClosedPeriods(
  ctx: Context,
  requests: UsageRequest[],
  states: Map<string, CustomerState>,
): Promise<Map<string, SubscriptionPeriod[]>> {
  const late = new Set<CustomerState>();
  let earliest: Date | null = null;
  for (const request of requests) {
    const state = states.get(request.customer);
    if (!state || !mayBeLate(request, state)) continue;
    late.add(state);
    earliest = earliestOf([earliest, request.position ? instantOf(request.position) : request.timestamp]);
  }
  if (!earliest) return new Map();

  const ids = [...late].flatMap((state) => state.subscriptions.map(({ id }) => id));
  const { subscriptionId, closedAt } = subscriptionPeriods;
  const periods = await findRows(
    ctx,
    subscriptionPeriods,
    isAnyOf(subscriptionId, ids),
    gte(closedAt, earliest),
  );
  return groupBy(periods, ({ customerId }) => customerId);
}

/** The stored events that have one of the requests' ids. */
export async function readKnownEvents(ctx: Context, all: ResolvedUsage[]): Promise<Map<string, KnownEvent>> {
  const named = all.filter(({ request }) => request.id !== undefined);
  if (named.length === 0) return new Map();
  const keys = named.map(({ state, feature, request }) => [state.customer.id, feature.key, request.id]);
  const rows = await executePrepared<KnownEvent & { key: string }>(
    ctx.db,
    sql`
    select stored.* from ${jsonRows(keys)}, lateral (
      select concat_ws(' ', customer_id, feature, id) as key, kind, value, entity from usage_events
      where customer_id = row ->> 0 and feature = row ->> 1 and id = row ->> 2
      limit 1
    ) stored`,
  );
  return new Map(rows.map((row) => [row.key, row]));
}

/** By member key: an event that has already counted the value. It is the earliest, if some request is out of order. */
export async function readKnownMembers(
  ctx: Context,
  all: ResolvedUsage[],
): Promise<UsageBatch['knownMembers']> {
  const counted = all.filter(({ member }) => member !== null);
  if (counted.length === 0) return new Map();
  const order = counted.some(({ isOutOfOrder }) => isOutOfOrder) ? sql`order by timestamp, sequence` : sql``;
  const keys = counted.map(({ counter, feature, member }) => [
    counter.customer,
    feature.key,
    counter.window,
    member,
    counter.entity,
  ]);
  const rows = await ctx.db.execute<{ position: number; segment: string; timestamp: string }>(sql`
    select position::int, stored.* from ${jsonRows(keys)}, lateral (
      select segment, timestamp from usage_events
      where customer_id = row ->> 0 and feature = row ->> 1
        and "window" = row ->> 2 and member = row ->> 3 and (row ->> 4 = '' or entity = row ->> 4) and voided_at is null
      ${order} limit 1
    ) stored`);
  return new Map(
    rows.map(({ position, segment, timestamp }) => [
      memberKey(counted[position - 1] as ResolvedUsage),
      { segment, at: new Date(timestamp).getTime() },
    ]),
  );
}

/** The standing of each request's entity. A removed one is found too, since its usage can arrive late. */
export async function readEntityStatuses(
  ctx: Context,
  all: ResolvedUsage[],
): Promise<Map<ResolvedUsage, Entity['status']>> {
  const named = all.filter(({ request }) => request.entity !== undefined);
  if (named.length === 0) return new Map();
  const keys = named.map(({ state, request, meter }) => [
    state.customer.id,
    request.entity,
    meter.allowance.per,
  ]);
  // The statuses happen to sort from the most alive to the least.
  const rows = await ctx.db.execute<{ position: number; status: Entity['status'] | null }>(sql`
    select position::int, (
      select min(status) from entities
      where environment_id = ${ctx.environment.id} and customer_id = row ->> 0 and external_id = row ->> 1
        and feature = coalesce(row ->> 2, feature)
    ) as status from ${jsonRows(keys)}`);
  const statuses = new Map<ResolvedUsage, Entity['status']>();
  for (const { position, status } of rows) {
    const usage = named[position - 1];
    if (usage && status) statuses.set(usage, status);
  }
  return statuses;
}

export interface Credits {
  /** By balance key. */
  balances: Map<string, GrantBalance>;
  /** By customer. */
  reserved: Map<string, Reserved[]>;
}

export async function readCredits(ctx: Context, all: ResolvedUsage[]): Promise<Credits> {
  const customerIds = [
    ...new Set(all.filter(({ state }) => state.usesCredits).map(({ counter }) => counter.customer)),
  ];
  if (customerIds.length === 0) return { balances: new Map(), reserved: new Map() };
  const { customerId, heldFeature, entity } = reservations;
  const isHeld = [
    inArray(customerId, customerIds),
    eq(reservations.status, 'held'),
    gt(reservations.expiresAt, ctx.now),
  ];
  const [held, holds] = await Promise.all([
    openGrants(ctx, customerIds),
    ctx.db
      .select({
        customerId,
        feature: heldFeature,
        entity,
        units: sum(reservations.heldUnits).mapWith(String),
      })
      .from(reservations)
      .where(visible(ctx, reservations, ...isHeld))
      .groupBy(customerId, heldFeature, entity),
  ]);
  const keyOf = (row: { customerId: string; feature: string }): string =>
    balanceKey(row.customerId, row.feature);
  const balances = [...groupBy(held, keyOf)].map(([key, own]): [string, GrantBalance] => [
    key,
    new GrantBalance(ctx, own),
  ]);
  return { balances: new Map(balances), reserved: groupBy(holds, ({ customerId: id }) => id) };
}
