import { eq, isNull } from 'drizzle-orm';
import { z } from 'zod';
import { type Feature, features, plans, planVersions } from '@/db/schema/catalog';
import { rate } from '@/lib/billing/rating';
import { monthlyAmount } from '@/lib/billing/terms';
import { currencyField, keyField } from '@/lib/core/fields';
import { sumAmounts } from '@/lib/core/money';
import { FEATURE_TYPES, planItemSchema } from '@/lib/core/pricing';
import { filterBy, listOutput, wholeList } from '@/lib/operation/list';
import { defineOperation } from '@/lib/operation/operation';
import { findRows } from '@/lib/operation/rows';
import { findCurrentPlans } from './current-plans';
import type { CurrentPlan } from './find';
import { PLAN_KINDS, planSchema, presentPlan } from './plan-schemas';

/** Anyone can read this, so it names its fields rather than leaving some out. */
const storefrontPlanSchema = planSchema
  .pick({
    key: true,
    name: true,
    description: true,
    kind: true,
    default: true,
    currency: true,
    interval: true,
    interval_count: true,
    amount: true,
    setup_fee: true,
    minimum_commitment: true,
    trial_days: true,
    trial_needs_payment_method: true,
  })
  .extend({
    items: z.array(
      planItemSchema.extend({
        name: z.string(),
        type: z.enum(FEATURE_TYPES),
        per_name: z.string().nullable().describe('The name of the feature in per.'),
      }),
    ),
  })
  .meta({ id: 'StorefrontPlan' });

export type StorefrontPlan = z.output<typeof storefrontPlanSchema>;

const cardSchema = z
  .object({
    name: z.string().describe("The product, or the plan's name where it has none."),
    kind: z.enum(PLAN_KINDS),
    group: z.string(),
    plans: z.array(storefrontPlanSchema).describe('One for each interval and currency.'),
  })
  .meta({ id: 'StorefrontCard' });

export type StorefrontCard = z.output<typeof cardSchema>;

function presentForSale(current: CurrentPlan, featuresByKey: Map<string, Feature>): StorefrontPlan {
  const items = current.version.items.flatMap((item) => {
    const feature = featuresByKey.get(item.feature);
    const holder = item.per === undefined ? undefined : featuresByKey.get(item.per);
    return feature
      ? [{ ...item, name: feature.name, type: feature.type, per_name: holder?.name ?? null }]
      : [];
  });
  return storefrontPlanSchema.parse({ ...presentPlan(current), items });
}

/** What a month costs with one of everything that is bought ahead, so that per-seat plans sort by price too. */
function entryPrice(plan: StorefrontPlan): number {
  const units = plan.items.map(({ price, overage, type, included }) =>
    price && (overage === 'block' || type === 'entity') ? rate(price, 1, included).amount : 0,
  );
  return monthlyAmount(sumAmounts([plan.amount, ...units]), {
    interval: plan.interval,
    intervalCount: plan.interval_count,
  });
}

/** Amounts in different currencies cannot be compared, so cards sort by their price in one of them. */
function cheapestFirst(cards: StorefrontCard[]): StorefrontCard[] {
  const currency = cards[0]?.plans[0]?.currency;
  const priceOf = (card: StorefrontCard): number =>
    Math.min(
      Number.MAX_SAFE_INTEGER,
      ...card.plans.filter((plan) => plan.currency === currency).map(entryPrice),
    );
  return cards.toSorted((first, second) => priceOf(first) - priceOf(second));
}

function isSameProduct(first: StorefrontCard, second: StorefrontCard): boolean {
  return first.name === second.name && first.kind === second.kind && first.group === second.group;
}

/** A second plan for one interval and currency could never be chosen from the card, so it gets its own. */
function offersAlready(
  card: StorefrontCard,
  { currency, interval, interval_count }: StorefrontPlan,
): boolean {
  return card.plans.some(
    (plan) =>
      plan.currency === currency && plan.interval === interval && plan.interval_count === interval_count,
  );
}

export const listStorefrontPlans = defineOperation({
  name: 'storefront.list_plans',
  summary: 'List the public plans as the cards of a pricing page, cheapest first',
  kind: 'read',
  method: 'GET',
  path: '/storefront/plans',
  permission: 'storefront:read',
  input: z.strictObject({
    currency: currencyField.optional(),
    kind: z.enum(PLAN_KINDS).optional(),
    group: keyField.optional(),
  }),
  output: listOutput(cardSchema),
  async run(ctx, input) {
    const onSale = await findCurrentPlans(
      ctx,
      eq(plans.isPublic, true),
      isNull(plans.archivedAt),
      filterBy(planVersions.currency, input.currency),
      filterBy(plans.kind, input.kind),
      filterBy(plans.group, input.group),
    );
    const featuresByKey = new Map((await findRows(ctx, features)).map((feature) => [feature.key, feature]));
    const cards: StorefrontCard[] = [];
    for (const current of onSale) {
      const { product, name, kind, group } = current.plan;
      const plan = presentForSale(current, featuresByKey);
      const own = { name: product ?? name, kind, group, plans: [plan] };
      const shared = cards.find((card) => isSameProduct(card, own) && !offersAlready(card, plan));
      if (shared) shared.plans.push(plan);
      else cards.push(own);
    }
    return wholeList(cheapestFirst(cards));
  },
});
