import { planVersions } from '@/db/schema/catalog';
import type { Invoice } from '@/db/schema/invoices';
import { type Subscription, subscriptionPeriods } from '@/db/schema/subscriptions';
import { loadTerms } from '@/lib/catalog/find';
import { ownerOf } from '@/lib/customers/find';
import { issuePlannedCredits, planSubscriptionCredit } from '@/lib/invoices/credit-subscription';
import { issuePriced } from '@/lib/invoices/issue';
import { creditMemo } from '@/lib/invoices/net-sale';
import type { TransactionContext } from '@/lib/operation/context';
import { insertRows, newRow } from '@/lib/operation/rows';
import { applyUsage } from '@/lib/usage/settle';
import type { UsageTransition } from '@/lib/usage/transition';
import { saveTrueUp } from '@/lib/usage/true-ups';
import { spendCycle } from './coupon';
import { type Decision, type Outcome, toUsagePeriod } from './decide';
import * as events from './events';
import { markEntitiesBilled } from './held-entities';
import type { NewPeriod } from './periods';
import { announce } from './present';
import { movePeriodEnd, saveSubscription } from './save';
import type { Target } from './selection';

export interface Applied {
  subscription: Subscription;
  invoice: Invoice | null;
}

async function claimPeriod(
  ctx: TransactionContext,
  subscription: Subscription,
  period: NewPeriod,
): Promise<Partial<Subscription>> {
  const [startsAt, endsAt] = [new Date(period.start), new Date(period.end)];
  const number = subscription.periodNumber + 1;
  const { customerId, id: subscriptionId } = subscription;
  await insertRows(ctx, subscriptionPeriods, [
    {
      ...newRow(ctx, 'per'),
      customerId,
      subscriptionId,
      number,
      startsAt,
      endsAt,
      trial: period.trial,
    },
  ]);
  return {
    periodNumber: number,
    currentPeriodStart: startsAt,
    currentPeriodEnd: endsAt,
    anchor: new Date(period.anchor),
    intervalsFromAnchor: period.intervalsFromAnchor,
  };
}

function statusAfter({ status }: Subscription, { kind, period }: Outcome): Subscription['status'] {
  if (kind === 'end') return 'canceled';
  if (period?.trial) return 'trialing';
  return period && (status === 'incomplete' || status === 'trialing') ? 'active' : status;
}

function eventsOf(before: Subscription, { kind }: Outcome): events.SubscriptionEvent[] {
  switch (kind) {
    case 'start':
      return [events.subscriptionStarted];
    case 'change':
      return [events.subscriptionChanged];
    case 'end':
      return [events.subscriptionCanceled];
    case 'renewal': {
      const renewed =
        before.status === 'trialing' ? events.subscriptionTrialEnded : events.subscriptionRenewed;
      return before.scheduledChange ? [events.subscriptionChanged, renewed] : [renewed];
    }
  }
}

/** Planned afresh, since what its invoices had refunded or credited while it waited is no longer owed. */
async function giveLaterCredit(
  ctx: TransactionContext,
  subscription: Subscription,
  { laterCredit }: Outcome,
): Promise<void> {
  if (!laterCredit || subscription.providerReference) return;
  const { owed, sources, imported, invoiceIds, memo } = laterCredit;
  const planned = await planSubscriptionCredit(ctx, subscription, owed, sources, {
    ownRatesOnly: true,
    imported,
  });
  const credits = planned.filter(({ invoiceId }) => invoiceIds.includes(invoiceId));
  await issuePlannedCredits(ctx, credits, { reason: 'unused_time', memo });
}

async function applyOutcome(
  ctx: TransactionContext,
  transition: UsageTransition,
  outcome: Outcome,
  invoiceId: string | null,
): Promise<Subscription> {
  const { subscription, at } = transition;
  const { kind, period, selection } = outcome;
  await giveLaterCredit(ctx, subscription, outcome);
  await applyUsage(ctx, transition, outcome.usage);
  if (outcome.trueUp) await saveTrueUp(ctx, subscription, subscription.periodNumber, outcome.trueUp);
  await markEntitiesBilled(ctx, outcome.billedEntityIds);
  if (period || kind === 'end') await movePeriodEnd(ctx, subscription, at);

  const newCharges = outcome.newCharges.map(({ charge, position }) => ({
    ...charge,
    source: invoiceId !== null && position !== null ? { invoiceId, position } : null,
  }));
  const addonKeys = transition.to?.addons.map(({ plan }) => plan.key) ?? [];
  const updated = await saveSubscription(ctx, subscription, {
    ...selection,
    ...(period && (await claimPeriod(ctx, subscription, period))),
    ...(outcome.opensCycle && spendCycle(subscription, outcome.usesCoupon)),
    ...(kind === 'renewal' && { scheduledChange: null }),
    ...(kind === 'end' && { endedAt: at, scheduledChange: null, pausedAt: null, pastDueSince: null }),
    status: statusAfter(subscription, outcome),
    triedAddons: [...new Set([...subscription.triedAddons, ...addonKeys])],
    billing: {
      spanStart: period?.spanStart ?? subscription.billing.spanStart,
      charges: [...outcome.keptCharges, ...newCharges],
      held: outcome.held,
      commitment: outcome.commitment,
    },
    pendingInvoiceId: null,
    pendingTransition: null,
  });
  await announce(ctx, updated, ...eventsOf(subscription, outcome));
  return updated;
}

export async function storeNegotiatedVersion(ctx: TransactionContext, target: Target): Promise<void> {
  if (target.newVersion) await ctx.db.insert(planVersions).values(target.newVersion);
}

async function bill(
  ctx: TransactionContext,
  decision: Decision,
  provisional: boolean,
): Promise<Invoice | null> {
  const { priced, invoiced, credits, outcome, coupon } = decision;
  const { subscription } = decision.usageTransition;
  // Its provider bills it.
  if (subscription.providerReference) return null;
  if (credits.length > 0 && !outcome.laterCredit)
    await issuePlannedCredits(ctx, credits, { reason: 'unused_time', memo: creditMemo(priced) });
  if (!invoiced) return null;
  return issuePriced(ctx, decision, invoiced, {
    reason: `subscription_${outcome.kind}`,
    subscriptionId: subscription.id,
    collection: subscription.collection,
    // Beside a larger credit there is nothing to wait for.
    provisional: provisional && priced.total >= 0,
    discountName: invoiced.discountTotal > 0 ? coupon?.name : null,
    paymentTermsDays: subscription.paymentTermsDays,
    purchaseOrder: subscription.purchaseOrder,
  });
}

/** A purchase replaces a scheduled change only as it takes effect: if it is declined, the old plans stand. */
function unscheduled(subscription: Subscription): Subscription {
  return { ...subscription, scheduledChange: null };
}

/** Bills a decision and puts it into effect. With `onlyOncePaid` and automatic collection, it waits for the money. */
export async function applyDecision(
  ctx: TransactionContext,
  decision: Decision,
  { onlyOncePaid = false } = {},
): Promise<Applied> {
  const { usageTransition, outcome } = decision;
  const { subscription } = usageTransition;
  const invoice = await bill(ctx, decision, onlyOncePaid && subscription.collection === 'automatic');
  if (invoice?.provisional && invoice.status === 'open') {
    const waiting = { pendingInvoiceId: invoice.id, pendingTransition: outcome };
    return { subscription: await saveSubscription(ctx, subscription, waiting), invoice };
  }
  const transition = onlyOncePaid
    ? { ...usageTransition, subscription: unscheduled(subscription) }
    : usageTransition;
  return { subscription: await applyOutcome(ctx, transition, outcome, invoice?.id ?? null), invoice };
}

/** Puts into effect the start or change whose invoice has now been paid. */
export async function applyPending(ctx: TransactionContext, waiting: Subscription): Promise<Subscription> {
  const outcome = waiting.pendingTransition as Outcome;
  const subscription = unscheduled(waiting);
  const transition: UsageTransition = {
    customer: await ownerOf(ctx, subscription),
    subscription,
    at: new Date(outcome.at),
    from: outcome.kind === 'start' ? null : await loadTerms(ctx, subscription),
    to: outcome.selection && (await loadTerms(ctx, outcome.selection)),
    nextPeriod: toUsagePeriod(subscription, outcome.period),
  };
  return applyOutcome(ctx, transition, outcome, subscription.pendingInvoiceId);
}
