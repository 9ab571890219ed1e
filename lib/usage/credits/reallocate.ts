// Brings the stored draws and balances of one customer's feature in line with what `allocateGrants` derives.
import { eq, sql } from 'drizzle-orm';
import { type Grant, grants } from '@/db/schema/credits';
import {
  allocateGrants,
  type Allocation,
  type GrantFacts,
  type Removal,
  type Rollover,
} from '@/lib/billing/grants';
import { instantOf, nextPosition, type Position } from '@/lib/billing/position';
import { drawnIn, type GrantDraw } from '@/lib/billing/segments';
import { Decimal, sumDecimals, ZERO } from '@/lib/core/decimal';
import { groupBy } from '@/lib/core/group-by';
import { sameJson } from '@/lib/core/same-json';
import { toIso } from '@/lib/core/time';
import { ownerOf } from '@/lib/customers/find';
import type { Context, TransactionContext } from '@/lib/operation/context';
import { emit } from '@/lib/operation/events';
import { findRows, insertRows, updateRow } from '@/lib/operation/rows';
import { type Counter, type CounterKey, findCounters, writeCounters } from '../counters';
import { grantCreated } from '../events';
import { presentGrant } from '../schemas';
import { type Cause, GrantBalance, raiseCustomerRevision } from './grants';

type Balance = Pick<CounterKey, 'customer' | 'feature'>;

export interface Derivation {
  counters: Counter[];
  held: Grant[];
  allocation: Allocation;
}

function drawsSince(counters: Counter[], since: Position): Map<string, GrantDraw[]> {
  const segments = counters
    .flatMap((counter) => Object.values(counter.segments))
    .filter(({ from }) => from >= since);
  return groupBy(
    segments.flatMap(({ draws = [] }) => draws),
    ({ grantId }) => grantId,
  );
}

export const unspentOf = ({ remaining, expired }: Grant): Decimal => Decimal(remaining).plus(expired);

const takenBy = (removals: Removal[]): Decimal => sumDecimals(removals.map(({ taken }) => taken));

/** Writes nothing. */
export async function deriveAllocation(
  ctx: Context,
  { customer, feature }: Balance,
  since: Position,
): Promise<Derivation> {
  const reaches = sql`feature = ${feature} and ((rollover ->> 'from') collate "C" >= ${since}
    or exists (select from jsonb_each(segments) where (value ->> 'from') collate "C" >= ${since}))`;
  const [counters, held] = await Promise.all([
    findCounters(ctx, customer, reaches),
    findRows(ctx, grants, eq(grants.customerId, customer), eq(grants.feature, feature)),
  ]);
  const drawn = drawsSince(counters, since);
  const facts = held.map((grant): GrantFacts => {
    const { id, position: from, source, value, removals } = grant;
    const spent = sumDecimals((drawn.get(id) ?? []).map((draw) => draw.units));
    const units = unspentOf(grant)
      .plus(spent)
      .plus(takenBy(removals.filter((removal) => removal.from >= since)));
    const expiresAt = toIso(grant.expiresAt);
    return {
      id,
      from,
      expiresAt,
      isRollover: source === 'rollover',
      units,
      removals,
      removed: Decimal(value).minus(units),
    };
  });
  return { counters, held, allocation: allocateGrants(counters, facts, since) };
}

function emptyRolloverGrant(
  ctx: Context,
  { customer, feature }: Balance,
  { grantId, from, ...rollover }: Rollover,
): Grant {
  const expiresAt = rollover.expiresAt === null ? null : new Date(rollover.expiresAt);
  return {
    ...{ environmentId: ctx.environment.id, id: grantId, createdAt: instantOf(from), position: from },
    ...{ customerId: customer, feature, source: 'rollover', reason: null, metadata: {}, removals: [] },
    ...{ value: '0', remaining: '0', expired: '0', expiresAt, lapsesAt: expiresAt },
  };
}

/** Moves a grant to what is derived, with an entry for each reason. Answers whether anything moved. */
function reconcile(
  balance: GrantBalance,
  grant: Grant,
  { unspent, rolledOver, ...allocation }: Allocation,
  cause: Cause,
): boolean {
  const left = unspent.get(grant.id) ?? ZERO;
  const value = rolledOver.get(grant.id) ?? Decimal(grant.value);
  const expired = grant.expiresAt && !grant.lapsesAt ? left : ZERO;
  const granted = value.minus(grant.value);
  const removals = allocation.removals.get(grant.id) ?? [];
  const restored = takenBy(grant.removals).minus(takenBy(removals));
  const moves = [
    { units: granted, up: 'granted', down: 'removed' },
    { units: restored, up: 'returned', down: 'removed' },
    { units: left.minus(unspentOf(grant)).minus(granted).minus(restored), up: 'returned', down: 'spent' },
    { units: Decimal(grant.expired).minus(expired), up: 'returned', down: 'expired' },
  ] as const;

  // Rises first, so that its history never passes below zero.
  for (const { units, up } of moves) if (units.gt(ZERO)) balance.move(grant, up, units, cause);
  for (const { units, down } of moves) if (units.lt(ZERO)) balance.move(grant, down, units, cause);
  Object.assign(grant, { value: value.toString(), expired: expired.toString(), removals });
  return moves.some(({ units }) => !units.eq(ZERO));
}

/** For a locked customer. Answers with the counters from `since` on, as they now stand. */
export async function reallocate(
  ctx: TransactionContext,
  subject: Balance,
  since: Position,
  cause: Cause = {},
): Promise<Counter[]> {
  const { counters, held, allocation } = await deriveAllocation(ctx, subject, since);
  const changed = counters.filter((counter, index) => {
    const segments = allocation.segments[index] ?? {};
    if (sameJson(segments, counter.segments)) return false;
    Object.assign(counter, { segments, covered: sumDecimals(Object.values(segments).map(drawnIn)) });
    return true;
  });
  await writeCounters(ctx, changed);

  const added = counters
    .flatMap(({ rollover }) => rollover ?? [])
    .filter(
      ({ grantId }) => allocation.rolledOver.get(grantId)?.gt(ZERO) && !held.some(({ id }) => id === grantId),
    )
    .map((rollover) => emptyRolloverGrant(ctx, subject, rollover));
  const balance = new GrantBalance(ctx, [...held, ...added]);
  for (const grant of held.filter((one) => reconcile(balance, one, allocation, cause))) {
    const { value, remaining, expired, removals } = grant;
    await updateRow(ctx, grants, grant.id, { value, remaining, expired, removals });
  }
  for (const grant of added) reconcile(balance, grant, allocation, cause);
  await insertRows(ctx, grants, added);
  await GrantBalance.saveAll(ctx, [balance]);

  if (added.length > 0) await raiseCustomerRevision(ctx, subject.customer);
  for (const grant of added) await emit(ctx, grantCreated, presentGrant(grant), subject.customer);
  return counters;
}

/** Takes up to `units` from a locked customer's grant. Usage from before that still comes first, however late it arrives. */
export async function removeUnits(
  ctx: TransactionContext,
  grant: Grant,
  units: Decimal,
  reason: string,
): Promise<void> {
  const from = nextPosition(ctx.now, await ownerOf(ctx, grant));
  await updateRow(ctx, grants, grant.id, {
    removals: [...grant.removals, { from, units: units.toString(), taken: '0' }],
  });
  await reallocate(ctx, { customer: grant.customerId, feature: grant.feature }, from, { reason });
  await raiseCustomerRevision(ctx, grant.customerId);
}
