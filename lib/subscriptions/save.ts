import { type Subscription, subscriptions } from '@/db/schema/subscriptions';
import { addMilliseconds, DAY_MS, earliestOf } from '@/lib/core/time';
import type { Context, TransactionContext } from '@/lib/operation/context';
import { updateRow } from '@/lib/operation/rows';
import { readSettings } from '@/lib/operation/settings';
import { scheduleAfterMoves } from './moved-versions';
import { editOpenPeriod } from './periods';
import { subscriptionSettings } from './settings';

const LONGEST_MONTH_MS = 32 * DAY_MS;

/** When the scheduler next has something to do for a subscription. */
export function nextActionTime(subscription: Subscription): Date | null {
  if (subscription.providerReference) return null;
  switch (subscription.status) {
    case 'canceled':
      return null;
    case 'incomplete':
      // One that awaits payment follows its invoice instead.
      return subscription.pendingInvoiceId ? null : subscription.startsAt;
    case 'paused':
    case 'suspended':
      return subscription.cancelAtPeriodEnd ? subscription.currentPeriodEnd : null;
    default: {
      const addonTrialEnds = subscription.addons.map(({ trialEnd }) =>
        trialEnd ? new Date(trialEnd) : null,
      );
      return earliestOf([subscription.currentPeriodEnd, ...addonTrialEnds]);
    }
  }
}

function reminderTime(
  ctx: Context,
  { status, currentPeriodStart, currentPeriodEnd }: Subscription,
): Date | null {
  const settings = readSettings(ctx, subscriptionSettings);
  const isLong = currentPeriodEnd.getTime() - currentPeriodStart.getTime() > LONGEST_MONTH_MS;
  const daysBefore =
    status === 'trialing' ? settings.trial_reminder_days : isLong ? settings.renewal_reminder_days : 0;
  const at = addMilliseconds(currentPeriodEnd, -daysBefore * DAY_MS);
  return daysBefore > 0 && at > ctx.now && status !== 'canceled' ? at : null;
}

/** Every update goes through here, so that the schedule and the due times always follow from the rest of the row. */
export function saveSubscription(
  ctx: TransactionContext,
  subscription: Subscription,
  changes: Partial<Subscription>,
): Promise<Subscription> {
  const given = Object.entries(changes).filter(([, value]) => value !== undefined);
  const changed: Subscription = { ...subscription, ...Object.fromEntries(given) };
  const reminderAt = changes.currentPeriodEnd ? reminderTime(ctx, changed) : undefined;
  return updateRow(ctx, subscriptions, subscription.id, {
    ...changes,
    scheduledChange: scheduleAfterMoves(changed),
    reminderAt,
    nextActionAt: nextActionTime(changed),
  });
}

/** For a trial, or a period that its provider moves. What was priced for the period stays as it is. */
export async function movePeriodEnd(
  ctx: TransactionContext,
  subscription: Subscription,
  endsAt: Date,
): Promise<void> {
  await editOpenPeriod(ctx, subscription, () => ({ endsAt }));
}
