// Invoices that carry only usage: early ones, and those that close a subscription's late usage.
import { type Subscription, subscriptions } from '@/db/schema/subscriptions';
import { usageTimers } from '@/db/schema/usage';
import { pricingOfLine } from '@/lib/billing/taxed-amounts';
import { loadTerms } from '@/lib/catalog/find';
import { ownerOf } from '@/lib/customers/find';
import { issuePlannedCredits } from '@/lib/invoices/credit-subscription';
import { issuePriced } from '@/lib/invoices/issue';
import { priceNetSale } from '@/lib/invoices/net-sale';
import type { Context, TransactionContext } from '@/lib/operation/context';
import { defineDueWork } from '@/lib/operation/due-work';
import { requireRow, updateRow } from '@/lib/operation/rows';
import { requireSeller } from '@/lib/sellers/find';
import { raiseRevision } from '@/lib/usage/credits/grants';
import {
  decideLateUsage,
  decideUsage,
  recordSettlement,
  type UsageEffects,
  type UsageSettlement,
} from '@/lib/usage/settle';
import { tallySpending } from './commitment';
import { couponFor, coversPlan, toDiscount } from './coupon';

/** Null where an invoice that is already on its way will carry the usage. */
async function decideSettlement(ctx: Context, subscription: Subscription): Promise<UsageSettlement | null> {
  const { status, pendingInvoiceId, providerReference, currentPeriodEnd } = subscription;
  if (providerReference) return null;
  if (status === 'canceled') return decideLateUsage(ctx, subscription);
  if ((status !== 'active' && status !== 'past_due') || pendingInvoiceId || currentPeriodEnd <= ctx.now)
    return null;
  const [customer, terms] = await Promise.all([ownerOf(ctx, subscription), loadTerms(ctx, subscription)]);
  return decideUsage(ctx, { customer, subscription, at: ctx.now, from: terms, to: terms, nextPeriod: null });
}

async function bill(
  ctx: TransactionContext,
  subscription: Subscription,
  settlement: UsageSettlement,
): Promise<UsageEffects> {
  const [customer, coupon] = await Promise.all([
    ownerOf(ctx, subscription),
    couponFor(ctx, subscription, false),
  ]);
  const drafted = settlement.lines.filter(({ amount }) => amount !== 0);
  const lines = drafted.map((line) => ({ ...line, discountable: coversPlan(coupon, line.plan?.key ?? '') }));

  const { id: subscriptionId, currency, collection, paymentTermsDays, purchaseOrder } = subscription;
  const parties = { customer, subscription, seller: await requireSeller(ctx, customer.sellerId) };
  const sale = { currency, lines, discount: toDiscount(coupon) };
  const { priced, invoiced, credits } = await priceNetSale(ctx, parties, sale);
  const memo = 'Usage was taken back after it was invoiced.';
  await issuePlannedCredits(ctx, credits, { reason: 'billing_error', memo });
  if (invoiced) {
    const discountName = invoiced.discountTotal > 0 ? coupon?.name : null;
    const terms = { subscriptionId, collection, paymentTermsDays, purchaseOrder, discountName };
    await issuePriced(ctx, parties, invoiced, { ...terms, reason: 'usage' });
  }
  return settlement.effectsOf((line) => pricingOfLine(priced.lines[drafted.indexOf(line)]));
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
    const settlement = await decideSettlement(ctx, subscription);
    if (!settlement) return;
    await recordSettlement(ctx, subscription, await bill(ctx, subscription, settlement));
    const billing = { ...subscription.billing, commitment: tallySpending(subscription, [settlement.spent]) };
    await updateRow(ctx, subscriptions, subscription.id, { billing });
    await raiseRevision(ctx, subscription.customerId);
  },
});
