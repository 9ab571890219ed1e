import { type CheckoutAttempt, checkoutAttempts } from '@/db/schema/checkout';
import { collectDueInvoices } from '@/lib/collection/collect';
import { logger } from '@/lib/core/logger';
import { DAY_MS } from '@/lib/core/time';
import { inTransaction, SYSTEM_ACTOR, type WorkflowContext } from '@/lib/operation/context';
import { defineDueWork } from '@/lib/operation/due-work';
import { requireRow, updateRow } from '@/lib/operation/rows';
import { openProvider, unsupported } from '@/lib/payments/connections';
import { nextCheckTime } from '@/lib/payments/record';
import { lockSession } from './find';
import { syncNativeAttempt } from './native';
import { recordCheckoutState } from './record';

/** A provider that has said nothing for this long is gone. Its webhook would still be heard. */
const SILENCE_LIMIT_MS = 31 * DAY_MS;

/** Reads a checkout from its provider, and records what that says. Only this ever makes a checkout paid. */
export async function syncAttempt(asker: WorkflowContext, attempt: CheckoutAttempt): Promise<void> {
  if (!attempt.providerReference) return;
  const ctx: WorkflowContext = { ...asker, actor: SYSTEM_ACTOR, claim: undefined };
  const { manifest, client } = await openProvider(ctx, attempt.provider);
  if (!client.getCheckout) throw unsupported(manifest, 'look up a checkout');
  const state = await client.getCheckout(attempt.providerReference);
  if (attempt.purpose === 'subscribe') return syncNativeAttempt(ctx, attempt, state);

  const moved = await inTransaction(ctx, async (tx) => {
    const session = await lockSession(tx, attempt.sessionId);
    return recordCheckoutState(
      tx,
      session,
      await requireRow(tx, checkoutAttempts, attempt.id, 'checkout'),
      state,
    );
  });
  if (moved) await collectDueInvoices(ctx, attempt.customerId);
}

/** For callers who carry on without an answer, since it will be asked for again. */
export async function trySyncAttempt(ctx: WorkflowContext, attempt: CheckoutAttempt): Promise<void> {
  await syncAttempt(ctx, attempt).catch((err: unknown) =>
    logger().warn({ err, checkout: attempt.id }, 'The provider gave no answer about a checkout'),
  );
}

/** Stops offering a checkout, closes it at its provider where that can be done, and reads it a last time. */
export async function withdrawAttempt(ctx: WorkflowContext, attempt: CheckoutAttempt): Promise<void> {
  const { providerReference } = attempt;
  try {
    if (providerReference)
      await (await openProvider(ctx, attempt.provider)).client.expireCheckout?.(providerReference);
  } catch (err) {
    // It may just have been paid, which the reading below finds out.
    logger().info({ err, checkout: attempt.id }, 'The provider did not close a checkout');
  }
  await trySyncAttempt(ctx, attempt);
  await inTransaction(ctx, (tx) => updateRow(tx, checkoutAttempts, attempt.id, { withdrawn: true }));
}

/** Settles a checkout whose buyer never came back and whose webhook never came. */
export const attemptCheck = defineDueWork({
  name: 'Checking a checkout',
  table: checkoutAttempts,
  dueAt: checkoutAttempts.nextCheckAt,
  priority: 'checkout_check',
  async run(ctx, attempt) {
    const isGone = ctx.now.getTime() - attempt.createdAt.getTime() > SILENCE_LIMIT_MS;
    await updateRow(ctx, checkoutAttempts, attempt.id, {
      nextCheckAt: isGone ? null : nextCheckTime(ctx, attempt.createdAt),
    });
    return (after) => trySyncAttempt(after, attempt);
  },
});
