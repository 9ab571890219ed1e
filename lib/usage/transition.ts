// What a subscription's start, renewal, change or end does to its rollover and its seats.
import { eq, inArray } from 'drizzle-orm';
import { isAnyOf } from '@/db/any-of';
import { entities } from '@/db/schema/entities';
import type { Subscription } from '@/db/schema/subscriptions';
import type { PeriodFacts } from '@/lib/billing/facts';
import type { NewPeriod } from '@/lib/billing/periods';
import { plansOf, type Terms } from '@/lib/billing/terms';
import { toIso } from '@/lib/core/time';
import { batched } from '@/lib/operation/bulk';
import type { TransactionContext } from '@/lib/operation/context';
import { visible } from '@/lib/operation/rows';
import { rollOverPeriod, scheduleRollovers } from './credits/rollover';

export interface UsageTransition {
  /** As it stands before the transition. */
  subscription: Subscription;
  /** Not always now: a renewal after downtime happens at its boundary, and a paid change when it was asked for. */
  at: Date;
  /** When usage began to fall under the new terms, which a payment may have held up. */
  effectiveAt: Date;
  /** Null at the start. */
  from: Terms | null;
  /** Null at the end. */
  to: Terms | null;
  /** The periods that it closes and opens, if any. */
  closed: PeriodFacts | null;
  period: NewPeriod | null;
}

async function finishRemovals(
  ctx: TransactionContext,
  { subscription, at, from, to }: UsageTransition,
): Promise<void> {
  const items = [...plansOf(from), ...plansOf(to)].flatMap((plan) => plan.items);
  const features = items.filter(({ type }) => type === 'entity').map(({ feature }) => feature);
  if (features.length === 0) return;
  await batched(
    ctx,
    `finish removals ${toIso(at)} ${features}`,
    subscription.customerId,
    async (customerIds) => {
      const leaving = [
        isAnyOf(entities.customerId, customerIds),
        inArray(entities.feature, features),
        eq(entities.status, 'pending_removal'),
      ];
      await ctx.db
        .update(entities)
        .set({ status: 'removed', removesAt: null, removedAt: at })
        .where(visible(ctx, entities, ...leaving));
      return [];
    },
  );
}

export async function followTransition(ctx: TransactionContext, transition: UsageTransition): Promise<void> {
  await rollOverPeriod(ctx, transition);
  await scheduleRollovers(ctx, transition);
  if (transition.period || !transition.to) await finishRemovals(ctx, transition);
}
