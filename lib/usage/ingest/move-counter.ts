// What one event does to its counter.
import { unitsRequested } from '@/lib/billing/entitlements';
import { rate } from '@/lib/billing/rating';
import { DEFAULT_PRICE_KEY, inOrder, periodKeyOf, priceKeyFor, type Segment } from '@/lib/billing/segments';
import { Decimal, maxDecimal, minDecimal, ONE, ZERO } from '@/lib/core/decimal';
import { toIso } from '@/lib/core/time';
import type { Counter } from '../counters';
import type { Meter } from '../entitlements/meter';
import type { UsageBatch } from './batch';
import { memberKey } from './batch-reads';
import { addsUp, type ResolvedUsage } from './resolve';

const QUANTITY_PLACES = 6;

function countedValue(batch: UsageBatch, usage: ResolvedUsage): Decimal {
  const { feature, request, value } = usage;
  if (request.intent === 'check' || request.intent === 'settle') return value;
  if (feature.aggregation === 'unique_count') return batch.knownMembers.has(memberKey(usage)) ? ZERO : ONE;
  return feature.aggregation === 'count' ? ONE : value;
}

/** How far the request would move its counter. */
export function deltaOf(batch: UsageBatch, usage: ResolvedUsage): Decimal {
  const { request, feature, meter, counter, value, at } = usage;
  if (request.mode === 'set') return value.minus(counter.used);
  if (request.voids || feature.type === 'gauge')
    return value.lt(ZERO) ? maxDecimal(value, counter.used.neg()) : value;
  if (feature.aggregation === 'last' && at.getTime() < (counter.lastAt ?? 0)) return ZERO;
  const counted = countedValue(batch, usage);
  const units = feature.drawsFrom ? counted.times(feature.drawsFrom.rate).round(QUANTITY_PLACES) : counted;
  return unitsRequested(meter.feature.aggregation, counter.used, units);
}

function priceKeyOf({ meter, request }: ResolvedUsage): string {
  const priceBy = meter.allowance.pricing?.priceBy;
  const { properties } = request;
  if (!priceBy || !properties || !Object.hasOwn(properties, priceBy.property)) return DEFAULT_PRICE_KEY;
  const value = String(properties[priceBy.property]);
  return Object.hasOwn(priceBy.prices, value) ? priceKeyFor(value) : DEFAULT_PRICE_KEY;
}

export function withUnits(segment: Segment, units: Decimal, priceKey = DEFAULT_PRICE_KEY): Segment {
  return {
    ...segment,
    units: { ...segment.units, [priceKey]: units.plus(segment.units?.[priceKey] ?? ZERO).toString() },
  };
}

/** The counter's segment for this meter, under the meter's terms. */
export function segmentOf({ segments }: Counter, { segmentKey, segment: fresh, inForce }: Meter): Segment {
  const known = segments[segmentKey];
  if (!known || (known.limit === fresh.limit && known.priced === fresh.priced)) return known ?? fresh;
  // Editing the default plan begins no segment, and takes nothing back that it has given.
  const wasLarger = known.limit === null || (fresh.limit !== null && Decimal(known.limit).gt(fresh.limit));
  return !inForce && wasLarger ? known : { ...known, ...fresh };
}

/** The request's segment, once it has moved the counter by `delta`. */
export function segmentAfter(usage: ResolvedUsage, delta: Decimal, now: Date): Segment {
  const { counter, meter, value, at } = usage;
  const segment = segmentOf(counter, meter);
  if (meter.feature.type === 'gauge') {
    const level = counter.used.plus(delta);
    const peak = maxDecimal(segment.peak ?? counter.used, level).toString();
    return { ...segment, peak, last: { value: level.toString(), at: toIso(now) } };
  }
  if (meter.feature.aggregation === 'max')
    return { ...segment, peak: maxDecimal(segment.peak ?? 0, value).toString() };
  if (meter.feature.aggregation !== 'last') return withUnits(segment, delta, priceKeyOf(usage));
  const last = { value: value.toString(), at: toIso(at) };
  return segment.last && segment.last.at > last.at ? segment : { ...segment, last };
}

/** Takes units out of a segment, and what it has too few for out of the rest of its period, from the latest back. */
function takeUnits(usage: ResolvedUsage, ownKey: string, units: Decimal): void {
  const { segments } = usage.counter;
  const ownPrice = priceKeyOf(usage);
  const others = inOrder(segments).flatMap(([key]) => (periodKeyOf(key) === periodKeyOf(ownKey) ? key : []));
  let left = units;
  for (const key of new Set([ownKey, ...others.reverse()])) {
    for (const priceKey of new Set([ownPrice, ...Object.keys(segments[key]?.units ?? {})])) {
      const segment = segments[key] as Segment;
      const taken = minDecimal(left, segment.units?.[priceKey] ?? ZERO);
      if (taken.lte(ZERO)) continue;
      segments[key] = withUnits(segment, taken.neg(), priceKey);
      left = left.minus(taken);
    }
  }
  // Resetting a counter that outlives the period gives its allowance back, and credits no earlier period.
  if (left.gt(ZERO)) segments[ownKey] = withUnits(segments[ownKey] as Segment, left.neg(), ownPrice);
}

/** An operator's change may lower what earlier segments hold. A reading that is voided is left to `void.ts`. */
export function correctSegments(usage: ResolvedUsage, delta: Decimal, now: Date): void {
  const { counter, meter, request, value } = usage;
  const { segments } = counter;
  counter.paidEarlier = null;
  if (request.voids) {
    if (addsUp(meter.feature)) takeUnits(usage, request.voids.segment, delta.neg());
    return;
  }
  const isFall = delta.lt(ZERO) && (addsUp(meter.feature) || meter.feature.aggregation === 'unique_count');
  segments[meter.segmentKey] = segmentAfter(usage, isFall ? ZERO : delta, now);
  if (isFall) takeUnits(usage, meter.segmentKey, delta.neg());
  if (meter.feature.aggregation !== 'max') return;
  for (const [key, segment] of Object.entries(segments)) {
    if (periodKeyOf(key) === periodKeyOf(meter.segmentKey) && value.lt(segment.peak ?? 0))
      segments[key] = { ...segment, peak: value.toString() };
  }
}

/** A unique count has each value in the segment of its earliest event, whichever arrived first. */
export function placeMember({ knownMembers }: UsageBatch, usage: ResolvedUsage): void {
  const { counter, meter, at } = usage;
  const known = knownMembers.get(memberKey(usage));
  if (known && known.at <= at.getTime()) return;
  knownMembers.set(memberKey(usage), { segment: meter.segmentKey, at: at.getTime() });
  if (!known || !usage.isOutOfOrder) return;
  counter.segments[known.segment] = withUnits(counter.segments[known.segment] as Segment, ONE.neg());
  counter.segments[meter.segmentKey] = withUnits(segmentOf(counter, meter), ONE);
}

/** Refuses usage that no invoice could hold. Looking a digit ahead, it need only look when the count gains one. */
export function assertBillable({ meter, counter }: ResolvedUsage, delta: Decimal): void {
  const { pricing } = meter.allowance;
  if (!pricing) return;
  const used = counter.used.plus(delta);
  if (used.e <= counter.used.e && counter.eventCount > 0) return;
  const nextDigit = Decimal(10).pow(Math.max(used.e, 0) + 1);
  for (const price of [pricing.price, ...Object.values(pricing.priceBy?.prices ?? {})])
    rate(price, nextDigit);
}
