import { eq, inArray, isNotNull } from 'drizzle-orm';
import { type Invoice, invoices } from '@/db/schema/invoices';
import type { Subscription } from '@/db/schema/subscriptions';
import { earliestOf } from '@/lib/core/time';
import type { TransactionContext } from '@/lib/operation/context';
import { findRows } from '@/lib/operation/rows';
import { applyPending } from './commit';
import { subscriptionFellPastDue, subscriptionRecovered, subscriptionSuspended } from './events';
import { requireSubscription } from './find';
import { dropPending, lapse } from './pending';
import { announce } from './present';
import { renew } from './renew';
import { saveSubscription } from './save';

const EVENT_BY_STATUS = {
  active: subscriptionRecovered,
  past_due: subscriptionFellPastDue,
  suspended: subscriptionSuspended,
};

/** Derives whether a running subscription is active, past due or suspended from the invoices that it is behind on. */
export async function updateStanding(ctx: TransactionContext, before: Subscription): Promise<Subscription> {
  if (!(before.status in EVENT_BY_STATUS) || before.providerReference) return before;
  const behind = await findRows(
    ctx,
    invoices,
    eq(invoices.customerId, before.customerId),
    eq(invoices.subscriptionId, before.id),
    inArray(invoices.status, ['open', 'uncollectible']),
    isNotNull(invoices.delinquentSince),
  );
  const pastDueSince = earliestOf(behind.map((invoice) => invoice.delinquentSince));
  const whenBehind = behind.some((invoice) => invoice.dunningEndedAt) ? 'suspended' : 'past_due';
  const status = pastDueSince ? whenBehind : 'active';
  if (status === before.status && pastDueSince?.getTime() === before.pastDueSince?.getTime()) return before;

  const subscription = await saveSubscription(ctx, before, { status, pastDueSince });
  if (status !== before.status) await announce(ctx, subscription, EVENT_BY_STATUS[status]);
  // The time spent suspended is not billed: a new period starts now.
  const restored = before.status === 'suspended' && status !== 'suspended';
  if (restored && subscription.currentPeriodEnd <= ctx.now && !subscription.cancelAtPeriodEnd) {
    return (await renew(ctx, subscription, ctx.now)).subscription;
  }
  return subscription;
}

/** Gives up what a subscription's unpaid, provisional invoice would have bought. */
export function abandonPending(ctx: TransactionContext, subscription: Subscription): Promise<Subscription> {
  if (subscription.status !== 'incomplete') return dropPending(ctx, subscription);
  return lapse(ctx, subscription, 'The first invoice was not paid.');
}

/** Carries a change in one of a subscription's invoices over to the subscription. */
export async function followInvoice(ctx: TransactionContext, invoice: Invoice): Promise<void> {
  if (!invoice.subscriptionId) return;
  const subscription = await requireSubscription(ctx, invoice.subscriptionId);
  if (subscription.pendingInvoiceId !== invoice.id) await updateStanding(ctx, subscription);
  else if (invoice.status === 'paid') await applyPending(ctx, subscription);
  else if (invoice.status === 'void') await abandonPending(ctx, subscription);
}
