import type Stripe from 'stripe';
import { SECOND_MS } from '@/lib/core/time';
import { toStripeAmount } from '../amounts';
import type { PaidBill, RecurringPrice, SubscribeRequest, SubscriptionState } from '../native-types';
import { ProviderRefusal } from '../refusal';
import { idOf } from './api';

const STATUSES: Record<string, SubscriptionState['status']> = {
  trialing: 'trialing',
  active: 'active',
  past_due: 'past_due',
  unpaid: 'suspended',
  paused: 'paused',
  canceled: 'canceled',
  incomplete_expired: 'canceled',
};
const REASONS: Record<string, PaidBill['reason']> = {
  subscription_create: 'start',
  subscription_cycle: 'renewal',
};

const toDate = (epoch: number): Date => new Date(epoch * SECOND_MS);

async function ensurePrice(stripe: Stripe, price: RecurringPrice): Promise<string> {
  const [known] = (await stripe.v1.prices.list({ lookup_keys: [price.key] })).data;
  if (known) return known.id;
  const params = {
    lookup_key: price.key,
    currency: price.currency.toLowerCase(),
    unit_amount: toStripeAmount(price),
    recurring: { interval: price.interval, interval_count: price.intervalCount },
    product_data: { name: price.name },
  };
  return (await stripe.v1.prices.create(params, { idempotencyKey: price.key })).id;
}

export async function subscriptionParams(
  stripe: Stripe,
  request: SubscribeRequest,
): Promise<Stripe.Checkout.SessionCreateParams> {
  return {
    mode: 'subscription',
    line_items: [{ quantity: 1, price: await ensurePrice(stripe, request.price) }],
    adaptive_pricing: { enabled: false },
    subscription_data: {
      metadata: { billwright_checkout: request.checkoutId },
      trial_period_days: request.trialDays || undefined,
    },
  };
}

export async function getSubscription(stripe: Stripe, reference: string): Promise<SubscriptionState> {
  const subscription = await stripe.v1.subscriptions.retrieve(reference);
  const { cancel_at: cancelAt, ended_at: endedAt } = subscription;
  const [item] = subscription.items.data;
  return {
    status: STATUSES[subscription.status] ?? 'incomplete',
    priceKey: item?.price.lookup_key ?? null,
    period: item ? { start: toDate(item.current_period_start), end: toDate(item.current_period_end) } : null,
    // Stripe's own portal sets only the date.
    cancelAtPeriodEnd:
      subscription.cancel_at_period_end || (cancelAt !== null && cancelAt <= (item?.current_period_end ?? 0)),
    endedAt: endedAt ? toDate(endedAt) : null,
  };
}

function billsOf(invoice: Stripe.Invoice): PaidBill[] {
  // An invoice's own period is the one before; the time that it pays for is on its lines.
  const span = invoice.lines.data.at(-1)?.period;
  const period = span ? { start: toDate(span.start), end: toDate(span.end) } : null;
  const reason = REASONS[invoice.billing_reason ?? ''] ?? 'change';
  return (invoice.payments?.data ?? []).flatMap(({ status, payment }) => {
    const paymentReference = idOf(payment.payment_intent);
    return status === 'paid' && paymentReference ? [{ paymentReference, reason, period }] : [];
  });
}

export async function listPaidBills(stripe: Stripe, subscription: string): Promise<PaidBill[]> {
  const invoices = await stripe.v1.invoices
    .list({ subscription, status: 'paid', limit: 100, expand: ['data.payments'] })
    .autoPagingToArray({ limit: 10_000 });
  return invoices.toReversed().flatMap(billsOf);
}

export async function changeSubscription(
  stripe: Stripe,
  reference: string,
  price: RecurringPrice,
): Promise<void> {
  const [item] = (await stripe.v1.subscriptions.retrieve(reference)).items.data;
  if (!item) throw new ProviderRefusal('request', 'The subscription has no item.');
  if (item.price.lookup_key === price.key) return;
  await stripe.v1.subscriptions.update(reference, {
    items: [{ id: item.id, price: await ensurePrice(stripe, price) }],
    proration_behavior: 'always_invoice',
    // A change that is not paid for does not happen.
    payment_behavior: 'error_if_incomplete',
  });
}

export async function cancelSubscription(
  stripe: Stripe,
  reference: string,
  when: 'now' | 'period_end' | 'never',
): Promise<void> {
  const { subscriptions } = stripe.v1;
  const current = await subscriptions.retrieve(reference);
  if (current.status === 'canceled') return;
  if (when === 'now') await subscriptions.cancel(reference);
  else if (when === 'never' && !current.cancel_at_period_end)
    await subscriptions.update(reference, { cancel_at: '' });
  else await subscriptions.update(reference, { cancel_at_period_end: when === 'period_end' });
}

export async function createBillingLink(
  stripe: Stripe,
  reference: string,
  returnUrl: string,
): Promise<string> {
  const { customer } = await stripe.v1.subscriptions.retrieve(reference);
  return (await stripe.v1.billingPortal.sessions.create({ customer: idOf(customer), return_url: returnUrl }))
    .url;
}
