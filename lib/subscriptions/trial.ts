import type { Subscription } from '@/db/schema/subscriptions';
import { addCalendar } from '@/lib/billing/periods';
import { invalidState } from '@/lib/core/errors';
import type { Context, TransactionContext } from '@/lib/operation/context';
import type { Applied } from './commit';
import { subscriptionUpdated } from './events';
import { assertStatus } from './find';
import { assertNotNative } from './native/guard';
import { announce } from './present';
import { toQuote } from './quote';
import { draftRenewal, renew } from './renew';
import { movePeriodEnd, saveSubscription } from './save';
import type { QuoteView } from './schemas';

async function moveTrialEnd(
  ctx: TransactionContext,
  subscription: Subscription,
  end: Date,
): Promise<Subscription> {
  assertNotNative(subscription, 'have its trial moved here');
  await movePeriodEnd(ctx, subscription, end);
  return saveSubscription(ctx, subscription, { trialEnd: end, currentPeriodEnd: end, anchor: end });
}

export async function extendTrial(
  ctx: TransactionContext,
  locked: Subscription,
  days: number,
): Promise<Subscription> {
  assertStatus(locked, ['trialing'], 'have its trial extended');
  const subscription = await moveTrialEnd(
    ctx,
    locked,
    addCalendar(locked.currentPeriodEnd, days, 'day', locked.timezone),
  );
  await announce(ctx, subscription, subscriptionUpdated);
  return subscription;
}

function assertTrialCanEnd(subscription: Subscription): void {
  assertStatus(subscription, ['trialing'], 'have its trial ended');
  if (subscription.cancelAtPeriodEnd) {
    throw invalidState(
      'This subscription is set to end with its trial.',
      'Reactivate it first, or cancel it now.',
    );
  }
}

export async function endTrial(ctx: TransactionContext, locked: Subscription): Promise<Applied> {
  assertTrialCanEnd(locked);
  return renew(ctx, await moveTrialEnd(ctx, locked, ctx.now));
}

export async function previewEndTrial(ctx: Context, subscription: Subscription): Promise<QuoteView> {
  assertTrialCanEnd(subscription);
  return toQuote(await draftRenewal(ctx, subscription, ctx.now));
}
