import { z } from 'zod';
import type { Subscription } from '@/db/schema/subscriptions';
import { invalidState } from '@/lib/core/errors';
import { textField } from '@/lib/core/fields';
import { laterOf } from '@/lib/core/time';
import type { Context, TransactionContext } from '@/lib/operation/context';
import type { Applied } from './commit';
import { draftEnd, endSubscription } from './end';
import { subscriptionCancelScheduled, subscriptionReactivated } from './events';
import { assertStatus } from './find';
import { assertNotNative } from './native/guard';
import { dropPending, lapse } from './pending';
import { announce } from './present';
import { emptyQuote, toQuote } from './quote';
import { saveSubscription } from './save';
import { type QuoteView, timingField } from './schemas';

export const cancelInput = z.strictObject({
  timing: timingField.default('period_end'),
  prorate: z.boolean().default(false).describe('When cancelling now, credit the unused time.'),
  reason: textField(1000).trim().optional(),
});

export type CancelInput = z.output<typeof cancelInput>;

export function assertNotEnded(subscription: Subscription, action: string): void {
  assertStatus(subscription, ['incomplete', 'trialing', 'active', 'past_due', 'suspended', 'paused'], action);
}

/** A paused or suspended subscription may have no period left to wait for. */
function endsNow(ctx: Context, subscription: Subscription, { timing }: CancelInput): boolean {
  return timing === 'now' || subscription.currentPeriodEnd <= ctx.now;
}

const endTime = (ctx: Context, subscription: Subscription): Date =>
  laterOf(ctx.now, subscription.currentPeriodStart);

export async function previewCancel(
  ctx: Context,
  subscription: Subscription,
  input: CancelInput,
): Promise<QuoteView> {
  assertNotEnded(subscription, 'be cancelled');
  if (subscription.status === 'incomplete' || !endsNow(ctx, subscription, input))
    return emptyQuote(subscription.currency);
  return toQuote(await draftEnd(ctx, subscription, endTime(ctx, subscription), input.prorate));
}

export async function cancelSubscription(
  ctx: TransactionContext,
  locked: Subscription,
  input: CancelInput,
): Promise<Applied> {
  assertNotEnded(locked, 'be cancelled');
  assertNotNative(locked, 'be cancelled without it');
  const reason = input.reason || null;
  if (locked.status === 'incomplete')
    return { subscription: await lapse(ctx, locked, reason), invoice: null };

  const now = endsNow(ctx, locked, input);
  const subscription = await saveSubscription(ctx, await dropPending(ctx, locked), {
    cancelAtPeriodEnd: !now,
    cancelReason: reason ?? locked.cancelReason,
    canceledAt: ctx.now,
    scheduledChange: null,
  });
  if (now) return endSubscription(ctx, subscription, endTime(ctx, subscription), input.prorate);
  if (!locked.cancelAtPeriodEnd) await announce(ctx, subscription, subscriptionCancelScheduled);
  return { subscription, invoice: null };
}

export async function reactivateSubscription(
  ctx: TransactionContext,
  locked: Subscription,
): Promise<Subscription> {
  assertNotEnded(locked, 'be reactivated');
  if (!locked.cancelAtPeriodEnd)
    throw invalidState('This subscription is not set to end.', 'There is nothing to undo.');
  const undone = { cancelAtPeriodEnd: false, cancelReason: null, canceledAt: null };
  const subscription = await saveSubscription(ctx, locked, undone);
  await announce(ctx, subscription, subscriptionReactivated);
  return subscription;
}
