import type { Subscription } from '@/db/schema/subscriptions';
import type { Selection } from '@/lib/core/pricing';
import { addMilliseconds, toIso } from '@/lib/core/time';
import type { Context, TransactionContext } from '@/lib/operation/context';
import type { Applied } from './apply';
import { subscriptionPaused, subscriptionResumed } from './events';
import { assertStatus } from './find';
import { postponeAddedEntities } from './held-entities';
import { assertNotNative } from './native/guard';
import { dropPending } from './pending';
import { announce } from './present';
import { emptyQuote, toQuote } from './quote';
import { decideRenewal, renew } from './renew';
import { movePeriodEnd, saveSubscription } from './save';
import type { QuoteView } from './schemas';
import { updateStanding } from './standing';

export async function pauseSubscription(
  ctx: TransactionContext,
  locked: Subscription,
  keepAccess: boolean,
): Promise<Subscription> {
  assertNotNative(locked, 'be paused here');
  assertStatus(locked, ['active'], 'be paused');
  const paused = { status: 'paused', pausedAt: ctx.now, pauseKeepsAccess: keepAccess } as const;
  const subscription = await saveSubscription(ctx, await dropPending(ctx, locked), paused);
  await announce(ctx, subscription, subscriptionPaused);
  return subscription;
}

/** Moves the rest of the period, and all that was paid for it, later by the length of the pause. */
async function extendPeriod(
  ctx: TransactionContext,
  subscription: Subscription,
): Promise<Partial<Subscription>> {
  const pausedForMs = ctx.now.getTime() - (subscription.pausedAt ?? ctx.now).getTime();
  if (pausedForMs === 0) return {};
  const later = (instant: string): string => toIso(addMilliseconds(new Date(instant), pausedForMs));
  const end = addMilliseconds(subscription.currentPeriodEnd, pausedForMs);
  await movePeriodEnd(ctx, subscription, end);
  await postponeAddedEntities(ctx, subscription, pausedForMs);
  const withLaterTrials = (addons: Selection['addons']): Selection['addons'] =>
    addons.map((addon) => ({ ...addon, trialEnd: addon.trialEnd && later(addon.trialEnd) }));
  const { billing, scheduledChange } = subscription;
  const commitment = { ...billing.commitment, countedUntil: later(billing.commitment.countedUntil) };
  const charges = billing.charges.map((charge) => ({
    ...charge,
    start: later(charge.start),
    end: later(charge.end),
  }));
  return {
    currentPeriodEnd: end,
    anchor: end,
    intervalsFromAnchor: 0,
    billing: { ...billing, spanStart: later(billing.spanStart), charges, commitment },
    addons: withLaterTrials(subscription.addons),
    scheduledChange: scheduledChange && {
      ...scheduledChange,
      addons: withLaterTrials(scheduledChange.addons),
    },
  };
}

/** If the period ran out during the pause and is not extended, a new one starts now. */
export async function resumeSubscription(
  ctx: TransactionContext,
  locked: Subscription,
  extend: boolean,
): Promise<Applied> {
  assertNotNative(locked, 'be resumed here');
  assertStatus(locked, ['paused'], 'be resumed');
  const extension = extend ? await extendPeriod(ctx, locked) : {};
  const resumed = await saveSubscription(ctx, locked, { ...extension, status: 'active', pausedAt: null });
  await announce(ctx, resumed, subscriptionResumed);
  const subscription = await updateStanding(ctx, resumed);
  const needsPeriod = subscription.currentPeriodEnd <= ctx.now && subscription.status !== 'suspended';
  return needsPeriod ? renew(ctx, subscription, ctx.now) : { subscription, invoice: null };
}

export async function previewResume(
  ctx: Context,
  subscription: Subscription,
  extend: boolean,
): Promise<QuoteView> {
  assertStatus(subscription, ['paused'], 'be resumed');
  if (extend || subscription.currentPeriodEnd > ctx.now) return emptyQuote(subscription.currency);
  return toQuote(await decideRenewal(ctx, subscription, ctx.now));
}
