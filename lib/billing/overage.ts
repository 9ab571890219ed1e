// How many units of a span's usage lie beyond its allowance.
import { Decimal, maxDecimal, sumDecimals } from '@/lib/core/decimal';
import { toIso } from '@/lib/core/time';
import { type CounterParts, DEFAULT_PRICE_KEY, type MeterTerms, periodKeyOf } from '@/lib/core/usage';

const QUANTITY_PLACES = 6;

export interface RatedSpan {
  key: string;
  step: number;
  startsAt: Date;
  endsAt: Date;
  meters: Record<string, MeterTerms>;
}

export interface CounterReading {
  feature: string;
  parts: CounterParts;
}

export interface Overage {
  /** All that the span used, apart from what grants covered. */
  used: Decimal;
  /** The overage that the period would already have had under this span's allowance. */
  start: Decimal;
  added: Decimal;
}

/** Where a counter stood as the period began, as the span began, and as the span ended. */
type Marks = [Decimal, Decimal, Decimal];

function meteredMarks(parts: CounterParts, span: string, priceKey?: string): Marks {
  const sumWhere = (counts: (key: string) => boolean): Decimal =>
    sumDecimals(
      Object.entries(parts)
        .filter(([key]) => counts(key))
        .flatMap(([, { units = {} }]) => (priceKey ? (units[priceKey] ?? 0) : Object.values(units))),
    );
  const period = periodKeyOf(span);
  return [sumWhere((key) => key < period), sumWhere((key) => key < span), sumWhere((key) => key <= span)];
}

/** A gauge is billed on its peak, which starts each period at the level that it was left at. */
function gaugeMarks(parts: CounterParts, span: RatedSpan): Marks {
  const period = periodKeyOf(span.key);
  const moves = Object.entries(parts).flatMap(([key, { gauge }]) => (gauge ? [{ key, ...gauge }] : []));
  const inPeriod = moves.filter(({ key }) => periodKeyOf(key) === period);
  const opening = moves
    .filter(({ key, since }) => key < period && since <= toIso(span.startsAt))
    .sort((first, second) => first.since.localeCompare(second.since) || first.key.localeCompare(second.key))
    .at(-1);
  const peakWhere = (counts: (key: string) => boolean): Decimal =>
    inPeriod
      .filter(({ key }) => counts(key))
      .reduce((peak, move) => maxDecimal(peak, move.peak), Decimal(opening?.level ?? 0));
  const beforeSpan = span.step === 0 ? Decimal(0) : peakWhere((key) => key < span.key);
  return [Decimal(0), beforeSpan, peakWhere((key) => key <= span.key)];
}

function share(units: Decimal, part: Decimal, whole: Decimal): Decimal {
  if (whole.eq(0)) return Decimal(0);
  return part.eq(whole) ? units : units.times(part).div(whole).round(QUANTITY_PLACES);
}

function counterOverage(span: RatedSpan, meter: MeterTerms, parts: CounterParts, priceKey: string): Overage {
  const isGauge = meter.type === 'gauge';
  const all = isGauge ? gaugeMarks(parts, span) : meteredMarks(parts, span.key);
  const own = isGauge ? all : meteredMarks(parts, span.key, priceKey);
  const beyond = (units: Decimal): Decimal => maxDecimal(units.minus(meter.limit ?? units), 0);
  const earlier = beyond(all[1]).minus(beyond(all[0]));
  const added = beyond(all[2]).minus(beyond(all[1]));
  // Usage at different prices shares the allowance in proportion.
  return {
    used: isGauge ? own[2] : own[2].minus(own[1]),
    start: share(earlier, own[1].minus(own[0]), all[1].minus(all[0])),
    added: share(added, own[2].minus(own[1]), all[2].minus(all[1])),
  };
}

/** Each counter (of one entity, or of one day) has an allowance of its own. Their overage is priced as one. */
export function overageIn(
  span: RatedSpan,
  meter: MeterTerms,
  counters: CounterReading[],
  priceKey: string,
): Overage {
  const counted = meter.type === 'gauge' && priceKey !== DEFAULT_PRICE_KEY ? [] : counters;
  const each = counted.map(({ parts }) => counterOverage(span, meter, parts, priceKey));
  return {
    used: sumDecimals(each.map(({ used }) => used)),
    start: sumDecimals(each.map(({ start }) => start)),
    added: sumDecimals(each.map(({ added }) => added)),
  };
}
