// One feature's usage in one period, added up over its counters: one for each holder or each day.
import { type Decimal, sumDecimals, ZERO } from '@/lib/core/decimal';
import { meterIn, openingTerms, type PeriodFacts } from './facts';
import {
  DEFAULT_PRICE_KEY,
  inOrder,
  periodKeyOf,
  type Segment,
  type Segments,
  type SegmentUsage,
  usageBySegment,
} from './segments';

const QUANTITY_PLACES = 6;

export interface CounterReading {
  feature: string;
  segments: Segments;
}

/** A period with all that it is rated from, apart from the customer's spend caps. */
export interface MeteredPeriod {
  key: string;
  facts: PeriodFacts;
  counters: CounterReading[];
}

export interface Quantities {
  used: Decimal;
  covered: Decimal;
  overage: Decimal;
}

/** A gauge is billed on its peak, which starts each period at the level that it was left at. */
function gaugeSegments(
  { key, facts }: MeteredPeriod,
  { feature, segments }: CounterReading,
): [string, Segment][] {
  const terms = openingTerms(facts);
  const all = inOrder(segments);
  const own = all.filter(([segmentKey]) => periodKeyOf(segmentKey) === key);
  const before = all.findLast((entry) => !own.includes(entry) && entry[1].from < terms.from && entry[1].last);
  const opening: Segment = {
    from: terms.from,
    limit: Object.hasOwn(facts.gaugeLimits, feature) ? (facts.gaugeLimits[feature] ?? null) : '0',
    priced: Boolean(meterIn(terms, feature)?.pricing),
    peak: before?.[1].last?.value ?? '0',
  };
  return [[`${key}/opening`, opening], ...own];
}

/** For each of the feature's counters, its segments in this period. */
export function usageInPeriod(period: MeteredPeriod, feature: string): SegmentUsage[][] {
  const isGauge = period.facts.terms.some((terms) => meterIn(terms, feature)?.type === 'gauge');
  return period.counters
    .filter((counter) => counter.feature === feature)
    .map((counter) => usageBySegment(isGauge ? gaugeSegments(period, counter) : inOrder(counter.segments)))
    .map((usage) => usage.filter(({ key }) => periodKeyOf(key) === period.key));
}

function share(units: Decimal, part: Decimal, whole: Decimal): Decimal {
  if (part.eq(whole)) return units;
  return whole.eq(ZERO) ? ZERO : units.times(part).div(whole).round(QUANTITY_PLACES);
}

/** Usage at different prices shares each allowance, and the grants, in proportion. */
export function quantitiesAt(counters: SegmentUsage[][], priceKey: string, priceKeys: string[]): Quantities {
  const unitsAtPrice = ({ segment: { units }, added }: SegmentUsage): Decimal => {
    if (priceKeys.length === 1 || !units) return priceKey === DEFAULT_PRICE_KEY ? added : ZERO;
    const own = Object.entries(units).filter(
      ([key]) => (priceKeys.includes(key) ? key : DEFAULT_PRICE_KEY) === priceKey,
    );
    return sumDecimals(own.map(([, value]) => value));
  };
  const each = counters.map((usage) => {
    const total = (read: (one: SegmentUsage) => Decimal): Decimal => sumDecimals(usage.map(read));
    const [used, overage] = [total(unitsAtPrice), total((one) => one.overage)];
    const excess = overage.plus(total((one) => one.covered));
    return {
      used,
      overage,
      excess,
      ownExcess: share(
        excess,
        used,
        total((one) => one.added),
      ),
    };
  });
  const total = (field: keyof (typeof each)[number]): Decimal => sumDecimals(each.map((one) => one[field]));
  const overage = share(total('ownExcess'), total('overage'), total('excess'));
  return { used: total('used'), covered: total('ownExcess').minus(overage), overage };
}
