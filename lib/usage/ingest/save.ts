import { inArray, isNull, sql } from 'drizzle-orm';
import { isAnyOf } from '@/db/any-of';
import { type Column, columnar, columnNames } from '@/db/columnar';
import { executePrepared } from '@/db/prepared';
import { topUps } from '@/db/schema/credits';
import { subscriptionPeriods } from '@/db/schema/subscriptions';
import { type UsageEvent, usageTimers } from '@/db/schema/usage';
import type { Position } from '@/lib/billing/position';
import { type Decimal, maxDecimal, minDecimal, ZERO } from '@/lib/core/decimal';
import { groupBy } from '@/lib/core/group-by';
import { addMilliseconds, earliestOf, HOUR_MS, toIso } from '@/lib/core/time';
import type { Context, TransactionContext } from '@/lib/operation/context';
import { newRow, visible } from '@/lib/operation/rows';
import { counterId, jsonRows, writeCounters } from '../counters';
import { GrantBalance } from '../credits/grants';
import { reallocate } from '../credits/reallocate';
import type { CustomerState } from '../entitlements/customer-state';
import { raiseNotices } from '../entitlements/notices';
import type { UsageBatch } from './batch';
import { balanceKey } from './batch-reads';
import { dueEarly } from './period-spend';
import { mayBeLate, type ResolvedUsage } from './resolve';

/** Long enough for stragglers to share one closing invoice. */
const CLOSING_INVOICE_DELAY_MS = 12 * HOUR_MS;

export interface NewUsageEvent extends Pick<UsageEvent, 'id' | 'kind' | 'sequence'> {
  usage: ResolvedUsage;
  delta: Decimal;
  covered: Decimal;
}

export function eventColumns(ctx: Context, now: Date): Column<NewUsageEvent>[] {
  const received = toIso(now);
  return [
    ['id', 'text', ({ id }) => id],
    ['environment_id', 'text', () => ctx.environment.id],
    ['customer_id', 'text', ({ usage }) => usage.counter.customer],
    ['feature', 'text', ({ usage }) => usage.feature.key],
    ['timestamp', 'timestamptz', ({ usage }) => (usage.at === now ? received : toIso(usage.at))],
    ['created_at', 'timestamptz', () => received],
    ['sequence', 'bigint', ({ sequence }) => sequence],
    ['kind', 'text', ({ kind }) => kind],
    ['value', 'numeric', ({ usage }) => usage.request.value],
    ['entity', 'text', ({ usage }) => usage.request.entity],
    ['properties', 'jsonb', ({ usage }) => JSON.stringify(usage.request.properties)],
    ['cost', 'numeric', ({ usage }) => usage.request.cost],
    [
      'draws_from',
      'text',
      ({ usage: { feature, counter } }) => (counter.feature === feature.key ? null : counter.feature),
    ],
    ['window', 'text', ({ usage }) => usage.counter.window],
    ['per_entity', 'boolean', ({ usage }) => usage.counter.entity !== ''],
    ['segment', 'text', ({ usage }) => usage.request.voids?.segment ?? usage.meter.segmentKey],
    [
      'delta',
      'numeric',
      ({ usage, delta }) => (delta === usage.value ? usage.request.value : delta.toString()),
    ],
    ['covered', 'numeric', ({ covered }) => (covered === ZERO ? '0' : covered.toString())],
    ['member', 'text', ({ usage }) => usage.member],
    ['reason', 'text', ({ usage }) => usage.request.reason],
  ];
}

async function insertEvents(ctx: TransactionContext, events: NewUsageEvent[], now: Date): Promise<void> {
  if (events.length === 0) return;
  const columns = eventColumns(ctx, now);
  await executePrepared(
    ctx.db,
    sql`insert into usage_events (${columnNames(columns)}) ${columnar(events, columns)}`,
  );
}

async function scheduleInvoice(
  ctx: TransactionContext,
  customerId: string,
  subscriptionId: string,
  invoicesAt: Date,
): Promise<void> {
  await ctx.db
    .insert(usageTimers)
    .values({ ...newRow(ctx, 'tmr'), customerId, subscriptionId, feature: '', invoicesAt })
    .onConflictDoUpdate({
      target: [usageTimers.environmentId, usageTimers.subscriptionId, usageTimers.feature],
      set: { invoicesAt },
      setWhere: isNull(usageTimers.invoicesAt),
    });
}

/** From when an event may change what closed periods cost. Allowances, levels and grants carry its effect forward. */
function reachesBackTo({ usage: { request, state, meter, at } }: NewUsageEvent): Date | null {
  if (request.voids) return earliestOf([request.voids.timestamp, request.voids.createdAt]);
  return meter.feature.type === 'metered' && mayBeLate(request, state) ? at : null;
}

async function markStale(ctx: TransactionContext, events: NewUsageEvent[]): Promise<void> {
  const since = new Map<CustomerState, Date>();
  for (const event of events) {
    const at = reachesBackTo(event);
    if (at) since.set(event.usage.state, earliestOf([at, since.get(event.usage.state)]) ?? at);
  }
  const wanted = [...since].flatMap(([state, at]) => state.subscriptions.map(({ id }) => [id, toIso(at)]));
  if (wanted.length === 0) return;

  const { subscriptionId, closedAt } = subscriptionPeriods;
  const isReached = sql`${subscriptionId} = row ->> 0 and ${closedAt} >= (row ->> 1)::timestamptz`;
  const marked = await ctx.db
    .update(subscriptionPeriods)
    .set({ stale: true })
    .from(jsonRows(wanted))
    .where(
      visible(
        ctx,
        subscriptionPeriods,
        isAnyOf(
          subscriptionId,
          wanted.map(([id]) => id as string),
        ),
        isReached,
      ),
    )
    .returning({ subscriptionId });

  const markedIds = new Set(marked.map((period) => period.subscriptionId));
  for (const { customer, subscriptions: theirs } of since.keys()) {
    for (const { id } of theirs.filter((one) => one.endedAt && markedIds.has(one.id)))
      await scheduleInvoice(ctx, customer.id, id, addMilliseconds(ctx.now, CLOSING_INVOICE_DELAY_MS));
  }
}

async function scheduleEarlyInvoices(ctx: TransactionContext, batch: UsageBatch): Promise<void> {
  for (const usage of batch.writes.charged.values()) {
    const subscriptionId = dueEarly(batch, usage);
    if (subscriptionId) await scheduleInvoice(ctx, usage.counter.customer, subscriptionId, ctx.now);
  }
}

/** Also gives each event its share of what its counter's cover has gained or lost, the latest first. */
async function reallocateAfter(ctx: TransactionContext, events: NewUsageEvent[]): Promise<void> {
  for (const own of groupBy(events, ({ usage }) =>
    balanceKey(usage.counter.customer, usage.counter.feature),
  ).values()) {
    const { usage, id: eventId } = own.at(-1) as NewUsageEvent;
    // A correction may reach any segment of its counter.
    const reached = own.flatMap(({ usage: { request, counter, meter } }) =>
      request.intent === 'correct' ? Object.values(counter.segments) : meter.segment,
    );
    const since = reached.map(({ from }) => from).sort()[0] as Position;
    const after = await reallocate(ctx, usage.counter, since, { eventId, reason: usage.request.reason });

    for (const event of own.toReversed()) {
      const { counter } = event.usage;
      const change = (
        after.find((other) => counterId(other) === counterId(counter)) ?? counter
      ).covered.minus(counter.covered);
      const room = event.delta.minus(event.covered);
      const share = room.lt(ZERO)
        ? minDecimal(maxDecimal(change, room), ZERO)
        : maxDecimal(minDecimal(change, room), ZERO);
      event.covered = event.covered.plus(share);
      counter.covered = counter.covered.plus(share);
    }
  }
}

async function scheduleTopUps(ctx: TransactionContext, ids: Set<string>): Promise<void> {
  if (ids.size === 0) return;
  const earliest = sql`${topUps.lastBoughtAt} + make_interval(hours => ${topUps.minHoursBetween})`;
  await ctx.db
    .update(topUps)
    .set({ dueAt: sql`greatest(${toIso(ctx.now)}::timestamptz, ${earliest})` })
    .where(visible(ctx, topUps, inArray(topUps.id, [...ids]), isNull(topUps.dueAt)));
}

/** What even a check can leave behind. It needs no customer's lock. */
export async function saveSideEffects(ctx: TransactionContext, { writes }: UsageBatch): Promise<void> {
  await scheduleTopUps(ctx, writes.topUps);
  await raiseNotices(ctx, [...writes.notices.values()]);
}

/** Answers with the version of the counters that it wrote, if they are stored just as the batch has them. */
export async function saveBatch(ctx: TransactionContext, batch: UsageBatch): Promise<string | null> {
  const { writes } = batch;
  const saveCounters = async (): Promise<string | null> => {
    const written = await writeCounters(ctx, [...writes.counters]);
    await GrantBalance.saveAll(ctx, [...batch.balances.values()]);
    await reallocateAfter(ctx, writes.reallocated);
    return written;
  };
  // Events share a round trip with their counters, unless they must wait to learn what grants cover of them.
  const saving = saveCounters();
  if (writes.reallocated.length > 0) await saving;
  const [version] = await Promise.all([saving, insertEvents(ctx, writes.events, batch.now)]);
  await markStale(ctx, writes.events);
  await scheduleEarlyInvoices(ctx, batch);
  await saveSideEffects(ctx, batch);
  return writes.reallocated.length > 0 ? null : version;
}
