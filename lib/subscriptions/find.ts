import { type Subscription, subscriptions, type SubscriptionStatus } from '@/db/schema/subscriptions';
import { invalidState } from '@/lib/core/errors';
import type { Context } from '@/lib/operation/context';
import { requireRow } from '@/lib/operation/rows';

export function requireSubscription(ctx: Context, id: string): Promise<Subscription> {
  return requireRow(ctx, subscriptions, id, 'subscription');
}

const WHAT_IS_POSSIBLE: Record<SubscriptionStatus, string> = {
  incomplete: 'Wait for its start or pay its first invoice, or cancel it.',
  trialing: 'During a trial it can be changed, cancelled, or have its trial extended or ended.',
  active: 'An active subscription can be changed, paused, renewed early or cancelled.',
  past_due: 'Pay its overdue invoice, change it or cancel it.',
  suspended: 'Pay its overdue invoice to restore it, or cancel it.',
  paused: 'Resume it or cancel it.',
  canceled: 'Start a new subscription.',
};

/** `action` completes "so it cannot …". */
export function assertStatus(
  subscription: Subscription,
  allowed: SubscriptionStatus[],
  action: string,
): void {
  const { status } = subscription;
  if (allowed.includes(status)) return;
  throw invalidState(
    `This subscription is ${status.replace('_', ' ')}, so it cannot ${action}.`,
    WHAT_IS_POSSIBLE[status],
  );
}
