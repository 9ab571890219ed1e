import type { Subscription } from '@/db/schema/subscriptions';
import { freshPeriod } from '@/lib/billing/periods';
import { loadTerms } from '@/lib/catalog/find';
import type { Selection } from '@/lib/core/pricing';
import { addMilliseconds, toIso } from '@/lib/core/time';
import type { Context, TransactionContext } from '@/lib/operation/context';
import { resumeRollovers } from '@/lib/usage/credits/rollover';
import type { Applied } from './commit';
import { subscriptionPaused, subscriptionResumed } from './events';
import { assertStatus } from './find';
import { assertNotNative } from './native/guard';
import { dropPending } from './pending';
import { editOpenPeriod } from './periods';
import { announce } from './present';
import { emptyQuote, toQuote } from './quote';
import { draftRenewal, renew } from './renew';
import { saveSubscription } from './save';
import type { QuoteView } from './schemas';
import { updateStanding } from './standing';

export async function pauseSubscription(
  ctx: TransactionContext,
  locked: Subscription,
  keepAccess: boolean,
): Promise<Subscription> {
  assertNotNative(locked, 'be paused here');
  assertStatus(locked, ['active'], 'be paused');
  const pause = { at: toIso(ctx.now), until: null, keepsAccess: keepAccess };
  await editOpenPeriod(ctx, locked, ({ facts }) => ({
    facts: { ...facts, pauses: [...facts.pauses, pause] },
  }));
  const paused = { status: 'paused', pausedAt: ctx.now, pauseKeepsAccess: keepAccess } as const;
  const subscription = await saveSubscription(ctx, await dropPending(ctx, locked), paused);
  await announce(ctx, subscription, subscriptionPaused);
  return subscription;
}

/** Moves the renewal, and the ends of add-ons' trials, later by the length of the pause. The moved end is the new anchor. */
function postponed(
  { currentPeriodEnd, addons, scheduledChange }: Subscription,
  pausedForMs: number,
): Partial<Subscription> {
  const later = (instant: Date | string): Date => addMilliseconds(new Date(instant), pausedForMs);
  const withLaterTrials = (held: Selection['addons']): Selection['addons'] =>
    held.map((addon) => ({ ...addon, trialEnd: addon.trialEnd && toIso(later(addon.trialEnd)) }));
  return {
    currentPeriodEnd: later(currentPeriodEnd),
    anchor: later(currentPeriodEnd),
    intervalsFromAnchor: 0,
    addons: withLaterTrials(addons),
    scheduledChange: scheduledChange && {
      ...scheduledChange,
      addons: withLaterTrials(scheduledChange.addons),
    },
  };
}

/** Answers with what changes in the subscription. */
async function endPause(
  ctx: TransactionContext,
  locked: Subscription,
  extend: boolean,
): Promise<Partial<Subscription>> {
  const pausedForMs = extend ? ctx.now.getTime() - (locked.pausedAt ?? ctx.now).getTime() : 0;
  const changes = pausedForMs > 0 ? postponed(locked, pausedForMs) : {};
  const { currentPeriodEnd: endsAt } = { ...locked, ...changes };

  await editOpenPeriod(ctx, locked, ({ facts }) => {
    const pauses = facts.pauses.map((pause) =>
      pause.until || pausedForMs === 0 ? pause : { ...pause, until: toIso(ctx.now) },
    );
    return { endsAt, facts: { ...facts, pauses: pauses.filter(({ until }) => until) } };
  });
  const terms = await loadTerms(ctx, locked);
  const nextAnchor = new Date(freshPeriod(locked, terms.plan, endsAt).anchor);
  await resumeRollovers(ctx, locked, pausedForMs > 0 ? { pausedForMs, nextAnchor } : null);
  return changes;
}

/** If the period ran out during the pause and is not extended, a new one starts now. */
export async function resumeSubscription(
  ctx: TransactionContext,
  locked: Subscription,
  extend: boolean,
): Promise<Applied> {
  assertNotNative(locked, 'be resumed here');
  assertStatus(locked, ['paused'], 'be resumed');
  const extension = await endPause(ctx, locked, extend);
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
  return toQuote(await draftRenewal(ctx, subscription, ctx.now));
}
