import type { Subscription } from '@/db/schema/subscriptions';
import { AppError } from '@/lib/core/errors';

export type NativeSubscription = Subscription & { provider: string; providerReference: string };

export function isNative(subscription: Subscription): subscription is NativeSubscription {
  return subscription.provider !== null && subscription.providerReference !== null;
}

/** `action` completes "so it cannot …". */
export function assertNotNative(subscription: Subscription, action: string): void {
  if (!isNative(subscription)) return;
  throw new AppError(
    'unsupported_by_provider',
    `Its payment provider runs this subscription, so it cannot ${action}.`,
    {
      fix: "Do that in the provider's dashboard, and Billwright will follow. Here it can be changed now, or cancelled.",
    },
  );
}
