import type { Subscription } from '@/db/schema/subscriptions';
import { toIso } from '@/lib/core/time';
import type { Context } from '@/lib/operation/context';
import { decideEnd } from './end';
import { toQuote } from './quote';
import { decideRenewal } from './renew';
import type { UpcomingInvoice } from './schemas';

/** The invoice that the period's end will bring, with the usage so far. Null if none is coming. */
export async function upcomingInvoice(
  ctx: Context,
  subscription: Subscription,
): Promise<UpcomingInvoice | null> {
  const { status, currentPeriodEnd, cancelAtPeriodEnd } = subscription;
  if (!['trialing', 'active', 'past_due'].includes(status) || subscription.providerReference) return null;
  const decision = cancelAtPeriodEnd
    ? await decideEnd(ctx, subscription, currentPeriodEnd, false)
    : await decideRenewal(ctx, subscription);
  return { ...toQuote(decision), at: toIso(currentPeriodEnd) };
}
