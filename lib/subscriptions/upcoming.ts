import type { Subscription } from '@/db/schema/subscriptions';
import { addCalendar } from '@/lib/billing/periods';
import { loadTerms } from '@/lib/catalog/find';
import { toIso } from '@/lib/core/time';
import type { Context } from '@/lib/operation/context';
import { draftEnd } from './end';
import { isNative } from './native/guard';
import { payerOf, priceWholePeriod } from './native/price';
import { quoteOf, toQuote } from './quote';
import { draftRenewal } from './renew';
import type { UpcomingInvoice } from './schemas';

async function nextBillOfProvider(ctx: Context, subscription: Subscription): Promise<UpcomingInvoice> {
  const [payer, terms] = await Promise.all([payerOf(ctx, subscription), loadTerms(ctx, subscription)]);
  const start = subscription.currentPeriodEnd;
  const end = addCalendar(start, terms.plan.intervalCount, terms.plan.interval, 'UTC');
  return { ...quoteOf(payer, await priceWholePeriod(ctx, payer, terms, { start, end })), at: toIso(start) };
}

/** The invoice that the period's end will bring, with the usage so far. Null if none is coming. */
export async function upcomingInvoice(
  ctx: Context,
  subscription: Subscription,
): Promise<UpcomingInvoice | null> {
  const { status, currentPeriodEnd, cancelAtPeriodEnd } = subscription;
  if (!['trialing', 'active', 'past_due'].includes(status)) return null;
  if (isNative(subscription)) return cancelAtPeriodEnd ? null : nextBillOfProvider(ctx, subscription);
  const draft = cancelAtPeriodEnd
    ? await draftEnd(ctx, subscription, currentPeriodEnd, false)
    : await draftRenewal(ctx, subscription);
  return { ...toQuote(draft), at: toIso(currentPeriodEnd) };
}
