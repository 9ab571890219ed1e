// Takes an event back. Its row stays, and a second row carries the opposite change to the counter.
import { and, desc, eq, isNull, ne, type SQL, sql } from 'drizzle-orm';
import type { Feature } from '@/db/schema/catalog';
import { type UsageEvent, usageEvents } from '@/db/schema/usage';
import type { Segment, Segments } from '@/lib/billing/segments';
import { Decimal, maxDecimal, ONE, ZERO } from '@/lib/core/decimal';
import { invalidState } from '@/lib/core/errors';
import { newId } from '@/lib/core/ids';
import { toIso } from '@/lib/core/time';
import type { Context, TransactionContext } from '@/lib/operation/context';
import { visible } from '@/lib/operation/rows';
import { type Counter, emptyCounter, readCounters } from '../counters';
import { catalogView, requireFeature } from '../entitlements/catalog-view';
import { decideAll } from './decide';
import { withUnits } from './move-counter';
import { answerOf, lockBatch, onlyItem } from './record';
import { addsUp } from './resolve';
import { saveBatch } from './save';

/** What a counter would show had the event never come. */
interface Without {
  used: Decimal;
  lastAt?: number | null;
  segments?: Segments;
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

/** The segments, with no reading in any. */
function emptied(segments: Segments): Segments {
  return Object.fromEntries(
    Object.entries(segments).map(([key, { peak: _peak, last: _last, ...rest }]) => [key, rest]),
  );
}

/** A mistaken rise may have set a peak, so the gauge's whole story is played again. */
async function gaugeWithout(ctx: Context, event: UsageEvent, counter: Counter): Promise<Without> {
  const { kind, value, segment, createdAt, sequence } = usageEvents;
  const moves = await ctx.db
    .select({ kind, value, segment, createdAt })
    .from(usageEvents)
    .where(othersOfCounter(ctx, event))
    .orderBy(sequence);

  const segments = emptied(counter.segments);
  let level = ZERO;
  for (const move of moves) {
    const own = segments[move.segment] as Segment;
    const next = move.kind === 'set' ? Decimal(move.value) : maxDecimal(level.plus(move.value), 0);
    own.peak = maxDecimal(own.peak ?? level, next).toString();
    own.last = { value: next.toString(), at: toIso(move.createdAt) };
    level = next;
  }
  return { used: level, segments };
}

/** For `max` and `last`: each segment takes the highest or the latest of its other readings. */
async function readingsWithout(
  ctx: Context,
  event: UsageEvent,
  counter: Counter,
  isPeak: boolean,
): Promise<Without> {
  const { segment, value, timestamp, sequence, kind } = usageEvents;
  const others = othersOfCounter(ctx, event);
  // Setting a peak by hand replaces all that came before.
  const sinceSet = sql`${sequence} >= (select coalesce(max(sequence), 0) from ${usageEvents} where ${others} and ${kind} = 'set')`;
  const readings = await ctx.db
    .selectDistinctOn([segment], { segment, value, timestamp, sequence })
    .from(usageEvents)
    .where(and(others, isPeak ? sinceSet : undefined))
    .orderBy(segment, ...(isPeak ? [desc(value)] : [desc(timestamp), desc(sequence)]));

  const segments = emptied(counter.segments);
  for (const reading of readings) {
    const last = { value: reading.value, at: toIso(reading.timestamp) };
    Object.assign(segments[reading.segment] as Segment, isPeak ? { peak: reading.value } : { last });
  }
  if (isPeak)
    return { segments, used: readings.reduce((peak, reading) => maxDecimal(peak, reading.value), ZERO) };
  const latest = readings
    .sort((first, second) => +first.timestamp - +second.timestamp || first.sequence - second.sequence)
    .at(-1);
  return { segments, used: Decimal(latest?.value ?? 0), lastAt: latest?.timestamp.getTime() ?? null };
}

/** A value that was counted in this event's segment passes to that of its next event, if it has one. */
async function membersWithout(ctx: Context, event: UsageEvent, counter: Counter): Promise<Without> {
  const [next] = await ctx.db
    .select()
    .from(usageEvents)
    .where(and(othersOfCounter(ctx, event), eq(usageEvents.member, event.member ?? '')))
    .orderBy(usageEvents.timestamp, usageEvents.sequence)
    .limit(1);
  const segments = { ...counter.segments };
  const wasFirst = !next || (+event.timestamp - +next.timestamp || event.sequence - next.sequence) < 0;
  if (!wasFirst || counter.used.eq(ZERO)) return { used: counter.used };

  segments[event.segment] = withUnits(segments[event.segment] as Segment, ONE.neg());
  if (next) segments[next.segment] = withUnits(segments[next.segment] as Segment, ONE);
  return { segments, used: next ? counter.used : counter.used.minus(ONE) };
}

async function counterWithout(
  ctx: Context,
  event: UsageEvent,
  feature: Feature,
): Promise<Without & { before: Decimal }> {
  const { key, type, aggregation } = feature;
  const entity = event.perEntity ? (event.entity ?? '') : '';
  const counter = emptyCounter({ customer: event.customerId, feature: key, window: event.window, entity });
  await readCounters(ctx, [counter]);
  const before = counter.used;

  if (addsUp(feature)) return { before, used: before.minus(event.delta) };
  if (type === 'gauge') return { before, ...(await gaugeWithout(ctx, event, counter)) };
  if (aggregation === 'unique_count') return { before, ...(await membersWithout(ctx, event, counter)) };
  return { before, ...(await readingsWithout(ctx, event, counter, aggregation === 'max')) };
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
  const { counter } = onlyItem(batch);
  answerOf(decideAll(batch)[0]);
  if (without.lastAt !== undefined) counter.lastAt = without.lastAt;
  if (without.segments) counter.segments = without.segments;
  await saveBatch(ctx, batch);
  await ctx.db.update(usageEvents).set({ voidedAt: ctx.now }).where(namedEvent(ctx, event));
  return { ...event, voidedAt: ctx.now };
}
