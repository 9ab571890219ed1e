import { and, count, eq, inArray, ne, sql } from 'drizzle-orm';
import { planVersions } from '@/db/schema/catalog';
import { subscriptions } from '@/db/schema/subscriptions';
import type { Context } from '@/lib/operation/context';
import { visible } from '@/lib/operation/rows';

export interface SubscriberCount {
  planId: string;
  version: number;
  subscribers: number;
}

/** How many subscriptions that have not ended hold each version of these plans, as their plan or an add-on. */
export async function countSubscribers(ctx: Context, planIds: string[]): Promise<SubscriberCount[]> {
  const held = sql`lateral (
    select ${subscriptions.planVersionId} as version_id
    union all
    select addon ->> 'planVersionId' from jsonb_array_elements(${subscriptions.addons}) as addon
  ) as held`;
  return ctx.db
    .select({ planId: planVersions.planId, version: planVersions.version, subscribers: count() })
    .from(subscriptions)
    .crossJoin(held)
    .innerJoin(
      planVersions,
      and(
        eq(planVersions.environmentId, subscriptions.environmentId),
        eq(planVersions.id, sql`held.version_id`),
      ),
    )
    .where(
      visible(
        ctx,
        subscriptions,
        ne(subscriptions.status, 'canceled'),
        inArray(planVersions.planId, planIds),
      ),
    )
    .groupBy(planVersions.planId, planVersions.version);
}
