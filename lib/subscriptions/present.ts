import { eq, inArray, or } from 'drizzle-orm';
import { type Coupon, coupons } from '@/db/schema/catalog';
import { type Invoice, invoices } from '@/db/schema/invoices';
import type { Subscription } from '@/db/schema/subscriptions';
import { MONTHLY, sameCadence } from '@/lib/billing/periods';
import { type HeldCounts, recurringAmount } from '@/lib/billing/priced-terms';
import { advanceItems, isBoughtAhead, quantityBought, type Terms } from '@/lib/billing/terms';
import { loadPricedPlans, toTerms, versionIdsOf } from '@/lib/catalog/find';
import { toIso } from '@/lib/core/time';
import { withOwners } from '@/lib/customers/find';
import { presentOwner } from '@/lib/customers/schemas';
import { delinquent } from '@/lib/invoices/find';
import { paymentUrl } from '@/lib/invoices/present';
import type { Context, TransactionContext } from '@/lib/operation/context';
import { emit } from '@/lib/operation/events';
import { findRows, rowsById } from '@/lib/operation/rows';
import { hasCoupon } from './coupon';
import type { SubscriptionEvent } from './events';
import { trackRevenue } from './revenue';
import type { SelectionView, SubscriptionView } from './schemas';

function presentSelection(terms: Terms, held: HeldCounts): SelectionView {
  const boughtAhead = advanceItems(terms).filter(({ item }) => isBoughtAhead(item));
  return {
    plan: terms.plan.key,
    plan_name: terms.plan.name,
    plan_version: terms.plan.version,
    negotiated: terms.plan.negotiated,
    minimum_commitment: terms.plan.minimumCommitment,
    interval: terms.plan.interval,
    interval_count: terms.plan.intervalCount,
    quantities: Object.fromEntries(
      boughtAhead.map(({ item }) => [item.feature, quantityBought(terms, item).toString()]),
    ),
    addons: terms.addons.map(({ plan, quantity, trialEnd }) => ({
      plan: plan.key,
      plan_name: plan.name,
      quantity,
      trial_end: trialEnd,
    })),
    recurring_amount: recurringAmount(terms, held),
  };
}

function presentCouponLeft(
  row: Subscription,
  coupon: Coupon | undefined,
): Pick<SubscriptionView, 'coupon' | 'coupon_cycles_left' | 'coupon_months_left'> {
  if (!coupon || !row.couponBalance || !hasCoupon(row))
    return { coupon: null, coupon_cycles_left: null, coupon_months_left: null };
  const { cycles, cadence } = row.couponBalance;
  // One that came from another system counts the renewals that it had left there.
  const countsMonths = coupon.months !== null && sameCadence(cadence, MONTHLY);
  return {
    coupon: coupon.key,
    coupon_cycles_left: countsMonths ? null : cycles,
    coupon_months_left: countsMonths ? cycles : null,
  };
}

/** The invoices that these subscriptions wait for or are behind on, oldest first. */
async function findInvoicesToPay(ctx: Context, rows: Subscription[]): Promise<Invoice[]> {
  const owing = rows.filter((row) => row.pendingInvoiceId !== null || row.pastDueSince !== null);
  if (owing.length === 0) return [];
  const customerIds = owing.map((row) => row.customerId);
  return findRows(
    ctx,
    invoices,
    inArray(invoices.customerId, customerIds),
    inArray(invoices.status, ['open', 'uncollectible']),
    or(eq(invoices.provisional, true), delinquent(ctx.now)),
  );
}

export async function presentSubscriptions(ctx: Context, rows: Subscription[]): Promise<SubscriptionView[]> {
  const selections = rows.flatMap((row) => (row.scheduledChange ? [row, row.scheduledChange] : [row]));
  const couponIds = rows.flatMap((row) => row.couponId ?? []);
  const [owned, priced, couponsById, toPay] = await Promise.all([
    withOwners(ctx, rows),
    loadPricedPlans(ctx, selections.flatMap(versionIdsOf)),
    rowsById(ctx, coupons, couponIds),
    findInvoicesToPay(ctx, rows),
  ]);

  return owned.map(([row, customer]) => {
    const unpaid = toPay.find((invoice) => invoice.subscriptionId === row.id);
    return {
      id: row.id,
      status: row.status,
      ...presentOwner(customer),
      group: row.group,
      currency: row.currency,
      ...presentSelection(toTerms(row, priced), row.held),
      collection: row.collection,
      ...presentCouponLeft(row, couponsById.get(row.couponId ?? '')),
      starts_at: toIso(row.startsAt),
      trial_end: toIso(row.trialEnd),
      periods: row.periodNumber,
      current_period_start: toIso(row.currentPeriodStart),
      current_period_end: toIso(row.currentPeriodEnd),
      calendar_billing: row.calendarBilling,
      scheduled_change: row.scheduledChange && {
        ...presentSelection(toTerms(row.scheduledChange, priced), row.held),
        effective_at: toIso(row.currentPeriodEnd),
      },
      pending_invoice: row.pendingInvoiceId,
      payment_url: unpaid ? paymentUrl(unpaid) : null,
      past_due_since: toIso(row.pastDueSince),
      paused_at: toIso(row.pausedAt),
      pause_keeps_access: row.pausedAt && row.pauseKeepsAccess,
      cancel_at_period_end: row.cancelAtPeriodEnd,
      cancel_reason: row.cancelReason,
      canceled_at: toIso(row.canceledAt),
      ended_at: toIso(row.endedAt),
      payment_terms_days: row.paymentTermsDays,
      purchase_order: row.purchaseOrder,
      provider: row.provider,
      native: row.providerReference !== null,
      provider_reference: row.providerReference,
      metadata: row.metadata,
      created_at: toIso(row.createdAt),
    };
  });
}

export async function presentSubscription(
  ctx: Context,
  subscription: Subscription,
): Promise<SubscriptionView> {
  const [view] = await presentSubscriptions(ctx, [subscription]);
  if (!view) throw new Error(`Subscription ${subscription.id} could not be shown.`);
  return view;
}

/** Follows every change that matters: it raises the events, and keeps the history of revenue. */
export async function announce(
  ctx: TransactionContext,
  subscription: Subscription,
  ...events: SubscriptionEvent[]
): Promise<void> {
  const [view] = await Promise.all([presentSubscription(ctx, subscription), trackRevenue(ctx, subscription)]);
  for (const event of events) await emit(ctx, event, view, subscription.customerId);
}
