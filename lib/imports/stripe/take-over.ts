import { type StripeSubscription, stripeSubscriptions } from '@/db/schema/stripe-move';
import { AppError, invalidState } from '@/lib/core/errors';
import { addMilliseconds, HOUR_MS, laterOf } from '@/lib/core/time';
import { lockOwner } from '@/lib/customers/find';
import type { TransactionContext } from '@/lib/operation/context';
import { requireRow, updateRow } from '@/lib/operation/rows';
import { findDefaultMethod } from '@/lib/payments/methods';
import { findSettings } from '@/lib/payments/connections';
import { loadProvider } from '@/lib/providers/registry';
import { requireSubscription } from '@/lib/subscriptions/find';
import { adoptFromStripe } from './adopt';
import { compareSubscription } from './compare';
import { differencesOf } from './differences';
import type { TheirSubscription } from './read-subscription';

const CHECK_AHEAD_MS = HOUR_MS;

async function assertCanCharge(ctx: TransactionContext, customerId: string): Promise<void> {
  if ((await findDefaultMethod(ctx, customerId))?.provider !== 'stripe') return;
  if (await findSettings(ctx, (await loadProvider('stripe')).manifest)) return;
  throw new AppError(
    'provider_not_connected',
    'Stripe is not connected as a payment provider, so the renewal could not be charged.',
  );
}

/** Billwright bills from the end of the period that Stripe last billed, and only once Stripe is set to stop there. */
export async function takeOver(
  ctx: TransactionContext,
  { id, customerId }: StripeSubscription,
  theirs: TheirSubscription,
  choices: { accept_differences: boolean; renew?: boolean },
): Promise<StripeSubscription> {
  const customer = await lockOwner(ctx, { customerId });
  const before = await requireRow(ctx, stripeSubscriptions, id, 'Stripe subscription');
  if (before.status === 'taken_over')
    throw invalidState('This subscription has been taken over already.', 'It is under Subscriptions.');
  if (
    before.subscriptionId &&
    (await requireSubscription(ctx, before.subscriptionId)).status !== 'canceled'
  ) {
    throw invalidState(
      'The subscription from the earlier take-over has not ended yet.',
      'Try again once it has.',
    );
  }

  const row = await compareSubscription(ctx, theirs);
  if (row.problem) throw invalidState(row.problem, 'Change it in Stripe, or leave it there.');
  if (!row.stoppedAtStripe) {
    throw invalidState(
      'Stripe is still set to renew this subscription.',
      'In Stripe, cancel it at the end of the current period. Then try again.',
    );
  }
  const ends = !(choices.renew ?? !row.wasEnding);
  if (!ends && !choices.accept_differences && differencesOf({ ...row, wasEnding: false }).length > 0) {
    throw new AppError('price_changed', "The next invoice here differs from Stripe's.", {
      fix: 'Look at the differences, then mend or accept them.',
    });
  }

  const subscription = await adoptFromStripe(ctx, customer, theirs, ends);
  if (!ends && subscription.collection === 'automatic') await assertCanCharge(ctx, customerId);
  const mayBeResumed = !ends && theirs.subscription.status !== 'canceled';
  const checkAt = laterOf(addMilliseconds(subscription.currentPeriodEnd, -CHECK_AHEAD_MS), ctx.now);
  return updateRow(ctx, stripeSubscriptions, id, {
    status: 'taken_over',
    subscriptionId: subscription.id,
    wasEnding: ends,
    checkAt: mayBeResumed ? checkAt : null,
  });
}
