import { count, eq, inArray, isNotNull, ne } from 'drizzle-orm';
import { isAnyOf } from '@/db/any-of';
import { entities, type Entity } from '@/db/schema/entities';
import type { Subscription } from '@/db/schema/subscriptions';
import { rateAdvance } from '@/lib/billing/advance-charges';
import type { AddedSeat } from '@/lib/billing/facts';
import type { HeldCounts } from '@/lib/billing/priced-terms';
import { type AdvanceItem, advanceItems, isBilledAsHeld, type Terms } from '@/lib/billing/terms';
import { withSeats } from '@/lib/billing/transition';
import { loadTerms } from '@/lib/catalog/find';
import { groupBy } from '@/lib/core/group-by';
import { sumAmounts } from '@/lib/core/money';
import { toIso } from '@/lib/core/time';
import { batched } from '@/lib/operation/bulk';
import type { Context, TransactionContext } from '@/lib/operation/context';
import { findRows, visible } from '@/lib/operation/rows';
import { isOpen, loadPeriodsToRate } from './periods';

function heldItems(terms: Terms | null): AdvanceItem[] {
  return terms ? advanceItems(terms).filter(({ item }) => isBilledAsHeld(item)) : [];
}

/** How many entities the terms bill as held. Those pending removal count for this period, and not for a new one. */
export async function countHeld(
  ctx: Context,
  customerId: string,
  terms: Terms | null,
  period: 'current' | 'new',
): Promise<HeldCounts> {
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

/** The entities that no period has counted yet, and as seats those that the terms in force bill as held. */
export async function findAddedSeats(
  ctx: Context,
  { customerId }: Subscription,
  from: Terms | null,
  to: Terms | null,
): Promise<{ entityIds: string[]; addedSeats: AddedSeat[] }> {
  const featuresOf = (terms: Terms | null): string[] => heldItems(terms).map(({ item }) => item.feature);
  const features = [...featuresOf(from), ...featuresOf(to)];
  const added = features.length > 0 ? await unbilledEntities(ctx, customerId, features) : [];
  const addedSeats = added
    .filter(({ feature }) => featuresOf(from).includes(feature))
    .map((entity) => ({
      feature: entity.feature,
      name: entity.name ?? entity.externalId,
      at: toIso(entity.unbilledSince ?? entity.createdAt),
    }));
  return { entityIds: added.map(({ id }) => id), addedSeats };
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

/** What one more entity would add to the next invoice for the rest of this period, before discount and tax. */
export async function priceOfOneMore(
  ctx: Context,
  subscription: Subscription,
  feature: string,
): Promise<number> {
  const [terms, periods] = await Promise.all([
    loadTerms(ctx, subscription),
    loadPeriodsToRate(ctx, subscription),
  ]);
  const facts = periods.find(isOpen)?.facts;
  if (!facts || !heldItems(terms).some(({ item }) => item.feature === feature)) return 0;

  const { addedSeats } = await findAddedSeats(ctx, subscription, terms, null);
  const costWith = (seats: AddedSeat[]): number =>
    sumAmounts(
      rateAdvance(withSeats(facts, seats)).flatMap(({ begun, inherited = [] }) =>
        [...begun, ...inherited].map(({ amount }) => amount),
      ),
    );
  return costWith([...addedSeats, { feature, name: '', at: toIso(ctx.now) }]) - costWith(addedSeats);
}
