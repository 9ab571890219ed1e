import { type Subscription, subscriptions } from '@/db/schema/subscriptions';
import { followingPeriod, freshPeriod } from '@/lib/billing/periods';
import { loadPricedPlans, toTerms, versionIdsOf } from '@/lib/catalog/find';
import type { Selection } from '@/lib/core/pricing';
import { addMilliseconds, HOUR_MS } from '@/lib/core/time';
import { lockRow, ownerOf } from '@/lib/customers/find';
import type { Context, TransactionContext } from '@/lib/operation/context';
import { defineDueWork } from '@/lib/operation/due-work';
import { updateRow } from '@/lib/operation/rows';
import { hasPaymentInFlight } from '@/lib/payments/find';
import { type Applied, commitTransition } from './commit';
import { type DraftTransition, draftTransition } from './draft';
import { endSubscription } from './end';
import { subscriptionRenewalReminded, subscriptionTrialReminded } from './events';
import { dropPending } from './pending';
import { announce } from './present';
import { nextActionTime } from './save';
import { startWhenDue } from './start';

/** A selection as it stands at an instant, when the add-on trials that are over by then have ended. */
function selectionAt({ planVersionId, quantities, addons }: Selection, at: Date): Selection {
  const current = addons.map((addon) => ({
    ...addon,
    trialEnd: addon.trialEnd && new Date(addon.trialEnd) > at ? addon.trialEnd : null,
  }));
  return { planVersionId, quantities, addons: current };
}

/** The next renewal, at the period's end or, after a pause or a suspension, from `restartAt`. */
export async function draftRenewal(
  ctx: Context,
  subscription: Subscription,
  restartAt?: Date,
): Promise<DraftTransition> {
  const at = restartAt ?? subscription.currentPeriodEnd;
  const selection = selectionAt(subscription.scheduledChange ?? subscription, at);
  const [customer, priced] = await Promise.all([
    ownerOf(ctx, subscription),
    loadPricedPlans(ctx, [subscription, selection].flatMap(versionIdsOf)),
  ]);
  const [from, terms] = [toTerms(subscription, priced), toTerms(selection, priced)];
  const period = restartAt
    ? freshPeriod(subscription, terms.plan, at)
    : followingPeriod(subscription, from.plan, terms.plan);
  const request = {
    kind: 'renewal',
    at,
    target: { selection, terms },
    period,
    creditsUnused: false,
  } as const;
  return draftTransition(ctx, customer, subscription, request, from);
}

export async function renew(
  ctx: TransactionContext,
  subscription: Subscription,
  restartAt?: Date,
): Promise<Applied> {
  return commitTransition(ctx, await draftRenewal(ctx, subscription, restartAt));
}

/** Starts charging, for the rest of the period, for the add-ons whose trials end at `at`. */
async function endAddonTrials(
  ctx: TransactionContext,
  subscription: Subscription,
  at: Date,
): Promise<Applied> {
  const selection = selectionAt(subscription, at);
  const terms = toTerms(selection, await loadPricedPlans(ctx, versionIdsOf(selection)));
  const request = {
    kind: 'change',
    at,
    target: { selection, terms },
    period: null,
    creditsUnused: true,
  } as const;
  return commitTransition(
    ctx,
    await draftTransition(ctx, await ownerOf(ctx, subscription), subscription, request),
  );
}

async function runNextAction(ctx: TransactionContext, due: Subscription): Promise<Subscription> {
  if (due.status === 'incomplete') return (await startWhenDue(ctx, due)).subscription;
  if (due.pendingInvoiceId && (await hasPaymentInFlight(ctx, due.pendingInvoiceId))) {
    // Which plan to renew depends on that payment.
    return updateRow(ctx, subscriptions, due.id, { nextActionAt: addMilliseconds(ctx.now, HOUR_MS) });
  }
  const subscription = await dropPending(ctx, due);
  const at = nextActionTime(subscription) ?? subscription.currentPeriodEnd;
  if (at < subscription.currentPeriodEnd) return (await endAddonTrials(ctx, subscription, at)).subscription;
  const applied = subscription.cancelAtPeriodEnd
    ? endSubscription(ctx, subscription, at)
    : renew(ctx, subscription);
  return (await applied).subscription;
}

/** A renewal may be held back from the scheduler, but nothing can be changed in a period that is over. */
function isDue(ctx: Context, subscription: Subscription): boolean {
  const { nextActionAt, pendingInvoiceId } = subscription;
  const at = nextActionAt && (pendingInvoiceId ? nextActionAt : nextActionTime(subscription));
  return at !== null && at <= ctx.now;
}

/** Locks a subscription, and first does whatever the scheduler has not got round to, so that its period holds now. */
export async function lockSubscription(ctx: TransactionContext, id: string): Promise<Subscription> {
  let subscription = await lockRow(ctx, subscriptions, id, 'subscription');
  while (isDue(ctx, subscription)) {
    subscription = await runNextAction(ctx, subscription);
  }
  return subscription;
}

/** One period at a time: after downtime the row is simply due again. */
export const subscriptionRenewal = defineDueWork({
  name: 'A renewal',
  rehearsed: true,
  table: subscriptions,
  dueAt: subscriptions.nextActionAt,
  inBulk: true,
  async run(ctx, subscription) {
    await runNextAction(ctx, subscription);
  },
});

export const subscriptionReminder = defineDueWork({
  name: 'A reminder',
  table: subscriptions,
  dueAt: subscriptions.reminderAt,
  async run(ctx, subscription) {
    await updateRow(ctx, subscriptions, subscription.id, { reminderAt: null });
    if (subscription.cancelAtPeriodEnd || subscription.currentPeriodEnd <= ctx.now) return;
    if (subscription.status === 'trialing') await announce(ctx, subscription, subscriptionTrialReminded);
    if (subscription.status === 'active') await announce(ctx, subscription, subscriptionRenewalReminded);
  },
});
