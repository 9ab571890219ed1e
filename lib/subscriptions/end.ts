import { eq, isNotNull, isNull } from 'drizzle-orm';
import { invoices } from '@/db/schema/invoices';
import type { Subscription } from '@/db/schema/subscriptions';
import { ownerOf } from '@/lib/customers/find';
import type { Context, TransactionContext } from '@/lib/operation/context';
import { visible } from '@/lib/operation/rows';
import { type Applied, commitTransition } from './commit';
import { type DraftTransition, draftTransition } from './draft';

export async function draftEnd(
  ctx: Context,
  subscription: Subscription,
  at: Date,
  creditsUnused: boolean,
): Promise<DraftTransition> {
  const request = { kind: 'end', at, target: null, period: null, creditsUnused } as const;
  return draftTransition(ctx, await ownerOf(ctx, subscription), subscription, request);
}

async function stopRetries(ctx: TransactionContext, subscription: Subscription): Promise<void> {
  const unpaid = [
    eq(invoices.customerId, subscription.customerId),
    eq(invoices.subscriptionId, subscription.id),
    eq(invoices.status, 'open'),
  ];
  await ctx.db
    .update(invoices)
    .set({ nextCollectionAt: null })
    .where(visible(ctx, invoices, ...unpaid, isNotNull(invoices.delinquentSince)));
  // So that a charge which fails later, whether it is under way now or asked for by hand, schedules no more.
  await ctx.db
    .update(invoices)
    .set({ dunningEndedAt: ctx.now })
    .where(
      visible(
        ctx,
        invoices,
        ...unpaid,
        eq(invoices.collection, 'automatic'),
        isNull(invoices.dunningEndedAt),
      ),
    );
}

/** Bills the last usage and ends the subscription. Its earlier invoices stay open, with no more retries. */
export async function endSubscription(
  ctx: TransactionContext,
  subscription: Subscription,
  at: Date,
  creditsUnused = false,
): Promise<Applied> {
  await stopRetries(ctx, subscription);
  return commitTransition(ctx, await draftEnd(ctx, subscription, at, creditsUnused));
}
