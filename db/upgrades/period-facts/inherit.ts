// Sets a period's facts beside what was billed for it.
import { rateAdvance } from '@/lib/billing/advance-charges';
import { type ChargeEntry, totalOf } from '@/lib/billing/entries';
import type { PeriodFacts } from '@/lib/billing/facts';
import { sumAmounts } from '@/lib/core/money';
import { inheritTrueUp, inheritUsage } from './arrears';
import type { Counter } from './counters';
import { findOffsets, type Inherited } from './offsets';
import { rateSpans, type SpanCharge } from './old-rating';
import type { OldLine, OldTrueUp } from './old-shapes';
import type { Span } from './timeline';
import type { Upgrading } from './upgrading';

export interface BilledPeriod {
  key: string;
  facts: PeriodFacts;
  spans: Span[];
  counters: Counter[];
  lines: OldLine[];
  advance: ChargeEntry[];
  trueUp: OldTrueUp | null;
  committed: string;
  /** All that counts toward the commitment so far. Null if nothing was counted. */
  spent: number | null;
  /** Whether release 1.0.0 would have rated it again for the next invoice. */
  isInFlight: boolean;
}

export interface InheritedPeriod {
  facts: PeriodFacts & { inherited: Inherited };
  entries: ChargeEntry[];
  stale: boolean;
}

/** Waivers were stored as amounts. A cap at what the period came to gives them again. */
function spendCapOf(
  { customer }: Upgrading,
  { spans, counters }: BilledPeriod,
  rated: SpanCharge[],
): number | null {
  const cost = Math.max(sumAmounts(rated.map(({ amount }) => amount)), 0);
  const hasWaiver = counters.some(({ parts }) =>
    spans.some(({ key }) => Number(parts[key]?.waived ?? 0) > 0),
  );
  if (hasWaiver) return cost;
  return customer.spendCap === null ? null : Math.max(customer.spendCap, cost);
}

/** What counted toward the commitment, but is no charge of the period now. */
function spentElsewhere({ facts, spent }: BilledPeriod, usage: ChargeEntry[]): number {
  if (spent === null) return 0;
  const bought = rateAdvance(facts).flatMap(({ begun, inherited = [] }) => [...begun, ...inherited]);
  const advance = bought.filter(({ kind }) => kind === 'advance').map(({ amount }) => amount);
  return spent - sumAmounts(advance) - totalOf(usage).amount;
}

export function inheritPeriod(upgrading: Upgrading, period: BilledPeriod): InheritedPeriod {
  const { key, spans, counters, lines, committed, isInFlight } = period;
  const { spendCaps } = upgrading;
  const rated = rateSpans(spans, counters);
  const usage = inheritUsage(rated, { facts: period.facts, spendCaps, lines }).map((one) =>
    isInFlight ? one : { ...one, inFlight: 0 },
  );
  const usageEntries = usage.flatMap(({ entries }) => entries);
  const entries = [...period.advance, ...inheritTrueUp(period.trueUp, new Date(period.facts.start), lines)];

  const inherited: Inherited = {
    offsets: {},
    committed,
    spent: spentElsewhere(period, usageEntries),
    spendCap: spendCapOf(upgrading, period, rated),
    closed: period.facts.end !== null,
  };
  const facts = { ...period.facts, inherited };
  const openSpan = spans.find(({ isOpen }) => isOpen)?.key;
  const offsets = findOffsets({ key, facts, counters }, spendCaps, { usage, entries, openSpan });
  return {
    facts: { ...facts, inherited: { ...inherited, offsets } },
    entries: [...entries, ...usageEntries],
    stale: usage.some(({ inFlight }) => inFlight !== 0),
  };
}
