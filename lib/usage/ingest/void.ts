// Takes an event back. Its row stays, and a second row carries the opposite change to the counter.
import { and, desc, eq, gte, isNull, ne, type SQL } from 'drizzle-orm';
import type { Feature } from '@/db/schema/catalog';
import { type UsageEvent, usageEvents, usageSpans } from '@/db/schema/usage';
import { Decimal, maxDecimal, ZERO } from '@/lib/core/decimal';
import { invalidState } from '@/lib/core/errors';
import { groupBy } from '@/lib/core/group-by';
import { newId } from '@/lib/core/ids';
import { toIso } from '@/lib/core/time';
import { type CounterParts, periodKeyOf } from '@/lib/core/usage';
import type { Context, TransactionContext } from '@/lib/operation/context';
import { findRows, visible } from '@/lib/operation/rows';
import { hasEnded } from '../entitlements/customer-state';
import { catalogView, requireFeature } from '../entitlements/catalog-view';
import { counterId, emptyCounter, readCounters, readSpanCounters } from '../counters';
import { decideAll } from './decide';
import { spentIn } from './period-spend';
import { answerOf, lockBatch, onlyItem } from './record';
import { saveBatch } from './save';
import { toRatedSpan } from '../spans';
import { settleWaivers } from '../waivers';
import type { UsageBatch } from './batch';

/** What a counter would show had the event never come. */
interface Without {
  used: Decimal;
  lastAt?: number | null;
  parts?: CounterParts;
}

export function namedEvent(
  ctx: Context,
  { customerId, feature, id }: Pick<UsageEvent, 'customerId' | 'feature' | 'id'>,
): SQL {
  return visible(
    ctx,
    usageEvents,
    eq(usageEvents.customerId, customerId),
    eq(usageEvents.feature, feature),
    eq(usageEvents.id, id),
  );
}

function othersOfCounter(ctx: Context, event: UsageEvent): SQL {
  return visible(
    ctx,
    usageEvents,
    and(
      eq(usageEvents.customerId, event.customerId),
      eq(usageEvents.feature, event.feature),
      eq(usageEvents.window, event.window),
    ),
    event.perEntity ? eq(usageEvents.entity, event.entity ?? '') : eq(usageEvents.perEntity, false),
    and(ne(usageEvents.id, event.id), ne(usageEvents.kind, 'void'), isNull(usageEvents.voidedAt)),
  );
}

/** A mistaken rise may have set a peak, so the gauge's whole story is played again. */
async function replayGauge(ctx: Context, event: UsageEvent, stored: CounterParts): Promise<Without> {
  const { kind, value, span, createdAt, sequence } = usageEvents;
  const moves = await ctx.db
    .select({ kind, value, span, createdAt })
    .from(usageEvents)
    .where(othersOfCounter(ctx, event))
    .orderBy(sequence);
  const waivers = Object.entries(stored).flatMap(([key, { waived }]) => (waived ? [[key, { waived }]] : []));
  const parts: CounterParts = Object.fromEntries(waivers);
  let level = ZERO;
  for (const move of moves) {
    const earlier = parts[move.span]?.gauge;
    const next = move.kind === 'set' ? Decimal(move.value) : maxDecimal(level.plus(move.value), 0);
    const peak = maxDecimal(earlier?.peak ?? level, next).toString();
    parts[move.span] = {
      waived: stored[move.span]?.waived,
      gauge: { peak, level: next.toString(), since: earlier?.since ?? toIso(move.createdAt) },
    };
    level = next;
  }
  return { used: level, parts };
}

async function counterWithout(
  ctx: Context,
  event: UsageEvent,
  { key, type, aggregation }: Feature,
): Promise<Without & { before: Decimal }> {
  const entity = event.perEntity ? (event.entity ?? '') : '';
  const counter = emptyCounter({ customer: event.customerId, feature: key, window: event.window, entity });
  await readCounters(ctx, [counter]);
  const before = counter.used;
  const firstOther = async (where: SQL | undefined, ...order: SQL[]): Promise<UsageEvent | undefined> =>
    (
      await ctx.db
        .select()
        .from(usageEvents)
        .where(and(othersOfCounter(ctx, event), where))
        .orderBy(...order)
        .limit(1)
    )[0];

  if (type === 'gauge') return { before, ...(await replayGauge(ctx, event, counter.parts)) };
  if (aggregation === 'max') {
    const highest = await firstOther(undefined, desc(usageEvents.value));
    return { before, used: before.gt(event.value) ? before : Decimal(highest?.value ?? 0) };
  }
  if (aggregation === 'last') {
    const latest = await firstOther(undefined, desc(usageEvents.timestamp), desc(usageEvents.sequence));
    return { before, used: Decimal(latest?.value ?? 0), lastAt: latest?.timestamp.getTime() ?? null };
  }
  if (event.member === null) return { before, used: before.minus(event.delta) };
  return {
    before,
    used: (await firstOther(eq(usageEvents.member, event.member))) ? before : before.minus(1),
  };
}

/** A gauge's level carries on, so playing it again can change the cost of every period since the event. */
async function replaceGauge(
  ctx: Context,
  batch: UsageBatch,
  event: UsageEvent,
  { before, after }: { before: CounterParts; after: CounterParts },
): Promise<void> {
  const { state, counter } = onlyItem(batch);
  const { id: customer, spendCap } = state.customer;
  const finished = (batch.finishedSpans.get(customer) ?? [])
    .map(toRatedSpan)
    .filter(({ key }) => !batch.spend.has(periodKeyOf(key)));
  const spans = [...finished, ...[...batch.spend.values()].flatMap((period) => period.spans)];
  const stored = await readSpanCounters(
    ctx,
    spans.map((span) => ({ customer, span })),
  );
  const counters = [counter, ...stored.filter((other) => counterId(other) !== counterId(counter))];
  const periods = [...groupBy(spans, ({ key }) => periodKeyOf(key)).values()].map((ofPeriod) => ({
    customer,
    spans: ofPeriod,
    billed: 0,
    counters,
  }));

  counter.parts = before;
  const spent = periods.map(spentIn);
  counter.parts = after;
  periods.forEach((period, index) => {
    const move = { counter, spanKey: event.span, before: spent[index] ?? 0 };
    for (const changed of settleWaivers(period, move, spendCap)) batch.writes.counters.add(changed);
  });
}

/** For a locked customer. */
export async function voidEvent(
  tx: TransactionContext,
  event: UsageEvent,
  reason: string | undefined,
): Promise<UsageEvent> {
  if (event.kind !== 'use')
    throw invalidState(
      'Only usage can be voided, and this event is a correction.',
      'Set the counter instead.',
    );
  if (event.voidedAt) return event;
  const counted = requireFeature(await catalogView(tx), event.drawsFrom ?? event.feature);
  const without = await counterWithout(tx, event, counted);

  const { customerId: customer, feature, timestamp } = event;
  const value = without.used.minus(without.before).toString();
  const [entity, properties] = [event.entity ?? undefined, event.properties ?? undefined];
  const { ctx, batch } = await lockBatch(tx, [
    {
      intent: 'correct',
      id: newId('void'),
      voids: event,
      customer,
      feature,
      entity,
      properties,
      timestamp,
      value,
      reason,
    },
  ]);
  const { counter, state } = onlyItem(batch);
  const partsBefore = { ...counter.parts };
  answerOf(decideAll(batch)[0]);
  if (without.lastAt !== undefined) counter.lastAt = without.lastAt;
  if (without.parts) {
    await replaceGauge(ctx, batch, event, { before: partsBefore, after: without.parts });
    for (const span of await findRows(
      ctx,
      usageSpans,
      eq(usageSpans.customerId, customer),
      gte(usageSpans.endsAt, event.createdAt),
    )) {
      batch.writes.staleSpans.set(span, hasEnded(state, span));
    }
  }
  await saveBatch(ctx, batch);
  await ctx.db.update(usageEvents).set({ voidedAt: ctx.now }).where(namedEvent(ctx, event));
  return { ...event, voidedAt: ctx.now };
}
