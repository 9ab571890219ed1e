// Usage is counted per segment: a stretch of time in which none of the customer's facts changed. A segment keeps its
// own sum, peak or last reading, so the order in which its events arrive never matters.
import { Decimal, maxDecimal, minDecimal, sumDecimals, ZERO } from '@/lib/core/decimal';
import { compareText, instantOf, type Position, revisionOf } from './position';

/** Units that one grant covered. */
export interface GrantDraw {
  grantId: string;
  units: string;
}

/** What one counter gained in one segment. */
export interface Segment {
  from: Position;
  /** The allowance that was in force, from every source. Null is unlimited. */
  limit: string | null;
  /** Whether usage beyond it had a price. */
  priced: boolean;
  /** By price key, for a sum or a count. A unique count has the values that first came in this segment. */
  units?: Record<string, string>;
  /** For `max`, and for a gauge. */
  peak?: string;
  /** For `last`, and a gauge's level. */
  last?: { value: string; at: string };
  /** A cache of what `allocateGrants` derives. */
  draws?: GrantDraw[];
  /** Release 1.0.0 ended no segment for a grant. These began or expired within this one, and give it at most so much. */
  inherited?: Record<string, string>;
}

/** By segment key. */
export type Segments = Record<string, Segment>;

export const DEFAULT_PRICE_KEY = '*';

/** Prefixed, so that no value of a property can be taken for the default or for a built-in key. */
export function priceKeyFor(propertyValue: string): string {
  return `=${propertyValue}`;
}

/** Short, since every event stores it. */
export function segmentKey(periodKey: string, from: Position): string {
  return `${periodKey}/${instantOf(from).getTime().toString(36)}.${revisionOf(from)}`;
}

export function periodKeyOf(segment: string): string {
  return segment.slice(0, segment.lastIndexOf('/'));
}

export function inOrder(segments: Segments): [string, Segment][] {
  return Object.entries(segments).sort(
    ([firstKey, first], [secondKey, second]) =>
      compareText(first.from, second.from) || compareText(firstKey, secondKey),
  );
}

export const unitsIn = ({ units = {} }: Segment): Decimal => sumDecimals(Object.values(units));

export const drawnIn = ({ draws = [] }: Segment): Decimal => sumDecimals(draws.map(({ units }) => units));

/** Where a segment's usage went. What is neither included, covered nor overage was served without a price. */
export interface SegmentUsage {
  key: string;
  segment: Segment;
  /** How far it moved the counter. A last reading can move it down. */
  added: Decimal;
  included: Decimal;
  covered: Decimal;
  overage: Decimal;
}

/** Follows one counter through its segments, in order. */
export class CounterWalk {
  /** What counts against the allowance. Units that were paid for, as overage or by a grant, do not. */
  consumed = ZERO;
  private overage = ZERO;
  private total = ZERO;
  private lastAt = '';

  private addedBy(segment: Segment): Decimal {
    const { peak, last } = segment;
    if (peak !== undefined) return maxDecimal(peak, this.total).minus(this.total);
    if (!last) return unitsIn(segment);
    return last.at >= this.lastAt ? Decimal(last.value).minus(this.total) : ZERO;
  }

  /** What the next segment would use beyond its allowance. */
  excessOf(segment: Segment): Decimal {
    if (segment.limit === null) return ZERO;
    const room = maxDecimal(Decimal(segment.limit).minus(this.consumed), ZERO);
    return maxDecimal(this.addedBy(segment).minus(room), ZERO);
  }

  take(key: string, segment: Segment): SegmentUsage {
    const [added, excess] = [this.addedBy(segment), this.excessOf(segment)];
    const covered = minDecimal(drawnIn(segment), excess);
    const rise = segment.priced ? excess.minus(covered) : ZERO;
    // A counter that falls gives up its overage first.
    const overage = added.lt(ZERO) ? maxDecimal(added, this.overage.neg()) : rise;

    this.total = this.total.plus(added);
    this.overage = this.overage.plus(overage);
    this.consumed = maxDecimal(this.consumed.plus(added).minus(covered).minus(overage), ZERO);
    if (segment.last && segment.last.at > this.lastAt) this.lastAt = segment.last.at;
    const included = added.lt(ZERO) ? added.minus(overage) : added.minus(excess);
    return { key, segment, added, included, covered, overage };
  }
}

export function usageBySegment(segments: [string, Segment][]): SegmentUsage[] {
  const walk = new CounterWalk();
  return segments.map(([key, segment]) => walk.take(key, segment));
}
