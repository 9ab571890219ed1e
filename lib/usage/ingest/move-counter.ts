// What one event does to its counter.
import { unitsRequested } from '@/lib/billing/entitlements';
import { rate } from '@/lib/billing/rating';
import { Decimal, maxDecimal, ONE, ZERO } from '@/lib/core/decimal';
import { toIso } from '@/lib/core/time';
import { type CounterPart, DEFAULT_PRICE_KEY, priceKeyFor } from '@/lib/core/usage';
import { memberKey } from './batch-reads';
import type { ResolvedUsage } from './resolve';
import type { UsageBatch } from './batch';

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

/** The counter's part for the request's span, once `units` more have been used that no grant covers. */
export function partAfter({ now }: UsageBatch, usage: ResolvedUsage, units: Decimal): CounterPart {
  const { counter, meter, spanKey } = usage;
  const part = counter.parts[spanKey] ?? {};
  if (meter.feature.type === 'gauge') {
    const level = counter.used.plus(units);
    const peak = maxDecimal(part.gauge?.peak ?? counter.used, level).toString();
    return { ...part, gauge: { peak, level: level.toString(), since: part.gauge?.since ?? toIso(now) } };
  }
  const priceKey = priceKeyOf(usage);
  return {
    ...part,
    units: { ...part.units, [priceKey]: units.plus(part.units?.[priceKey] ?? ZERO).toString() },
  };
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
