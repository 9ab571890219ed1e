import type { TransactionContext, WorkflowContext } from '@/lib/operation/context';
import type { Applied } from '@/lib/subscriptions/commit';
import { requireSubscription } from '@/lib/subscriptions/find';
import { presentSubscription } from '@/lib/subscriptions/present';
import type { SubscriptionView } from '@/lib/subscriptions/schemas';
import { actAndCollect } from './collect';

/** Runs an action on a subscription, charges what it billed, and shows the subscription as that leaves it. */
export async function applyAndCollect(
  ctx: WorkflowContext,
  act: (tx: TransactionContext) => Promise<Applied>,
): Promise<SubscriptionView> {
  const { result: id } = await actAndCollect(ctx, async (tx) => {
    const { subscription, invoice } = await act(tx);
    return { result: subscription.id, invoice };
  });
  return presentSubscription(ctx, await requireSubscription(ctx, id));
}
