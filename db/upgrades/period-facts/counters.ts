// Turns the parts of a customer's counters into segments.
import type { Rollover } from '@/lib/billing/grants';
import { BEGINNING, laterPosition, type Position, positionAt, positionBefore } from '@/lib/billing/position';
import {
  DEFAULT_PRICE_KEY,
  drawnIn,
  inOrder,
  periodKeyOf,
  priceKeyFor,
  type Segment,
  type Segments,
  unitsIn,
} from '@/lib/billing/segments';
import { NO_SUBSCRIPTION } from '@/lib/billing/windows';
import { type Decimal, minDecimal, sumDecimals, ZERO } from '@/lib/core/decimal';
import { groupBy } from '@/lib/core/group-by';
import { toIso } from '@/lib/core/time';
import { termsOf } from './catalog';
import { limitWithoutSubscription } from './limits';
import type { CounterPart, EventTotal, OldCounter, OldMeter, OldSpan } from './old-shapes';
import { oldMetersOf, pricedAsBefore, type Span } from './timeline';
import type { Upgrading } from './upgrading';

export interface Counter extends OldCounter {
  segments: Segments;
  rollover: Rollover | null;
}

type SpanTerms = Pick<OldMeter, 'limit' | 'pricing'> & { from: Position };

/** The key of a window on a calendar ends with its start. */
export function windowStart(window: string): Date | null {
  return window.endsWith('Z') ? new Date(window.slice(window.lastIndexOf('/') + 1)) : null;
}

function termsIn(meters: OldSpan['meters'], feature: string, from: Position): SpanTerms {
  const meter = Object.hasOwn(meters, feature) ? meters[feature] : undefined;
  return { from, limit: meter ? meter.limit : null, pricing: meter?.pricing ?? null };
}

/** Its key holds the last boundary of any subscription before it, or else the epoch. */
function termsWithoutSubscription(
  upgrading: Upgrading,
  { feature, window }: OldCounter,
  key: string,
): SpanTerms {
  const since = new Date(key.slice(NO_SUBSCRIPTION.length + 1));
  const limit = limitWithoutSubscription(upgrading, feature, windowStart(window) ?? since);
  // It must sort before any segment that is still to come, and before a period that opened at the same instant.
  const from = positionBefore(since.getTime() === 0 ? BEGINNING : positionAt(since));
  return { from, limit, pricing: null };
}

/** Usage that reached the next period before its renewal did. */
function termsToCome(upgrading: Upgrading, feature: string, key: string): SpanTerms {
  const subscription = upgrading.customer.subscriptions.find(({ id }) => key.startsWith(`${id}/`));
  if (!subscription) return termsIn({}, feature, BEGINNING);
  const { scheduledChange, currentPeriodEnd: start } = subscription;
  const terms = termsOf(upgrading.catalog, scheduledChange ?? subscription);
  const priced = pricedAsBefore(terms, { held: {}, trial: false, shifts: {} });
  return termsIn(oldMetersOf(upgrading, subscription, priced, start), feature, positionAt(start));
}

function spanTerms(
  upgrading: Upgrading,
  counter: OldCounter,
  key: string,
  span: Span | undefined,
): SpanTerms {
  if (span) return termsIn(span.meters, counter.feature, span.from);
  if (periodKeyOf(key) === NO_SUBSCRIPTION) return termsWithoutSubscription(upgrading, counter, key);
  return termsToCome(upgrading, counter.feature, key);
}

/** A part left out what grants covered, and a void could move units from one part to another. */
function unitsByPrice(totals: EventTotal[], { pricing }: SpanTerms): Record<string, string> {
  const priceBy = pricing?.priceBy;
  const byPrice = groupBy(totals, ({ properties }) => {
    const value = priceBy && properties?.[priceBy.property];
    return value && Object.hasOwn(priceBy.prices, value) ? priceKeyFor(value) : DEFAULT_PRICE_KEY;
  });
  return Object.fromEntries(
    [...byPrice].map(([key, own]) => [key, sumDecimals(own.map(({ units }) => units)).toString()]),
  );
}

interface Counted {
  aggregation: string | null | undefined;
  /** An operator set the counter, so its events' values no longer give it. */
  wasSet: boolean;
}

function readingOf(
  { aggregation, wasSet }: Counted,
  part: CounterPart,
  totals: EventTotal[],
  terms: SpanTerms,
): Pick<Segment, 'units' | 'peak' | 'last'> {
  const { gauge } = part;
  if (gauge) return { peak: gauge.peak, last: { value: gauge.level, at: gauge.since } };
  const [total] = totals;
  if (!total) return { units: part.units };
  if (aggregation === 'max' && !wasSet) return { peak: total.peak ?? undefined };
  if (aggregation === 'last')
    return total.last && total.lastAt ? { last: { value: total.last, at: toIso(total.lastAt) } } : {};
  if (aggregation === 'unique_count' && !wasSet) return { units: { [DEFAULT_PRICE_KEY]: total.firstSeen } };
  return { units: unitsByPrice(totals, terms) };
}

/** From how far each segment moved the counter. Setting a peak by hand lowers those before it. */
function withPeaks(segments: Segments): Segments {
  let level = sumDecimals(Object.values(segments).map(unitsIn));
  let peak: Decimal = level;
  const peaks = inOrder(segments)
    .reverse()
    .map(([key, segment]) => {
      peak = minDecimal(peak, level);
      level = level.minus(unitsIn(segment));
      return [key, { ...segment, units: undefined, peak: peak.toString() }];
    });
  return Object.fromEntries(peaks);
}

function joinedDraws({ draws = [] }: CounterPart): Segment['draws'] {
  return [...groupBy(draws, ({ grantId }) => grantId)]
    .map(([grantId, own]) => ({ grantId, units: sumDecimals(own.map(({ units }) => units)) }))
    .filter(({ units }) => units.gt(ZERO))
    .map(({ grantId, units }) => ({ grantId, units: units.toString() }));
}

const counterId = ({ feature, window, entity }: Pick<OldCounter, 'feature' | 'window' | 'entity'>): string =>
  `${feature} ${window} ${entity}`;

export function convertCounters(upgrading: Upgrading, spans: Map<string, Span>): Counter[] {
  const { customer, catalog } = upgrading;
  const totalsByCounter = groupBy(customer.eventTotals, counterId);

  return customer.counters.map((counter) => {
    const totals = totalsByCounter.get(counterId(counter)) ?? [];
    const bySegment = groupBy(totals, ({ segment }) => segment);
    const counted = {
      aggregation: catalog.features.get(counter.feature)?.aggregation,
      wasSet: totals.some(({ wasSet }) => wasSet),
    };
    const start = windowStart(counter.window);

    const segments: Segments = {};
    for (const key of new Set([...Object.keys(counter.parts), ...bySegment.keys()])) {
      const part = counter.parts[key] ?? {};
      const terms = spanTerms(upgrading, counter, key, spans.get(key));
      segments[key] = {
        from: start ? laterPosition(terms.from, positionAt(start)) : terms.from,
        limit: terms.limit,
        priced: terms.pricing !== null,
        ...readingOf(counted, part, bySegment.get(key) ?? [], terms),
        draws: part.draws && joinedDraws(part),
        inherited: {},
      };
    }
    const isSetPeak = counted.aggregation === 'max' && counted.wasSet;
    return { ...counter, segments: isSetPeak ? withPeaks(segments) : segments, rollover: null };
  });
}

export const coveredIn = ({ segments }: Counter): Decimal =>
  sumDecimals(Object.values(segments).map(drawnIn));

/** The counters that each period is rated from, by its key. A gauge carries its level into every period. */
export function countersByPeriod({ catalog }: Upgrading, counters: Counter[]): (key: string) => Counter[] {
  const isGauge = ({ feature }: Counter): boolean => catalog.features.get(feature)?.type === 'gauge';
  const gauges = counters.filter(isGauge);
  const placed = counters
    .filter((counter) => !isGauge(counter))
    .flatMap((counter) =>
      [...new Set(Object.keys(counter.segments).map(periodKeyOf))].map((key) => ({ key, counter })),
    );
  const groups = groupBy(placed, ({ key }) => key);
  return (key) => [...gauges, ...(groups.get(key) ?? []).map(({ counter }) => counter)];
}
