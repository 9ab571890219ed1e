import { eq, inArray, isNull } from 'drizzle-orm';
import { features, type Plan, plans, type PlanVersion, planVersions } from '@/db/schema/catalog';
import type { PricedPlan, Terms } from '@/lib/billing/terms';
import { notFound } from '@/lib/core/errors';
import type { Selection } from '@/lib/core/pricing';
import { memoized } from '@/lib/operation/bulk';
import type { Context } from '@/lib/operation/context';
import { findRow, findRows, rowsById } from '@/lib/operation/rows';

export interface CurrentPlan {
  plan: Plan;
  version: PlanVersion;
}

/** A plan by its key, with the version that new subscribers get. */
export async function requirePlan(ctx: Context, key: string, param = 'plan'): Promise<CurrentPlan> {
  const plan = await findRow(ctx, plans, eq(plans.key, key));
  const version =
    plan &&
    (await findRow(
      ctx,
      planVersions,
      eq(planVersions.planId, plan.id),
      eq(planVersions.version, plan.version),
      isNull(planVersions.negotiatedFor),
    ));
  if (!plan || !version) throw notFound('plan', key, param);
  return { plan, version };
}

export function loadPricedPlans(ctx: Context, versionIds: string[]): Promise<Map<string, PricedPlan>> {
  return memoized(ctx, `plans ${[...new Set(versionIds)]}`, async () =>
    toPricedPlans(ctx, [...(await rowsById(ctx, planVersions, versionIds)).values()]),
  );
}

/** By version id. The versions need not be stored. */
export async function toPricedPlans(ctx: Context, versions: PlanVersion[]): Promise<Map<string, PricedPlan>> {
  const planIds = versions.map((version) => version.planId);
  const featureKeys = versions.flatMap((version) => version.items.map((item) => item.feature));
  const plansById = await rowsById(ctx, plans, planIds);
  const used =
    featureKeys.length > 0 ? await findRows(ctx, features, inArray(features.key, featureKeys)) : [];

  return new Map(
    versions.map(({ id, planId, negotiatedFor, ...version }): [string, PricedPlan] => {
      const plan = plansById.get(planId);
      if (!plan) throw notFound('plan', planId);
      const items = version.items.map((item) => {
        const feature = used.find(({ key }) => key === item.feature);
        if (!feature) throw notFound('feature', item.feature);
        return { ...item, type: feature.type, name: feature.name };
      });
      const { key, name, taxClass } = plan;
      return [
        id,
        { ...version, key, name, taxClass, items, versionId: id, negotiated: negotiatedFor !== null },
      ];
    }),
  );
}

export function versionIdsOf(selection: Selection): string[] {
  return [selection.planVersionId, ...selection.addons.map((addon) => addon.planVersionId)];
}

export function toTerms(selection: Selection, priced: ReadonlyMap<string, PricedPlan>): Terms {
  const planOf = (versionId: string): PricedPlan => {
    const plan = priced.get(versionId);
    if (!plan) throw notFound('plan version', versionId);
    return plan;
  };
  return {
    plan: planOf(selection.planVersionId),
    addons: selection.addons.map(({ planVersionId, ...addon }) => ({
      ...addon,
      plan: planOf(planVersionId),
    })),
    quantities: selection.quantities,
  };
}

/** A subscription row is itself a selection. */
export async function loadTerms(ctx: Context, selection: Selection): Promise<Terms> {
  return toTerms(selection, await loadPricedPlans(ctx, versionIdsOf(selection)));
}
