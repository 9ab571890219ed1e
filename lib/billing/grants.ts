// Which usage falls to which grant, and what rolls over. A customer's live balances are a cache of this.
import { Decimal, maxDecimal, minDecimal, sumDecimals, ZERO } from '@/lib/core/decimal';
import type { Cadence } from './periods';
import { compareText, type Position, positionAt } from './position';
import { CounterWalk, type GrantDraw, inOrder, type Segment, type Segments } from './segments';

/** That a counter's window ended under a rule of rollover. How much it passed on follows from its usage. */
export interface Rollover {
  from: Position;
  limit: string;
  max: string;
  expiresAt: string | null;
  /** What its expiry is counted in from the anchor. Null where a pause simply postpones it. */
  cadence: Cadence | null;
  grantId: string;
}

/** That up to so many units were taken from a grant, as by an adjustment or the refund of a pack. */
export interface Removal {
  from: Position;
  units: string;
  /** How many it then had to give. A cache of what `allocateGrants` derives. */
  taken: string;
}

export interface GrantFacts {
  id: string;
  from: Position;
  expiresAt: string | null;
  isRollover: boolean;
  /** What it had to give at the position from which grants are allocated. */
  units: Decimal;
  removals?: Removal[];
  /** What release 1.0.0 took from it, other than by usage. */
  removed: Decimal;
}

export interface AllocatedCounter {
  segments: Segments;
  rollover: Rollover | null;
}

export interface Allocation {
  /** For each counter as given, its segments with their draws. */
  segments: Segments[];
  /** By grant id: what is unspent, whether or not it has expired. */
  unspent: Map<string, Decimal>;
  /** By grant id: what each rollover came to. */
  rolledOver: Map<string, Decimal>;
  /** By grant id. */
  removals: Map<string, Removal[]>;
}

type Lifetime = Pick<GrantFacts, 'id' | 'from' | 'expiresAt'>;

export function isGrantInForce({ from, expiresAt }: Omit<Lifetime, 'id'>, position: Position): boolean {
  return from <= position && (expiresAt === null || position < positionAt(expiresAt));
}

/** The one that expires soonest is spent first, and of equals the oldest. */
export function spendingOrder(first: Lifetime, second: Lifetime): number {
  const expiryOf = ({ expiresAt }: Lifetime): string => expiresAt ?? '~';
  return (
    compareText(expiryOf(first), expiryOf(second)) ||
    compareText(first.from, second.from) ||
    compareText(first.id, second.id)
  );
}

function draw(grants: GrantFacts[], segment: Segment, wanted: Decimal): GrantDraw[] {
  const draws: GrantDraw[] = [];
  let left = wanted;
  for (const grant of grants) {
    const most = segment.inherited?.[grant.id] ?? (isGrantInForce(grant, segment.from) ? left : ZERO);
    const units = minDecimal(minDecimal(most, left), grant.units);
    if (units.eq(ZERO)) continue;
    grant.units = grant.units.minus(units);
    left = left.minus(units);
    draws.push({ grantId: grant.id, units: units.toString() });
  }
  return draws;
}

function remove(grant: GrantFacts, removal: Removal): void {
  const taken = isGrantInForce(grant, removal.from) ? minDecimal(removal.units, grant.units) : ZERO;
  grant.units = grant.units.minus(taken);
  removal.taken = taken.toString();
}

/** What went unused, up to what the rule allows to be held. */
function rolledUnits(grants: GrantFacts[], { from, limit, max }: Rollover, consumed: Decimal): Decimal {
  const held = grants.filter((grant) => grant.isRollover && isGrantInForce(grant, from));
  const room = Decimal(max).minus(sumDecimals(held.map(({ units }) => units)));
  return maxDecimal(minDecimal(Decimal(limit).minus(consumed), room), ZERO);
}

/**
 * Goes through one feature's usage in order of time. The allowance is spent first, and then the grants. Segments,
 * rollovers and removals before `since` stay as they are.
 */
export function allocateGrants(
  counters: AllocatedCounter[],
  given: GrantFacts[],
  since: Position,
): Allocation {
  const rollovers = counters.flatMap(({ rollover }) => (rollover && rollover.from >= since ? rollover : []));
  const rolledInto = rollovers.map(({ grantId: id, from, expiresAt }): GrantFacts => {
    return {
      removed: ZERO,
      ...given.find((grant) => grant.id === id),
      id,
      from,
      expiresAt,
      isRollover: true,
      units: ZERO,
    };
  });
  const others = given.filter((grant) => !rolledInto.some(({ id }) => id === grant.id));
  const grants = [...others, ...rolledInto].map((grant) => ({
    ...grant,
    removals: structuredClone(grant.removals ?? []),
  }));
  grants.sort(spendingOrder);

  const rolledOver = new Map<string, Decimal>();
  const results = counters.map(({ segments }) => ({ ...segments }));
  const moments = counters.flatMap(({ segments, rollover }, index) => {
    const walk = new CounterWalk();
    const spend = (key: string, segment: Segment): void => {
      const draws = segment.from < since ? segment.draws : draw(grants, segment, walk.excessOf(segment));
      const drawn = { ...segment, draws: draws?.length ? draws : undefined };
      (results[index] as Segments)[key] = drawn;
      walk.take(key, drawn);
    };
    const own = inOrder(segments).map(([key, segment]) => ({
      order: `${segment.from}+`,
      run: () => spend(key, segment),
    }));

    const grant = grants.find(({ id }) => id === rollover?.grantId);
    if (!rollover || !grant || rollover.from < since) return own;
    const rollOver = (): void => {
      const units = rolledUnits(grants, rollover, walk.consumed);
      rolledOver.set(grant.id, maxDecimal(units, grant.removed));
      grant.units = maxDecimal(units.minus(grant.removed), ZERO);
    };
    // It sorts before the usage at the same position, which can then spend it.
    return [...own, { order: rollover.from, run: rollOver }];
  });
  for (const grant of grants) {
    const removals = grant.removals.filter(({ from }) => from >= since);
    moments.push(...removals.map((removal) => ({ order: removal.from, run: () => remove(grant, removal) })));
  }
  for (const { run } of moments.sort((first, second) => compareText(first.order, second.order))) run();

  return {
    segments: results,
    unspent: new Map(grants.map(({ id, units }) => [id, units])),
    rolledOver,
    removals: new Map(grants.map(({ id, removals }) => [id, removals])),
  };
}
