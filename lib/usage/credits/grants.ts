import { eq, inArray, sql } from 'drizzle-orm';
import { type Grant, grantEntries, type GrantEntry, grants } from '@/db/schema/credits';
import { customers } from '@/db/schema/customers';
import { nextPosition } from '@/lib/billing/position';
import type { GrantDraw } from '@/lib/billing/segments';
import { Decimal, minDecimal, sumDecimals } from '@/lib/core/decimal';
import { invalidRequest } from '@/lib/core/errors';
import { ownerOf } from '@/lib/customers/find';
import type { Context, TransactionContext } from '@/lib/operation/context';
import { emit } from '@/lib/operation/events';
import { insertRow, insertRows, newRow, visible } from '@/lib/operation/rows';
import { catalogView, requireFeature } from '../entitlements/catalog-view';
import { grantCreated } from '../events';
import { addsUp } from '../ingest/resolve';
import { presentGrant } from '../schemas';

export type Cause = Partial<Pick<GrantEntry, 'eventId' | 'reason'>>;

/** Those with units left, the soonest to expire first. */
export function openGrants(ctx: Context, customerIds: string[]): Promise<Grant[]> {
  return ctx.db
    .select()
    .from(grants)
    .where(visible(ctx, grants, inArray(grants.customerId, customerIds), sql`remaining > 0`))
    .orderBy(grants.expiresAt, sql`${grants.position} collate "C"`, grants.id);
}

/** One customer's grants of one feature, changed in memory and then saved with the history of each change. */
export class GrantBalance {
  private readonly entries: GrantEntry[] = [];

  constructor(
    private readonly ctx: Context,
    /** In the order in which they are spent. */
    private readonly held: Grant[],
  ) {}

  private usable(): Grant[] {
    return this.held.filter(({ expiresAt }) => !expiresAt || expiresAt > this.ctx.now);
  }

  available(): Decimal {
    return sumDecimals(this.usable().map(({ remaining }) => remaining));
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

  /** Where up to `units` would come from. */
  sourcesOf(units: Decimal): { grant: Grant; units: Decimal }[] {
    let left = units;
    return this.usable().flatMap((grant) => {
      const taken = minDecimal(left, grant.remaining);
      left = left.minus(taken);
      return taken.gt(0) ? { grant, units: taken } : [];
    });
  }

  spend(wanted: Decimal, cause: Cause): GrantDraw[] {
    return this.sourcesOf(wanted).map(({ grant, units }) => {
      this.move(grant, 'spent', units.neg(), cause);
      return { grantId: grant.id, units: units.toString() };
    });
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
export async function raiseCustomerRevision(ctx: TransactionContext, customerId: string): Promise<void> {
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
    position: nextPosition(ctx.now, await ownerOf(ctx, values)),
    remaining: '0',
    lapsesAt: values.expiresAt,
  });
  held.push(grant);
  balance.move(grant, 'granted', Decimal(grant.value), { reason: grant.reason });
  await GrantBalance.saveAll(ctx, [balance]);
  await raiseCustomerRevision(ctx, grant.customerId);
  await emit(ctx, grantCreated, presentGrant(grant), grant.customerId);
  return grant;
}
