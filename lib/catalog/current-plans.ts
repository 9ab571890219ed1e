import { and, eq, isNull, type SQL } from 'drizzle-orm';
import { plans, planVersions } from '@/db/schema/catalog';
import type { Context } from '@/lib/operation/context';
import { visible } from '@/lib/operation/rows';
import type { CurrentPlan } from './find';

/** The matching plans, oldest first, each with the version that new subscribers get. */
export function findCurrentPlans(ctx: Context, ...conditions: (SQL | undefined)[]): Promise<CurrentPlan[]> {
  const isCurrent = and(
    eq(planVersions.environmentId, plans.environmentId),
    eq(planVersions.planId, plans.id),
    eq(planVersions.version, plans.version),
    isNull(planVersions.negotiatedFor),
  );
  return ctx.db
    .select({ plan: plans, version: planVersions })
    .from(plans)
    .innerJoin(planVersions, isCurrent)
    .where(visible(ctx, plans, ...conditions))
    .orderBy(plans.id);
}
