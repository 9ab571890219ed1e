import { and, eq, isNull } from 'drizzle-orm';
import { z } from 'zod';
import { plans, planVersions } from '@/db/schema/catalog';
import type { Subscription } from '@/db/schema/subscriptions';
import { isBoughtAhead } from '@/lib/billing/terms';
import { loadPricedPlans, versionIdsOf } from '@/lib/catalog/find';
import { INTERVALS, planItemSchema } from '@/lib/core/pricing';
import type { Context } from '@/lib/operation/context';
import { visible } from '@/lib/operation/rows';

export const offerSchema = z
  .object({
    key: z.string(),
    name: z.string(),
    description: z.string().nullable(),
    kind: z.enum(['base', 'addon']),
    currency: z.string(),
    amount: z.int(),
    interval: z.enum(INTERVALS),
    interval_count: z.int(),
    quantities: z
      .array(
        z.object({
          feature: z.string(),
          name: z.string(),
          included: z.string(),
          unit_amount: z.string().nullable().describe('Null unless every further unit costs the same.'),
        }),
      )
      .describe('What can be bought ahead.'),
  })
  .meta({ id: 'Offer' });

export type Offer = z.output<typeof offerSchema>;

export const negotiableOfferSchema = offerSchema
  .extend({
    priced_items: z
      .array(z.object({ name: z.string(), item: planItemSchema }))
      .describe('What a contract can reprice.'),
  })
  .meta({ id: 'NegotiableOffer' });

export type NegotiableOffer = z.output<typeof negotiableOfferSchema>;

interface Buyer {
  currency: string | null;
  /** The one to be changed. What it holds is offered at the version that it holds. */
  subscription?: Subscription;
  publicOnly: boolean;
}

/** The plans and add-ons that someone can choose from, cheapest first. */
export async function listOffers(
  ctx: Context,
  { currency, subscription, publicOnly }: Buyer,
): Promise<NegotiableOffer[]> {
  const isCurrent = and(
    eq(planVersions.environmentId, plans.environmentId),
    eq(planVersions.planId, plans.id),
    eq(planVersions.version, plans.version),
    isNull(planVersions.negotiatedFor),
  );
  const listed = await ctx.db
    .select({ plan: plans, versionId: planVersions.id })
    .from(plans)
    .innerJoin(planVersions, isCurrent)
    .where(visible(ctx, plans, currency ? eq(planVersions.currency, currency) : undefined));
  const heldIds = subscription ? versionIdsOf(subscription) : [];
  const priced = await loadPricedPlans(ctx, [...heldIds, ...listed.map(({ versionId }) => versionId)]);

  const offers = listed.flatMap(({ plan, versionId }): NegotiableOffer[] => {
    const held = heldIds.map((id) => priced.get(id)).find((version) => version?.key === plan.key);
    const fitsGroup = !subscription || plan.kind === 'addon' || plan.group === subscription.group;
    const onSale = !plan.archivedAt && (plan.isPublic || !publicOnly) && fitsGroup;
    const version = held ?? (onSale ? priced.get(versionId) : undefined);
    if (!version) return [];
    const quantities = version.items.filter(isBoughtAhead).map(({ feature, name, included, price }) => ({
      feature,
      name,
      included,
      unit_amount: price?.model === 'per_unit' ? price.unit_amount : null,
    }));
    const priced_items = version.items
      .filter(({ price }) => price)
      .map(({ name, type: _type, ...item }) => ({ name, item }));
    const { key, name, description, kind } = plan;
    const { amount, interval, intervalCount: interval_count } = version;
    return [
      {
        key,
        name,
        description,
        kind,
        currency: version.currency,
        amount,
        interval,
        interval_count,
        quantities,
        priced_items,
      },
    ];
  });
  return offers.sort((first, second) => first.amount - second.amount);
}
