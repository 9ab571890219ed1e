import { and, eq, isNull } from 'drizzle-orm';
import { LRUCache } from 'lru-cache';
import { type Feature, features, type Plan, plans, planVersions } from '@/db/schema/catalog';
import type { PricedPlan } from '@/lib/billing/terms';
import { loadPricedPlans, toPricedPlans } from '@/lib/catalog/find';
import { notFound } from '@/lib/core/errors';
import { readSettings } from '@/lib/operation/settings';
import { dunningSettings } from '@/lib/invoices/dunning-settings';
import type { Context } from '@/lib/operation/context';
import { findRows, visible } from '@/lib/operation/rows';
import { usageSettings } from '../settings';

const MAX_CACHED_ENVIRONMENTS = 200;
const MAX_CACHED_VERSIONS = 5000;

export interface ListedPlan {
  plan: Plan;
  priced: PricedPlan;
}

/** All that access decisions need of one revision of an environment's catalogue and settings. */
export interface CatalogView {
  revision: number;
  features: Map<string, Feature>;
  /** The current version of each base plan that is on sale. */
  listedPlans: ListedPlan[];
  defaultPlan: ListedPlan | null;
  graceDays: number;
  earlyInvoiceAmounts: Record<string, number>;
  versions: LRUCache<string, PricedPlan>;
}

const views = new LRUCache<string, CatalogView>({ max: MAX_CACHED_ENVIRONMENTS });

async function loadListedPlans(ctx: Context): Promise<ListedPlan[]> {
  const isCurrent = and(
    eq(planVersions.environmentId, plans.environmentId),
    eq(planVersions.planId, plans.id),
    eq(planVersions.version, plans.version),
    isNull(planVersions.negotiatedFor),
  );
  const rows = await ctx.db
    .select({ plan: plans, version: planVersions })
    .from(plans)
    .innerJoin(planVersions, isCurrent)
    .where(visible(ctx, plans, eq(plans.kind, 'base'), isNull(plans.archivedAt)));
  const priced = await toPricedPlans(
    ctx,
    rows.map(({ version }) => version),
  );
  return rows.flatMap(({ plan, version }) => {
    const pricedPlan = priced.get(version.id);
    return pricedPlan ? [{ plan, priced: pricedPlan }] : [];
  });
}

/** Never call it in a transaction that has itself changed the catalogue: a rollback would leave that cached. */
export async function catalogView(ctx: Context): Promise<CatalogView> {
  const { id, revision } = ctx.environment;
  const cached = views.get(id);
  if (cached && cached.revision >= revision) return cached;

  const [featureRows, listedPlans] = await Promise.all([findRows(ctx, features), loadListedPlans(ctx)]);
  const view: CatalogView = {
    revision,
    features: new Map(featureRows.map((feature) => [feature.key, feature])),
    listedPlans,
    defaultPlan: listedPlans.find(({ plan }) => plan.isDefault) ?? null,
    graceDays: readSettings(ctx, dunningSettings).grace_days,
    earlyInvoiceAmounts: readSettings(ctx, usageSettings).early_invoice_amounts,
    versions: new LRUCache({ max: MAX_CACHED_VERSIONS }),
  };
  views.set(id, view);
  return view;
}

export function requireFeature(view: CatalogView, key: string): Feature {
  const feature = view.features.get(key);
  if (!feature) throw notFound('feature', key, 'feature');
  return feature;
}

/** Plan versions never change, so every customer on one shares a single copy. */
export async function pricedVersions(
  ctx: Context,
  view: CatalogView,
  ids: string[],
): Promise<Map<string, PricedPlan>> {
  const found = new Map<string, PricedPlan>();
  for (const id of ids) {
    const cached = view.versions.get(id);
    if (cached) found.set(id, cached);
  }
  const missing = ids.filter((id) => !found.has(id));
  for (const [id, priced] of await loadPricedPlans(ctx, missing)) {
    view.versions.set(id, priced);
    found.set(id, priced);
  }
  return found;
}
