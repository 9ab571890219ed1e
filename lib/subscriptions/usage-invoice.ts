// Invoices that carry only usage: early ones, and those that close a subscription's late usage.
import { type Subscription, subscriptions } from '@/db/schema/subscriptions';
import { usageTimers } from '@/db/schema/usage';
import type { Context } from '@/lib/operation/context';
import { defineDueWork } from '@/lib/operation/due-work';
import { requireRow, updateRow } from '@/lib/operation/rows';
import { billDifference } from './issue-bill';

/** Otherwise an invoice that is already on its way will carry the usage, or a provider bills it. */
function needsOwnInvoice({ now }: Context, subscription: Subscription): boolean {
  const { status, pendingInvoiceId, providerReference, currentPeriodEnd } = subscription;
  if (providerReference) return false;
  const isRunning = status === 'active' || status === 'past_due';
  return status === 'canceled' || (isRunning && !pendingInvoiceId && currentPeriodEnd > now);
}

export const usageInvoice = defineDueWork({
  name: 'Invoicing usage',
  rehearsed: true,
  table: usageTimers,
  dueAt: usageTimers.invoicesAt,
  priority: 'usage_invoice',
  async run(ctx, timer) {
    await updateRow(ctx, usageTimers, timer.id, { invoicesAt: null });
    const subscription = await requireRow(ctx, subscriptions, timer.subscriptionId, 'subscription');
    if (needsOwnInvoice(ctx, subscription))
      await billDifference(ctx, subscription, { reason: 'usage', early: true });
  },
});
