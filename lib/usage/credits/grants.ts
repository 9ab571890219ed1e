import { eq, inArray, sql } from 'drizzle-orm';
import { type GrantEntry, grantEntries, type Grant, grants } from '@/db/schema/credits';
import { customers } from '@/db/schema/customers';
import { Decimal, minDecimal, sumDecimals } from '@/lib/core/decimal';
import { invalidRequest } from '@/lib/core/errors';
import type { GrantDraw } from '@/lib/core/usage';
import type { Context, TransactionContext } from '@/lib/operation/context';
import { defineDueWork } from '@/lib/operation/due-work';
import { emit } from '@/lib/operation/events';
import { insertRow, insertRows, newRow, updateRow, visible } from '@/lib/operation/rows';
import { catalogView, requireFeature } from '../entitlements/catalog-view';
import { grantCreated, grantExpired } from '../events';
import { addsUp } from '../ingest/resolve';
import { presentGrant } from '../schemas';

type Cause = Partial<Pick<GrantEntry, 'eventId' | 'reason'>>;

/** Those with units left, the soonest to expire first. */
export function openGrants(ctx: Context, customerIds: string[], { spentToo = false } = {}): Promise<Grant[]> {
  return ctx.db
    .select()
    .from(grants)
    .where(
      visible(
        ctx,
        grants,
        inArray(grants.customerId, customerIds),
        spentToo ? undefined : sql`remaining > 0`,
      ),
    )
    .orderBy(grants.expiresAt, grants.id);
}

/** One customer's grants of one feature, changed in memory and then saved with the history of each change. */
export class GrantBalance {
  private readonly entries: GrantEntry[] = [];

  constructor(
    private readonly ctx: Context,
    /** In the order in which they are spent. */
    private readonly held: Grant[],
  ) {}

  /** Late usage draws only on grants that existed by the end of its window. */
  usable(createdBy: Date | null = null): Grant[] {
    const { now } = this.ctx;
    return this.held.filter(
      ({ expiresAt, createdAt }) => (!expiresAt || expiresAt > now) && (!createdBy || createdAt <= createdBy),
    );
  }

  available(createdBy: Date | null = null): Decimal {
    return sumDecimals(this.usable(createdBy).map(({ remaining }) => remaining));
  }

  move(grant: Grant, change: GrantEntry['change'], value: Decimal, cause: Cause = {}): void {
    if (value.eq(0)) return;
    grant.remaining = value.plus(grant.remaining).toString();
    this.entries.push({
      ...newRow(this.ctx, 'cre'),
      customerId: grant.customerId,
      grantId: grant.id,
      feature: grant.feature,
      change,
      value: value.toString(),
      balanceAfter: sumDecimals(this.held.map(({ remaining }) => remaining)).toString(),
      eventId: cause.eventId ?? null,
      reason: cause.reason ?? null,
    });
  }

  /** Takes up to `units`, and answers with where they came from. */
  take(
    units: Decimal,
    change: 'spent' | 'removed',
    cause: Cause,
    createdBy: Date | null = null,
  ): GrantDraw[] {
    const draws: GrantDraw[] = [];
    let left = units;
    for (const grant of this.usable(createdBy)) {
      const taken = minDecimal(left, grant.remaining);
      if (taken.eq(0)) continue;
      this.move(grant, change, taken.neg(), cause);
      draws.push({ grantId: grant.id, units: taken.toString() });
      left = left.minus(taken);
    }
    return draws;
  }

  /** Answers with the `earlier` draws and the new ones. A run on one grant stays one entry. */
  spend(units: Decimal, earlier: GrantDraw[], cause: Cause, createdBy: Date | null): GrantDraw[] {
    const draws = this.take(units, 'spent', cause, createdBy);
    const [last, first] = [earlier.at(-1), draws[0]];
    if (!last || last.grantId !== first?.grantId) return [...earlier, ...draws];
    const joined = { ...last, units: Decimal(last.units).plus(first.units).toString() };
    return [...earlier.slice(0, -1), joined, ...draws.slice(1)];
  }

  /** Undoes the latest draws, and answers with those that stand. The units of a grant that has expired are gone. */
  giveBack(units: Decimal, draws: GrantDraw[], cause: Cause): GrantDraw[] {
    const standing: GrantDraw[] = [];
    let left = units;
    for (const draw of [...draws].reverse()) {
      const returned = minDecimal(left, draw.units);
      const grant = this.usable().find(({ id }) => id === draw.grantId);
      if (grant) this.move(grant, 'returned', returned, cause);
      if (returned.lt(draw.units))
        standing.unshift({ ...draw, units: Decimal(draw.units).minus(returned).toString() });
      left = left.minus(returned);
    }
    return standing;
  }

  static async saveAll(ctx: TransactionContext, balances: GrantBalance[]): Promise<void> {
    const entries = balances.flatMap((balance) => balance.entries);
    if (entries.length === 0) return;
    const moved = new Set(entries.map(({ grantId }) => grantId));
    const changed = balances.flatMap(({ held }) => held.filter(({ id }) => moved.has(id)));
    const remainders = JSON.stringify(
      Object.fromEntries(changed.map(({ id, remaining }) => [id, remaining])),
    );
    await ctx.db
      .update(grants)
      .set({ remaining: sql`(${remainders}::jsonb ->> ${grants.id})::numeric` })
      .where(visible(ctx, grants, inArray(grants.id, [...moved])));
    await insertRows(ctx, grantEntries, entries);
  }
}

export async function loadGrantBalance(
  ctx: Context,
  customerId: string,
  feature: string,
): Promise<{ balance: GrantBalance; held: Grant[] }> {
  const held = (await openGrants(ctx, [customerId])).filter((grant) => grant.feature === feature);
  return { balance: new GrantBalance(ctx, held), held };
}

/** Makes every process load a customer's state again. */
export async function raiseRevision(ctx: TransactionContext, customerId: string): Promise<void> {
  await ctx.db
    .update(customers)
    .set({ revision: sql`${customers.revision} + 1` })
    .where(visible(ctx, customers, eq(customers.id, customerId)));
}

export async function requireGrantable(ctx: Context, key: string): Promise<void> {
  const feature = requireFeature(await catalogView(ctx), key);
  if (feature.drawsFrom) {
    throw invalidRequest(
      'feature',
      `${key} draws from ${feature.drawsFrom.feature}.`,
      'Grant units of that instead.',
    );
  }
  if (!addsUp(feature)) {
    throw invalidRequest(
      'feature',
      'Only a feature metered by sum or count takes grants.',
      'Use an override to raise another limit.',
    );
  }
}

type NewGrant = Pick<
  typeof grants.$inferInsert,
  'customerId' | 'feature' | 'source' | 'value' | 'expiresAt' | 'reason' | 'metadata'
>;

/** For a locked customer. */
export async function addGrant(ctx: TransactionContext, values: NewGrant): Promise<Grant> {
  const { balance, held } = await loadGrantBalance(ctx, values.customerId, values.feature);
  const grant = await insertRow(ctx, grants, {
    ...newRow(ctx, 'grt'),
    ...values,
    remaining: '0',
    lapsesAt: values.expiresAt,
  });
  held.push(grant);
  balance.move(grant, 'granted', Decimal(grant.value), { reason: grant.reason });
  await GrantBalance.saveAll(ctx, [balance]);
  await raiseRevision(ctx, grant.customerId);
  await emit(ctx, grantCreated, presentGrant(grant), grant.customerId);
  return grant;
}

export const grantExpiry = defineDueWork({
  name: 'The expiry of a grant',
  rehearsed: true,
  table: grants,
  dueAt: grants.lapsesAt,
  // Before any rollover at the same instant.
  priority: 'grant_expiry',
  async run(ctx, { id, customerId, feature }) {
    const { balance, held } = await loadGrantBalance(ctx, customerId, feature);
    const unspent = held.find((grant) => grant.id === id);
    if (unspent) balance.move(unspent, 'expired', Decimal(unspent.remaining).neg());
    await GrantBalance.saveAll(ctx, [balance]);
    const grant = await updateRow(ctx, grants, id, { lapsesAt: null });
    if (unspent) await emit(ctx, grantExpired, presentGrant(grant), customerId);
  },
});
