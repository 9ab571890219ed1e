import { eq, isNotNull } from 'drizzle-orm';
import { invoices } from '@/db/schema/invoices';
import type { Subscription } from '@/db/schema/subscriptions';
import { ownerOf } from '@/lib/customers/find';
import type { Context, TransactionContext } from '@/lib/operation/context';
import { visible } from '@/lib/operation/rows';
import { type Applied, applyDecision } from './apply';
import { type Decision, decideTransition } from './decide';

export async function decideEnd(
  ctx: Context,
  subscription: Subscription,
  at: Date,
  creditUnused: boolean,
): Promise<Decision> {
  const request = { kind: 'end', at, target: null, period: null, creditUnused } as const;
  return decideTransition(ctx, await ownerOf(ctx, subscription), subscription, request);
}

/** Bills the last usage and ends the subscription. Invoices that it is behind on stay open, with no more retries. */
export async function endSubscription(
  ctx: TransactionContext,
  subscription: Subscription,
  at: Date,
  creditUnused = false,
): Promise<Applied> {
  const theirs = [
    eq(invoices.customerId, subscription.customerId),
    eq(invoices.subscriptionId, subscription.id),
  ];
  await ctx.db
    .update(invoices)
    .set({ nextCollectionAt: null })
    .where(visible(ctx, invoices, ...theirs, isNotNull(invoices.delinquentSince)));
  return applyDecision(ctx, await decideEnd(ctx, subscription, at, creditUnused));
}
