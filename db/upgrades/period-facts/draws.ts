// Grants are now allocated again whenever usage is late. This pins what release 1.0.0 drew and rolled over, wherever
// allocating would give something else, so that a later event moves only what it bears on.
import { type Allocation, allocateGrants, type GrantFacts } from '@/lib/billing/grants';
import { positionAt } from '@/lib/billing/position';
import { CounterWalk, type GrantDraw, inOrder, type Segment } from '@/lib/billing/segments';
import { Decimal, minDecimal, sumDecimals, ZERO } from '@/lib/core/decimal';
import { groupBy } from '@/lib/core/group-by';
import { toIso } from '@/lib/core/time';
import type { Counter } from './counters';
import type { OldGrant } from './old-shapes';
import type { Span } from './timeline';

const drawnOn = ({ draws = [] }: Segment, grantId: string): string =>
  draws.find((draw) => draw.grantId === grantId)?.units ?? '0';

/**
 * Late usage took rollover back by drawing on grants, even within its allowance. Those draws leave the segment, and
 * count as removed from the grant. Answers with what the counter has used of its allowance.
 */
function dropTakeBacks({ segments }: Counter, grants: OldGrant[]): Decimal {
  const walk = new CounterWalk();
  for (const [key, segment] of inOrder(segments)) {
    const isLater = ({ grantId }: GrantDraw): boolean =>
      grants.some(
        ({ id, source, createdAt }) =>
          id === grantId && source === 'rollover' && positionAt(createdAt) > segment.from,
      );
    let excess = walk.excessOf(segment);
    const kept = (segment.draws ?? [])
      .filter((draw) => !isLater(draw))
      .flatMap(({ grantId, units: drawn }) => {
        const units = minDecimal(drawn, excess);
        excess = excess.minus(units);
        return units.gt(ZERO) ? { grantId, units: units.toString() } : [];
      });
    segment.draws = kept.length > 0 ? kept : undefined;
    walk.take(key, segment);
  }
  return walk.consumed;
}

function pin(segment: Segment, grants: Pick<OldGrant, 'id'>[]): void {
  const pinned = grants.map(({ id }) => [id, drawnOn(segment, id)]);
  segment.inherited = { ...segment.inherited, ...Object.fromEntries(pinned) };
}

/** Rollover begins and expires between windows. Any other grant may have had only a part of the span. */
function pinPartial(segment: Segment, span: Span | undefined, grants: OldGrant[]): void {
  const isWithin = (instant: Date | null): boolean =>
    instant !== null && positionAt(instant) > segment.from && (!span || instant < span.endsAt);
  const partial = grants.filter(({ createdAt, expiresAt }) => isWithin(createdAt) || isWithin(expiresAt));
  pin(
    segment,
    partial.filter(({ source }) => source !== 'rollover'),
  );
}

function factsOf(grants: OldGrant[], counters: Counter[]): GrantFacts[] {
  const draws = counters.flatMap(({ segments }) => Object.values(segments)).flatMap((one) => one.draws ?? []);
  const byGrant = groupBy(draws, ({ grantId }) => grantId);
  return grants.map(({ id, source, value, unspent, createdAt, expiresAt }) => {
    const units = sumDecimals([unspent, ...(byGrant.get(id) ?? []).map((draw) => draw.units)]);
    const lifetime = { from: positionAt(createdAt), expiresAt: toIso(expiresAt) };
    return {
      id,
      ...lifetime,
      isRollover: source === 'rollover',
      units,
      removed: Decimal(value).minus(units),
    };
  });
}

/** Something that allocating gives otherwise than it was, and how to hold it in place. */
interface Departure {
  order: string;
  mend(): void;
}

function otherDraws({ segments }: Counter, derived: Counter['segments'], grants: OldGrant[]): Departure[] {
  return Object.entries(segments).flatMap(([key, segment]) => {
    const again = derived[key] ?? segment;
    const touched = [...(segment.draws ?? []), ...(again.draws ?? [])].map(({ grantId }) => grantId);
    const differs = touched.some((id) => !Decimal(drawnOn(segment, id)).eq(drawnOn(again, id)));
    const isPinned = grants.every(({ id }) => segment.inherited?.[id] !== undefined);
    return differs && !isPinned ? { order: `${segment.from}+`, mend: () => pin(segment, grants) } : [];
  });
}

function otherRollover(counter: Counter, consumed: Decimal, allocation: Allocation): Departure[] {
  const { rollover, rolledOver: value } = counter;
  const derived = rollover && allocation.rolledOver.get(rollover.grantId);
  if (!rollover || !derived || derived.eq(value)) return [];
  const mend = (): void => {
    const limit = consumed.plus(value);
    // Once the limit leaves just that much, only the most that may be held can stand in the way.
    if (limit.eq(rollover.limit)) rollover.max = Decimal(rollover.max).plus(value).minus(derived).toString();
    rollover.limit = limit.toString();
  };
  return [{ order: rollover.from, mend }];
}

/** For one feature's counters and grants. */
export function pinDraws(counters: Counter[], grants: OldGrant[], spans: Map<string, Span>): void {
  if (grants.length === 0 && !counters.some(({ rollover }) => rollover)) return;
  const consumed = counters.map((counter) => dropTakeBacks(counter, grants));
  for (const [key, segment] of counters.flatMap(({ segments }) => Object.entries(segments)))
    pinPartial(segment, spans.get(key), grants);

  const facts = factsOf(grants, counters);
  // One at a time and the earliest first, since each bears on all that follow. A rollover may take a few turns.
  const mostTurns = counters.reduce((turns, { segments }) => turns + Object.keys(segments).length + 4, 0);
  for (let turn = 0; turn < mostTurns; turn += 1) {
    const allocation = allocateGrants(counters, facts, '');
    const departures = counters.flatMap((counter, index) => [
      ...otherDraws(counter, allocation.segments[index] ?? {}, grants),
      ...otherRollover(counter, consumed[index] ?? ZERO, allocation),
    ]);
    if (departures.length === 0) return;
    departures.reduce((first, other) => (other.order < first.order ? other : first)).mend();
  }
}
