import { planVersions } from '@/db/schema/catalog';
import type { Invoice } from '@/db/schema/invoices';
import type { Subscription } from '@/db/schema/subscriptions';
import type { PeriodFacts } from '@/lib/billing/facts';
import { instantOf, nextPosition } from '@/lib/billing/position';
import type { Transition } from '@/lib/billing/transition';
import { loadTerms } from '@/lib/catalog/find';
import { ownerOf } from '@/lib/customers/find';
import type { TransactionContext } from '@/lib/operation/context';
import { followTransition } from '@/lib/usage/transition';
import { loadCoupon } from './coupon';
import { type DraftTransition, historyAfter, positionOfLatest, type SubscriptionTransition } from './draft';
import * as events from './events';
import { markEntitiesBilled } from './held-entities';
import { billDifference, entriesOf, issueBill, type NewEntries, withEntries } from './issue-bill';
import { loadPeriodsToRate, savePeriods } from './periods';
import { announce } from './present';
import { saveSubscription } from './save';
import type { Target } from './selection';

export interface Applied {
  subscription: Subscription;
  invoice: Invoice | null;
}

/** A start or a change that waits for its invoice to be paid, with what that invoice billed. */
export interface PendingTransition {
  transition: SubscriptionTransition;
  entries: NewEntries;
  /** Its bill had a credit beside the invoice, which is given once that is paid. */
  hasCredit: boolean;
  /** By period number, where release 1.0.0 issued the invoice: what holds each period at that invoice's amounts. */
  inherited?: Record<number, PeriodFacts['inherited']>;
}

function eventsOf(before: Subscription, { kind }: Transition): events.SubscriptionEvent[] {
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

async function saveTransition(
  ctx: TransactionContext,
  { before, after, transition, from, to, isPurchase }: Omit<DraftTransition, 'bill' | 'waitsForPayment'>,
): Promise<Subscription> {
  const { subscription } = before;
  const closed = after.periods.find(({ number }) => number === subscription.periodNumber)?.facts ?? null;
  await savePeriods(ctx, subscription, after.periods);
  await markEntitiesBilled(ctx, transition.entityIds);
  await followTransition(ctx, {
    subscription,
    at: new Date(transition.at),
    effectiveAt: instantOf(positionOfLatest(after)),
    from,
    to,
    closed,
    period: transition.period,
  });

  const changes = Object.entries(after.subscription).filter(
    ([field, value]) => value !== subscription[field as keyof Subscription],
  );
  const updated = await saveSubscription(ctx, subscription, {
    ...Object.fromEntries(changes),
    // A purchase replaces a scheduled change only as it takes effect: if it is declined, the old plans stand.
    ...(isPurchase && { scheduledChange: null }),
    pendingInvoiceId: null,
    pendingTransition: null,
  });
  await announce(ctx, updated, ...eventsOf(subscription, transition));
  return updated;
}

export async function storeNegotiatedVersion(ctx: TransactionContext, target: Target): Promise<void> {
  if (target.newVersion) await ctx.db.insert(planVersions).values(target.newVersion);
}

/** Puts into effect the start or change whose invoice has now been paid. */
export async function applyPending(ctx: TransactionContext, waiting: Subscription): Promise<Subscription> {
  const { transition, entries, hasCredit, inherited } = waiting.pendingTransition as PendingTransition;
  const [customer, periods, coupon, from, to] = await Promise.all([
    ownerOf(ctx, waiting),
    loadPeriodsToRate(ctx, waiting),
    loadCoupon(ctx, waiting),
    transition.kind === 'start' ? null : loadTerms(ctx, waiting),
    transition.selection && loadTerms(ctx, transition.selection),
  ]);
  const before = { subscription: waiting, periods };
  const changed = historyAfter(ctx, before, transition, nextPosition(ctx.now, customer), coupon);
  const asBilled = changed.periods.map((period) =>
    inherited?.[period.number]
      ? { ...period, facts: { ...period.facts, inherited: inherited[period.number] } }
      : period,
  );
  // Usage may have arrived that the invoice never saw.
  const after = { ...changed, periods: withEntries(asBilled, entries, true) };

  const subscription = await saveTransition(ctx, { before, after, transition, from, to, isPurchase: true });
  if (hasCredit) await billDifference(ctx, subscription, { reason: 'subscription_change' });
  return subscription;
}

/** Bills a transition and puts it into effect. A provider that runs the subscription bills it itself. */
export async function commitTransition(
  ctx: TransactionContext,
  draft: DraftTransition,
  { billedElsewhere = draft.before.subscription.providerReference !== null } = {},
): Promise<Applied> {
  const { before, after, transition, bill, waitsForPayment } = draft;
  const terms = { reason: `subscription_${transition.kind}`, provisional: waitsForPayment } as const;
  const { invoice, entries } = billedElsewhere
    ? { invoice: null, entries: entriesOf(bill, null) }
    : await issueBill(ctx, before.subscription, bill, terms);

  if (invoice?.provisional && invoice.status === 'open') {
    const pendingTransition: PendingTransition = { transition, entries, hasCredit: bill.credits.length > 0 };
    const waiting = await saveSubscription(ctx, before.subscription, {
      pendingInvoiceId: invoice.id,
      pendingTransition,
    });
    return { subscription: waiting, invoice };
  }
  const periods = withEntries(after.periods, entries, bill.awaitsRefund);
  const subscription = await saveTransition(ctx, { ...draft, after: { ...after, periods } });
  if (invoice?.provisional && bill.credits.length > 0) await billDifference(ctx, subscription, terms);
  return { subscription, invoice };
}
