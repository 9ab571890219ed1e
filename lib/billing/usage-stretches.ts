// Divides a period, for one feature, wherever something that bears on its price changes, and nowhere else. A change
// that touches something else then cannot alter what its usage costs.
import { sameJson } from '@/lib/core/same-json';
import { toIso } from '@/lib/core/time';
import { couponAt, couponBoundaries } from './coupon-cover';
import {
  type DatedTerms,
  meterIn,
  type MeterTerms,
  openingTerms,
  type PeriodFacts,
  type SpendCap,
} from './facts';
import { inForceAt, instantOf, type Position } from './position';

/** A part of the period with one price, allowance, plan, coupon and spend cap. */
export interface Stretch {
  from: Position;
  /** Null for the last, which also takes usage past the period's end, as in a pause. */
  until: Position | null;
  at: string;
  meter: MeterTerms | undefined;
  spendCap: number | null;
  /** Stretches that differ only in their spend cap share a charge, which this names. */
  charge: string;
  /** Stretches share a run for as long as their price stays. Tiers and bounds apply to a run as a whole. */
  run: number;
  /** Where its price or allowance gave way to another, if it has. */
  replacedFrom: Position | null;
}

const priceOf = (meter?: MeterTerms): unknown => [meter?.pricing?.price, meter?.pricing?.priceBy];
const allowanceOf = (meter?: MeterTerms): unknown => [meter?.limit, meter?.per, meter?.reset];

function samePriceAndAllowance(first?: MeterTerms, second?: MeterTerms): boolean {
  return (
    first === second || sameJson([priceOf(first), allowanceOf(first)], [priceOf(second), allowanceOf(second)])
  );
}

export function stretchesOf(facts: PeriodFacts, feature: string, spendCaps: SpendCap[]): Stretch[] {
  const opening = openingTerms(facts);
  const isGauge = facts.terms.some((terms) => meterIn(terms, feature)?.type === 'gauge');
  const couponCuts = isGauge ? [] : couponBoundaries(facts);
  const others = [...couponCuts, ...spendCaps.map(({ from }) => from)].filter(
    (from) => from > opening.from && (!facts.end || from < facts.end.from),
  );
  const cuts = [...new Set([...facts.terms.map(({ from }) => from), ...others])].sort();

  const stretches: Stretch[] = [];
  for (const from of cuts) {
    const terms = inForceAt(facts.terms, from) as DatedTerms;
    const meter = meterIn(terms, feature);
    const cap = inForceAt(spendCaps, from);
    const spendCap = cap ? cap.amount : (facts.inherited?.spendCap ?? null);
    const before = stretches.at(-1);

    const keepsTerms = before !== undefined && samePriceAndAllowance(before.meter, meter);
    const keepsCharge =
      keepsTerms &&
      before.meter?.pricing?.plan.key === meter?.pricing?.plan.key &&
      (isGauge || couponAt(facts, before.from) === couponAt(facts, from));
    if (keepsCharge && before.spendCap === spendCap) continue;

    if (before) before.until = from;
    if (!keepsTerms) for (const earlier of stretches) earlier.replacedFrom ??= from;
    const couponsPassed = couponCuts.filter((cut) => cut <= from).length;
    stretches.push({
      from,
      until: null,
      at: from === terms.from ? terms.at : toIso(instantOf(from)),
      meter,
      spendCap,
      charge: keepsCharge ? before.charge : `${facts.terms.indexOf(terms)}.${couponsPassed}`,
      run: before && sameJson(priceOf(before.meter), priceOf(meter)) ? before.run : stretches.length,
      replacedFrom: null,
    });
  }
  return stretches;
}
