import { count, eq, inArray, isNotNull, ne } from 'drizzle-orm';
import { isAnyOf } from '@/db/any-of';
import { entities, type Entity } from '@/db/schema/entities';
import type { Subscription } from '@/db/schema/subscriptions';
import { addedEntityLine, type AdvanceLine } from '@/lib/billing/advance-lines';
import { type AdvanceItem, advanceItems, isBilledAsHeld, type Terms } from '@/lib/billing/terms';
import { loadTerms } from '@/lib/catalog/find';
import { groupBy } from '@/lib/core/group-by';
import { addMilliseconds, laterOf } from '@/lib/core/time';
import { batched } from '@/lib/operation/bulk';
import type { Context, TransactionContext } from '@/lib/operation/context';
import { findRows, updateRow, visible } from '@/lib/operation/rows';
import { currentSpan } from './periods';

function heldItems(terms: Terms | null): AdvanceItem[] {
  return terms ? advanceItems(terms).filter(({ item }) => isBilledAsHeld(item)) : [];
}

function isOnTrial({ addons }: Terms, { plan }: AdvanceItem): boolean {
  return addons.some((addon) => addon.plan === plan && addon.trialEnd);
}

/** How many entities the terms bill as held. Those pending removal count for this period, and not for a new one. */
export async function countHeld(
  ctx: Context,
  customerId: string,
  terms: Terms | null,
  period: 'current' | 'new',
): Promise<Record<string, number>> {
  const features = heldItems(terms).map(({ item }) => item.feature);
  if (features.length === 0) return {};
  const counted = period === 'new' ? eq(entities.status, 'active') : ne(entities.status, 'removed');
  const rows = await batched(ctx, `held entities ${period} ${features}`, customerId, async (customerIds) => {
    const theirs = [isAnyOf(entities.customerId, customerIds), inArray(entities.feature, features)];
    const counts = await ctx.db
      .select({ customerId: entities.customerId, feature: entities.feature, held: count() })
      .from(entities)
      .where(visible(ctx, entities, ...theirs, counted))
      .groupBy(entities.customerId, entities.feature);
    const groups = groupBy(counts, (row) => row.customerId);
    return customerIds.map((id) => groups.get(id) ?? []);
  });
  return Object.fromEntries(rows.map(({ feature, held }) => [feature, held]));
}

function unbilledEntities(ctx: Context, customerId: string, features: string[]): Promise<Entity[]> {
  return batched(ctx, `unbilled entities ${features}`, customerId, async (customerIds) => {
    const theirs = [isAnyOf(entities.customerId, customerIds), inArray(entities.feature, features)];
    const rows = await findRows(ctx, entities, ...theirs, isNotNull(entities.unbilledSince));
    const groups = groupBy(rows, (row) => row.customerId);
    return customerIds.map((id) => groups.get(id) ?? []);
  });
}

/** The entities that no invoice has counted yet, and what those of the terms in force cost for the time since. */
export async function billAddedEntities(
  ctx: Context,
  subscription: Subscription,
  from: Terms | null,
  to: Terms | null,
): Promise<{ ids: string[]; lines: AdvanceLine[] }> {
  const features = [...heldItems(from), ...heldItems(to)].map(({ item }) => item.feature);
  if (features.length === 0) return { ids: [], lines: [] };
  const added = await unbilledEntities(ctx, subscription.customerId, features);
  const ids = added.map(({ id }) => id);
  if (!from || subscription.status === 'trialing') return { ids, lines: [] };

  const lines = heldItems(from)
    .filter((advance) => !isOnTrial(from, advance))
    .flatMap((advance) => {
      const { feature } = advance.item;
      return added
        .filter((entity) => entity.feature === feature)
        .map((entity, index) =>
          addedEntityLine(from, advance, currentSpan(subscription), {
            heldBefore: (subscription.billing.held[feature] ?? 0) + index,
            at: laterOf(entity.unbilledSince ?? entity.createdAt, subscription.currentPeriodStart),
            name: entity.name ?? entity.externalId,
          }),
        );
    });
  return { ids, lines };
}

export async function markEntitiesBilled(ctx: TransactionContext, ids: string[]): Promise<void> {
  if (ids.length === 0) return;
  await batched(ctx, 'mark entities billed', ids, async (all) => {
    await ctx.db
      .update(entities)
      .set({ unbilledSince: null })
      .where(visible(ctx, entities, isAnyOf(entities.id, all.flat())));
    return [];
  });
}

/** After a pause that is given back, an entity is charged for the time that was left when it was added or the pause began. */
export async function postponeAddedEntities(
  ctx: TransactionContext,
  subscription: Subscription,
  pausedForMs: number,
): Promise<void> {
  const features = heldItems(await loadTerms(ctx, subscription)).map(({ item }) => item.feature);
  if (features.length === 0) return;
  const theirs = [eq(entities.customerId, subscription.customerId), inArray(entities.feature, features)];
  for (const { id, unbilledSince } of await findRows(
    ctx,
    entities,
    ...theirs,
    isNotNull(entities.unbilledSince),
  )) {
    const postponed = addMilliseconds(unbilledSince ?? ctx.now, pausedForMs);
    await updateRow(ctx, entities, id, { unbilledSince: postponed < ctx.now ? postponed : ctx.now });
  }
}

/** What one more entity would add to the next invoice for the rest of this period, before discount and tax. */
export async function priceOfOneMore(
  ctx: Context,
  subscription: Subscription,
  feature: string,
): Promise<number> {
  const terms = await loadTerms(ctx, subscription);
  const advance = heldItems(terms).find(({ item }) => item.feature === feature);
  if (!advance || subscription.status === 'trialing' || isOnTrial(terms, advance)) return 0;
  const held = await countHeld(ctx, subscription.customerId, terms, 'current');
  const added = {
    heldBefore: held[feature] ?? 0,
    at: laterOf(ctx.now, subscription.currentPeriodStart),
    name: '',
  };
  return addedEntityLine(terms, advance, currentSpan(subscription), added).amount;
}
