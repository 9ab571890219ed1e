// Brings a locked subscription in line with what its provider says, through the same transitions as our own, so that
// periods, allowances and events come out the same. Those transitions bill nothing for it.
import { isDeepStrictEqual } from 'node:util';
import type { Subscription } from '@/db/schema/subscriptions';
import type { NewPeriod } from '@/lib/billing/periods';
import { loadTerms } from '@/lib/catalog/find';
import type { Selection } from '@/lib/core/pricing';
import { laterOf, toIso } from '@/lib/core/time';
import type { TransactionContext } from '@/lib/operation/context';
import type { SubscriptionState } from '@/lib/providers/native-types';
import { commitTransition } from '../commit';
import { draftTransition, type TransitionRequest } from '../draft';
import { endSubscription } from '../end';
import * as events from '../events';
import { lapse } from '../pending';
import { announce } from '../present';
import { movePeriodEnd, saveSubscription } from '../save';
import { findNativeSelection, payerOf } from './price';

function selectionOf({ planVersionId, quantities, addons }: Selection): Selection {
  return { planVersionId, quantities, addons };
}

async function transition(
  ctx: TransactionContext,
  subscription: Subscription,
  selection: Selection,
  request: Pick<TransitionRequest, 'kind' | 'at' | 'period'>,
): Promise<Subscription> {
  const target = { selection, terms: await loadTerms(ctx, selection) };
  const customer = await payerOf(ctx, subscription);
  const draft = await draftTransition(ctx, customer, subscription, {
    ...request,
    target,
    creditsUnused: false,
  });
  return (await commitTransition(ctx, draft)).subscription;
}

function newPeriodOf(subscription: Subscription, { period, status }: SubscriptionState): NewPeriod | null {
  if (!period || (subscription.periodNumber > 0 && period.start <= subscription.currentPeriodStart))
    return null;
  const [start, end] = [toIso(period.start), toIso(period.end)];
  return {
    start,
    end,
    intervalStart: start,
    anchor: end,
    intervalsFromAnchor: 0,
    trial: status === 'trialing',
  };
}

async function followTerms(
  ctx: TransactionContext,
  before: Subscription,
  state: SubscriptionState,
): Promise<Subscription> {
  const held = selectionOf(before);
  // A price that someone chose at the provider stands for no plan of ours, so the plan stays.
  const selection = (await findNativeSelection(ctx, state.priceKey)) ?? held;
  const isChanged = !isDeepStrictEqual(selection, held);
  const period = newPeriodOf(before, state);
  if (!period) {
    const at = laterOf(ctx.now, before.currentPeriodStart);
    return isChanged && before.periodNumber > 0
      ? transition(ctx, before, selection, { kind: 'change', at, period })
      : before;
  }
  const at = new Date(period.start);
  if (before.periodNumber === 0) return transition(ctx, before, selection, { kind: 'start', at, period });
  const renewed = await transition(ctx, before, selection, { kind: 'renewal', at, period });
  if (isChanged) await announce(ctx, renewed, events.subscriptionChanged);
  return renewed;
}

/** As when a trial is extended at the provider. */
async function followPeriodEnd(
  ctx: TransactionContext,
  before: Subscription,
  { period, status }: SubscriptionState,
): Promise<Subscription> {
  if (period?.start.getTime() !== before.currentPeriodStart.getTime()) return before;
  if (period.end.getTime() === before.currentPeriodEnd.getTime()) return before;
  await movePeriodEnd(ctx, before, period.end);
  const trialEnd = status === 'trialing' ? period.end : undefined;
  const moved = await saveSubscription(ctx, before, {
    currentPeriodEnd: period.end,
    anchor: period.end,
    trialEnd,
  });
  await announce(ctx, moved, events.subscriptionUpdated);
  return moved;
}

const EVENT_BY_STATUS: Partial<Record<Subscription['status'], events.SubscriptionEvent>> = {
  active: events.subscriptionRecovered,
  past_due: events.subscriptionFellPastDue,
  suspended: events.subscriptionSuspended,
  paused: events.subscriptionPaused,
};

async function followStatus(
  ctx: TransactionContext,
  before: Subscription,
  { status }: SubscriptionState,
): Promise<Subscription> {
  if (status === before.status) return before;
  const isBehind = status === 'past_due' || status === 'suspended';
  const subscription = await saveSubscription(ctx, before, {
    status,
    pastDueSince: isBehind ? (before.pastDueSince ?? ctx.now) : null,
    pausedAt: status === 'paused' ? ctx.now : null,
    pauseKeepsAccess: false,
  });
  const event = before.status === 'paused' ? events.subscriptionResumed : EVENT_BY_STATUS[status];
  await announce(ctx, subscription, event ?? events.subscriptionUpdated);
  return subscription;
}

async function followCancellation(
  ctx: TransactionContext,
  before: Subscription,
  { cancelAtPeriodEnd }: SubscriptionState,
): Promise<Subscription> {
  if (cancelAtPeriodEnd === before.cancelAtPeriodEnd) return before;
  const changes = cancelAtPeriodEnd ? { canceledAt: ctx.now } : { canceledAt: null, cancelReason: null };
  const subscription = await saveSubscription(ctx, before, { ...changes, cancelAtPeriodEnd });
  await announce(
    ctx,
    subscription,
    cancelAtPeriodEnd ? events.subscriptionCancelScheduled : events.subscriptionReactivated,
  );
  return subscription;
}

async function followEnd(
  ctx: TransactionContext,
  before: Subscription,
  { endedAt }: SubscriptionState,
): Promise<Subscription> {
  if (before.periodNumber === 0) return lapse(ctx, before, before.cancelReason);
  const at = laterOf(endedAt ?? ctx.now, before.currentPeriodStart);
  const cancelAtPeriodEnd = before.cancelAtPeriodEnd && at >= before.currentPeriodEnd;
  const ending = await saveSubscription(ctx, before, {
    canceledAt: before.canceledAt ?? at,
    cancelAtPeriodEnd,
  });
  return (await endSubscription(ctx, ending, at)).subscription;
}

export async function followState(
  ctx: TransactionContext,
  locked: Subscription,
  state: SubscriptionState,
): Promise<void> {
  if (locked.status === 'canceled' || state.status === 'incomplete') return;
  const steps =
    state.status === 'canceled'
      ? [followEnd]
      : [followTerms, followPeriodEnd, followStatus, followCancellation];
  let subscription = locked;
  for (const follow of steps) subscription = await follow(ctx, subscription, state);
}
