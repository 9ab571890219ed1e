// What release 1.0.0 would bill for a period's usage. Its arithmetic is kept here, without the wording of its lines.
import { Decimal, maxDecimal, minDecimal, sumDecimals, ZERO } from '@/lib/core/decimal';
import { rate } from '@/lib/billing/rating';
import { DEFAULT_PRICE_KEY, periodKeyOf, priceKeyFor } from '@/lib/billing/segments';
import { roundAmount } from '@/lib/core/money';
import type { Price } from '@/lib/core/pricing';
import { toIso } from '@/lib/core/time';
import type { OldCounter, OldMeter } from './old-shapes';
import type { Span } from './timeline';

const QUANTITY_PLACES = 6;

export interface SpanCharge {
  span: Span;
  feature: string;
  /** The feature and the price key. */
  key: string;
  /** How the description of its line begins. */
  label: string;
  planVersionId: string;
  amount: number;
}

/** Where a counter stood as the period began, as the span began, and as the span ended. */
type Marks = [Decimal, Decimal, Decimal];

function meteredMarks({ parts }: OldCounter, span: Span, priceKey?: string): Marks {
  const sumWhere = (counts: (key: string) => boolean): Decimal =>
    sumDecimals(
      Object.entries(parts)
        .filter(([key]) => counts(key))
        .flatMap(([, { units = {} }]) => (priceKey ? (units[priceKey] ?? 0) : Object.values(units))),
    );
  return [
    sumWhere((key) => key < periodKeyOf(span.key)),
    sumWhere((key) => key < span.key),
    sumWhere((key) => key <= span.key),
  ];
}

function gaugeMarks({ parts }: OldCounter, span: Span): Marks {
  const period = periodKeyOf(span.key);
  const moves = Object.entries(parts).flatMap(([key, { gauge }]) => (gauge ? [{ key, ...gauge }] : []));
  const opening = moves
    .filter(({ key, since }) => key < period && since <= toIso(span.startsAt))
    .sort((first, second) => first.since.localeCompare(second.since) || first.key.localeCompare(second.key))
    .at(-1);
  const peakWhere = (counts: (key: string) => boolean): Decimal =>
    moves
      .filter(({ key }) => periodKeyOf(key) === period && counts(key))
      .reduce((peak, move) => maxDecimal(peak, move.peak), Decimal(opening?.level ?? 0));
  const beforeSpan = span.step === 0 ? ZERO : peakWhere((key) => key < span.key);
  return [ZERO, beforeSpan, peakWhere((key) => key <= span.key)];
}

function share(units: Decimal, part: Decimal, whole: Decimal): Decimal {
  if (whole.eq(ZERO)) return ZERO;
  return part.eq(whole) ? units : units.times(part).div(whole).round(QUANTITY_PLACES);
}

/** The overage that the period would already have had under this span's allowance, and what the span adds. */
function overageOf(counter: OldCounter, span: Span, meter: OldMeter, priceKey: string): [Decimal, Decimal] {
  const isGauge = meter.type === 'gauge';
  if (isGauge && priceKey !== DEFAULT_PRICE_KEY) return [ZERO, ZERO];
  const all = isGauge ? gaugeMarks(counter, span) : meteredMarks(counter, span);
  const own = isGauge ? all : meteredMarks(counter, span, priceKey);
  const beyond = (units: Decimal): Decimal => maxDecimal(units.minus(meter.limit ?? units), 0);
  return [
    share(beyond(all[1]).minus(beyond(all[0])), own[1].minus(own[0]), all[1].minus(all[0])),
    share(beyond(all[2]).minus(beyond(all[1])), own[2].minus(own[1]), all[2].minus(all[1])),
  ];
}

function rateFeature(
  span: Span,
  feature: string,
  counters: OldCounter[],
  earlier: SpanCharge[],
): SpanCharge[] {
  const meter = span.meters[feature];
  if (!meter?.pricing) return [];
  const { price: usual, priceBy, plan } = meter.pricing;
  const special = Object.entries(priceBy?.prices ?? {}).map(([value, price]): [string, string, Price] => [
    priceKeyFor(value),
    `${meter.name}, ${value}`,
    price,
  ]);
  const rows: [string, string, Price][] = [[DEFAULT_PRICE_KEY, meter.name, usual], ...special];
  let waived = sumDecimals(counters.map(({ parts }) => parts[span.key]?.waived ?? 0));

  return rows.map(([priceKey, label, price]) => {
    const key = `${feature}${priceKey}`;
    const each = counters.map((counter) => overageOf(counter, span, meter, priceKey));
    const start = sumDecimals(each.map(([before]) => before));
    const end = start.plus(sumDecimals(each.map(([, added]) => added)));
    const before = span.step === 0 ? 0 : rate(price, maxDecimal(start, 0)).amount;
    const cost = rate(price, maxDecimal(end, 0)).amount - before;

    // A volume price that fell gave back only what the same price had charged.
    const returnable = earlier.filter((other) => other.key === key && other.planVersionId === plan.versionId);
    const floor = sumDecimals(returnable.map(({ amount }) => -amount));
    const spared = minDecimal(waived, Math.max(cost, 0));
    waived = waived.minus(spared);
    const amount = roundAmount(maxDecimal(Decimal(cost).minus(spared), floor));
    return { span, feature, key, label: `${label} (`, planVersionId: plan.versionId, amount };
  });
}

/** For one period's spans, in order. */
export function rateSpans(spans: Span[], counters: OldCounter[]): SpanCharge[] {
  const charges: SpanCharge[] = [];
  for (const span of spans) {
    for (const feature of Object.keys(span.meters)) {
      const own = counters.filter((counter) => counter.feature === feature);
      charges.push(...rateFeature(span, feature, own, charges));
    }
  }
  return charges;
}
