import { inArray, isNull, sql } from 'drizzle-orm';
import { type Column, columnar, columnNames } from '@/db/columnar';
import { executePrepared } from '@/db/prepared';
import { topUps } from '@/db/schema/credits';
import { type UsageEvent, usageSpans, usageTimers } from '@/db/schema/usage';
import { type Decimal, ZERO } from '@/lib/core/decimal';
import { addMilliseconds, HOUR_MS, toIso } from '@/lib/core/time';
import type { Context, TransactionContext } from '@/lib/operation/context';
import { newRow, visible } from '@/lib/operation/rows';
import { writeCounters } from '../counters';
import { GrantBalance } from '../credits/grants';
import { raiseNotices } from '../entitlements/notices';
import { earlyInvoiceAmount, spentIn } from './period-spend';
import type { ResolvedUsage } from './resolve';
import type { UsageBatch } from './batch';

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
    ['span', 'text', ({ usage }) => usage.spanKey],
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

async function markStale(ctx: TransactionContext, spans: UsageBatch['writes']['staleSpans']): Promise<void> {
  if (spans.size === 0) return;
  await ctx.db
    .update(usageSpans)
    .set({ stale: true })
    .where(
      visible(
        ctx,
        usageSpans,
        inArray(
          usageSpans.id,
          [...spans.keys()].map(({ id }) => id),
        ),
      ),
    );
  for (const [{ customerId, subscriptionId }, hasEnded] of spans) {
    if (hasEnded)
      await scheduleInvoice(
        ctx,
        customerId,
        subscriptionId,
        addMilliseconds(ctx.now, CLOSING_INVOICE_DELAY_MS),
      );
  }
}

async function scheduleEarlyInvoices(ctx: TransactionContext, { writes, spend }: UsageBatch): Promise<void> {
  for (const [key, usage] of writes.charged) {
    const [period, amount, inForce] = [spend.get(key), earlyInvoiceAmount(usage), usage.meter.inForce];
    if (!period || !inForce || amount === undefined || spentIn(period) - period.billed < amount) continue;
    await scheduleInvoice(ctx, period.customer, inForce.active.subscription.id, ctx.now);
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

/** Answers with the version of the counters that it wrote, if any. */
export async function saveBatch(ctx: TransactionContext, batch: UsageBatch): Promise<string | null> {
  const { writes } = batch;
  const [, version] = await Promise.all([
    insertEvents(ctx, writes.events, batch.now),
    writeCounters(ctx, [...writes.counters]),
  ]);
  await GrantBalance.saveAll(ctx, [...batch.balances.values()]);
  await markStale(ctx, writes.staleSpans);
  await scheduleEarlyInvoices(ctx, batch);
  await saveSideEffects(ctx, batch);
  return version;
}
