// Holds each charge at what release 1.0.0 billed, whatever today's rules would make of the same facts.
import type { Charge } from '@/lib/billing/charge';
import { type ChargeEntry, totalOf } from '@/lib/billing/entries';
import type { PeriodFacts, SpendCap } from '@/lib/billing/facts';
import type { CounterReading, MeteredPeriod } from '@/lib/billing/period-usage';
import { ratePeriod } from '@/lib/billing/rate-period';
import { groupBy } from '@/lib/core/group-by';
import type { BilledUsage } from './arrears';

export type Inherited = NonNullable<PeriodFacts['inherited']>;
type Offsets = Inherited['offsets'];

interface Billed {
  usage: BilledUsage[];
  /** On every other charge that has been billed. */
  entries: ChargeEntry[];
  /** The key of the span whose usage has not been. */
  openSpan: string | undefined;
}

function withoutSegment({ feature, segments }: CounterReading, key: string | undefined): CounterReading {
  return { feature, segments: Object.fromEntries(Object.entries(segments).filter(([own]) => own !== key)) };
}

/** The offsets with which these counters give what was billed, and then the usage that is in flight. */
function offsetsOn(period: MeteredPeriod, spendCaps: SpendCap[], { usage, entries }: Billed): Offsets {
  const rateWith = (offsets: Offsets): Map<string, Charge> => {
    const inherited = { ...(period.facts.inherited as Inherited), offsets };
    const charges = ratePeriod({ ...period, facts: { ...period.facts, inherited } }, spendCaps);
    return new Map(charges.map((charge) => [charge.key, charge]));
  };
  const plain = rateWith({});
  const offsets: Offsets = {};
  for (const { key, entries: own } of usage)
    offsets[key] = { amount: totalOf(own).amount - (plain.get(key)?.amount ?? 0), discount: 0 };

  // The discount is matched at the amounts that were billed, so that late usage still gets its period's coupon.
  const asBilled = rateWith(offsets);
  const byCharge = groupBy([...entries, ...usage.flatMap((one) => one.entries)], ({ charge }) => charge);
  const isTrueUpBilled = period.facts.end !== null && asBilled.has('true_up');
  for (const key of new Set([
    ...Object.keys(offsets),
    ...byCharge.keys(),
    ...(isTrueUpBilled ? ['true_up'] : []),
  ])) {
    const discount = totalOf(byCharge.get(key) ?? []).discount - (asBilled.get(key)?.discount ?? 0);
    const inFlight = usage.find((one) => one.key === key)?.inFlight ?? 0;
    offsets[key] = { amount: (offsets[key]?.amount ?? 0) + inFlight, discount };
  }
  return offsets;
}

/** Usage that has not been billed yet is left to today's rules, so a charge that goes on is matched without it. */
export function findOffsets(period: MeteredPeriod, spendCaps: SpendCap[], billed: Billed): Offsets {
  const offsets = offsetsOn(period, spendCaps, billed);
  const goingOn = billed.usage.filter(({ goesOn }) => goesOn);
  if (goingOn.length > 0) {
    const counters = period.counters.map((counter) => withoutSegment(counter, billed.openSpan));
    const soFar = offsetsOn({ ...period, counters }, spendCaps, billed);
    for (const { key } of goingOn) offsets[key] = soFar[key] as Offsets[string];
  }
  return Object.fromEntries(
    Object.entries(offsets).filter(([, { amount, discount }]) => amount !== 0 || discount !== 0),
  );
}
