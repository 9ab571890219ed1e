// What a spend cap has waived of one feature in a period. Any of the feature's counters may hold a part of it.
import type { CounterReading, RatedSpan } from '@/lib/billing/overage';
import { ratePeriod, type UsageCharge } from '@/lib/billing/usage-charges';
import { sumAmounts } from '@/lib/core/money';
import type { CounterParts } from '@/lib/core/usage';
import type { Counter } from './counters';
import { type PeriodSpend, spentIn } from './ingest/period-spend';

const totalOf = (charges: UsageCharge[]): number => sumAmounts(charges.map(({ amount }) => amount));

const waivedBy = ({ parts }: CounterReading, spanKey: string): number => Number(parts[spanKey]?.waived ?? 0);

const waivedIn = (counters: CounterReading[], spanKey: string): number =>
  sumAmounts(counters.map((counter) => waivedBy(counter, spanKey)));

function withWaiver(parts: CounterParts, spanKey: string, waived: number): CounterParts {
  const { waived: _earlier, ...part } = parts[spanKey] ?? {};
  return { ...parts, [spanKey]: waived > 0 ? { ...part, waived: String(waived) } : part };
}

export function hasWaiver({ spans, counters }: PeriodSpend, feature: string): boolean {
  const own = counters.filter((counter) => counter.feature === feature);
  return spans.some(({ key }) => waivedIn(own, key) > 0);
}

/** The span's waiver that brings the period closest to `target`. */
function waiverFor(period: PeriodSpend, feature: string, span: RatedSpan, target: number): number {
  const unwaived = period.counters.map((counter) =>
    counter.feature === feature && waivedBy(counter, span.key) > 0
      ? { ...counter, parts: withWaiver(counter.parts, span.key, 0) }
      : counter,
  );
  const charges = ratePeriod(period.spans, unwaived);
  const waivable = charges.filter(
    (charge) => charge.span === span && charge.feature === feature && charge.amount > 0,
  );
  return Math.max(Math.min(totalOf(charges) - target, totalOf(waivable)), 0);
}

/** A waiver grows on the first of the counters, and shrinks on each in turn. Answers with those that changed. */
function setWaiver(counters: Counter[], spanKey: string, waived: number): Counter[] {
  let difference = waived - waivedIn(counters, spanKey);
  const changed: Counter[] = [];
  for (const counter of counters) {
    const held = waivedBy(counter, spanKey);
    const change = Math.max(difference, -held);
    if (change === 0) continue;
    counter.parts = withWaiver(counter.parts, spanKey, held + change);
    difference -= change;
    changed.push(counter);
  }
  return changed;
}

/** A counter that has moved in one span, and what its period cost before that. */
export interface Move {
  counter: Counter;
  spanKey: string;
  before: number;
}

/**
 * Waives whatever the move costs beyond the cap, and answers with the counters that this changed. That is settled as
 * usage arrives, so that a later change of the cap neither forgives what was within it nor bills what was not. A cost
 * that falls undoes waivers first.
 */
export function settleWaivers(
  period: PeriodSpend,
  { counter, spanKey, before }: Move,
  spendCap: number | null,
): Counter[] {
  const { feature } = counter;
  const after = spentIn(period);
  const target = Math.max(before, Math.min(after, spendCap ?? after));
  if (after <= target && !hasWaiver(period, feature)) return [];

  const others = period.counters.filter((other) => other.feature === feature && other !== counter);
  // The counter runs on through the period, so usage in one span can move the cost of those after it.
  const own = period.spans.filter(({ key }) => key === spanKey);
  const rest = period.spans.filter(({ key }) => key !== spanKey).reverse();
  return [...own, ...rest].flatMap((span) =>
    setWaiver([counter, ...others], span.key, waiverFor(period, feature, span, target)),
  );
}
