// Takes on a subscription that another system has billed so far, in the middle of its period.
import { eq, ne } from 'drizzle-orm';
import type { Customer } from '@/db/schema/customers';
import { type Subscription, subscriptions } from '@/db/schema/subscriptions';
import { type NewPeriod, periodAt, type Schedule, trialPeriod } from '@/lib/billing/periods';
import { loadTerms } from '@/lib/catalog/find';
import { redeemCoupon } from '@/lib/catalog/redeem';
import { AppError, invalidRequest } from '@/lib/core/errors';
import { addMilliseconds, toIso } from '@/lib/core/time';
import { fixCurrency } from '@/lib/customers/save';
import type { Context, TransactionContext } from '@/lib/operation/context';
import { findRow, insertRow } from '@/lib/operation/rows';
import { commitTransition, storeNegotiatedVersion } from '@/lib/subscriptions/commit';
import { balanceOfCycles } from '@/lib/subscriptions/coupon';
import { draftTransition } from '@/lib/subscriptions/draft';
import { subscriptionCreated } from '@/lib/subscriptions/events';
import { announce } from '@/lib/subscriptions/present';
import { prepareStart, type StartInput } from '@/lib/subscriptions/start';

export interface Adoption {
  choice: Omit<StartInput, 'trial_days' | 'starts_at' | 'calendar_billing'>;
  /** Any instant at which it renewed or will renew. */
  anchor: Date;
  /** The zone in which the other system counted its months. */
  timezone: string;
  /** Where known, these pin down the period that the other system has billed. */
  periodStart?: Date;
  periodEnd?: Date;
  trialEnd?: Date;
  cancelAtPeriodEnd?: boolean;
  /** In place of the choice's. `renewals` is how many it has left, and null for ever. */
  coupon?: { id: string; renewals: number | null };
}

function billedPeriod(
  ctx: Context,
  schedule: Schedule,
  { periodStart, periodEnd, trialEnd }: Adoption,
): NewPeriod {
  if (trialEnd) return trialPeriod(periodStart ?? ctx.now, trialEnd);
  const { start, end, index } = periodAt(schedule, periodEnd ? addMilliseconds(periodEnd, -1) : ctx.now);
  if (periodEnd && periodEnd.getTime() !== end.getTime()) {
    throw invalidRequest(
      'current_period_end',
      `The period is said to end at ${toIso(periodEnd)}, but the anchor and the plan's interval give ${toIso(end)}.`,
      'Correct the anchor, or leave it out.',
    );
  }
  if (start > ctx.now || index < -1) {
    throw invalidRequest(
      'anchor',
      'The next renewal is more than one period away.',
      "Check the dates and the plan's interval.",
    );
  }
  const from = periodStart && periodStart > start ? periodStart : start;
  return {
    start: toIso(from),
    end: toIso(end),
    intervalStart: toIso(start),
    anchor: toIso(schedule.anchor),
    intervalsFromAnchor: index + 1,
    trial: false,
  };
}

export function findLiveSubscription(
  ctx: Context,
  customer: Customer,
  group: string,
): Promise<Subscription | undefined> {
  const theirs = [eq(subscriptions.customerId, customer.id), eq(subscriptions.group, group)];
  return findRow(ctx, subscriptions, ...theirs, ne(subscriptions.status, 'canceled'));
}

/** Subscribes a locked customer and issues no invoice. The first one comes at the end of the current period. */
export async function adoptSubscription(
  ctx: TransactionContext,
  customer: Customer,
  adoption: Adoption,
): Promise<Subscription> {
  const { anchor, timezone, coupon, cancelAtPeriodEnd = false } = adoption;
  const prepared = await prepareStart(ctx, customer, {
    ...adoption.choice,
    trial_days: 0,
    calendar_billing: false,
  });
  const live = await findLiveSubscription(ctx, customer, prepared.subscription.group);
  if (live)
    throw new AppError('subscription_exists', `${customer.name} already has a subscription, ${live.id}.`);
  await fixCurrency(ctx, customer, prepared.subscription.currency);
  await storeNegotiatedVersion(ctx, prepared.target);
  if (prepared.redemption) await redeemCoupon(ctx, prepared.redemption);

  // Add-ons that are already being paid for get no trial.
  const addons = prepared.target.selection.addons.map((addon) => ({ ...addon, trialEnd: null }));
  const selection = { ...prepared.target.selection, addons };
  const target = { selection, terms: await loadTerms(ctx, selection) };
  const { interval, intervalCount } = target.terms.plan;
  const period = billedPeriod(ctx, { interval, intervalCount, anchor, timezone }, adoption);
  const at = new Date(period.start);

  const subscription = await insertRow(ctx, subscriptions, {
    ...prepared.subscription,
    ...selection,
    ...(coupon && {
      couponId: coupon.id,
      couponBalance: balanceOfCycles(coupon.renewals, target.terms.plan),
    }),
    cancelAtPeriodEnd,
    owesSetupFee: period.trial,
    timezone,
    startsAt: at,
    currentPeriodStart: at,
    trialEnd: adoption.trialEnd ?? null,
  });
  await announce(ctx, subscription, subscriptionCreated);

  // Priced as any start is, so that a later change knows what the period was worth. Only the invoice is left out.
  const draft = await draftTransition(ctx, customer, subscription, {
    kind: 'start',
    at,
    target,
    period,
    creditsUnused: false,
  });
  // Nor does that period spend one of the coupon's cycles.
  const after = {
    ...draft.after,
    subscription: { ...draft.after.subscription, couponBalance: subscription.couponBalance },
  };
  return (await commitTransition(ctx, { ...draft, after }, { billedElsewhere: true })).subscription;
}
