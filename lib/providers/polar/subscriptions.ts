import { z } from 'zod';
import { type JsonApi, path } from '../http';
import type { NativeSubscriptions, PaidBill, RecurringPrice, SubscriptionState } from '../native-types';
import { ensureProduct, listAll, toPrice } from './api';
import { createCheckout } from './checkout';

const subscriptionSchema = z.object({
  status: z.string(),
  customer_id: z.string(),
  current_period_start: z.coerce.date(),
  current_period_end: z.coerce.date(),
  cancel_at_period_end: z.boolean(),
  ended_at: z.coerce.date().nullable(),
  product: z.object({ metadata: z.object({ billwright_key: z.string().optional() }) }),
});
type Subscription = z.output<typeof subscriptionSchema>;

const billSchema = z.object({
  id: z.string(),
  paid: z.boolean(),
  billing_reason: z.string(),
  items: z.array(
    z.object({ start_timestamp: z.coerce.date().nullish(), end_timestamp: z.coerce.date().nullish() }),
  ),
});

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

/** Polar changes a subscription by changing its product, so each price is a product of its own. */
function productFor(api: JsonApi, price: RecurringPrice): Promise<string> {
  return ensureProduct(api, price.key, {
    name: price.name.slice(0, 64).toWellFormed().padEnd(3, '.'),
    prices: [toPrice(price)],
    recurring_interval: price.interval,
    recurring_interval_count: price.intervalCount,
  });
}

function toState(subscription: Subscription): SubscriptionState {
  const { ended_at: endedAt } = subscription;
  return {
    // One that Polar has given up collecting has ended, though its status says unpaid.
    status: endedAt ? 'canceled' : (STATUSES[subscription.status] ?? 'incomplete'),
    priceKey: subscription.product.metadata.billwright_key ?? null,
    period: { start: subscription.current_period_start, end: subscription.current_period_end },
    cancelAtPeriodEnd: subscription.cancel_at_period_end,
    endedAt,
  };
}

function toBill({ id, billing_reason: reason, items }: z.output<typeof billSchema>): PaidBill {
  const { start_timestamp: start, end_timestamp: end } = items.at(-1) ?? {};
  return {
    paymentReference: id,
    reason: REASONS[reason] ?? 'change',
    period: start && end ? { start, end } : null,
  };
}

export function nativeSubscriptions(api: JsonApi): NativeSubscriptions {
  const read = (id: string): Promise<Subscription> =>
    api.get(path`/v1/subscriptions/${id}`, subscriptionSchema);
  const update = (id: string, body: object): Promise<unknown> =>
    api.send('PATCH', path`/v1/subscriptions/${id}`, z.unknown(), { body });
  return {
    async createSubscriptionCheckout({ price, trialDays, ...request }) {
      const trial = trialDays > 0 && { trial_interval: 'day', trial_interval_count: trialDays };
      const sale = { products: [await productFor(api, price)], ...trial };
      return createCheckout(api, { ...request, currency: price.currency }, sale);
    },
    getSubscription: async (reference) => toState(await read(reference)),
    async listPaidBills(reference) {
      const orders = await listAll(api, '/v1/orders/', { subscription_id: reference }, billSchema);
      return orders
        .filter(({ paid }) => paid)
        .map(toBill)
        .reverse();
    },
    async changeSubscription(reference, price) {
      if (toState(await read(reference)).priceKey === price.key) return;
      await update(reference, { product_id: await productFor(api, price), proration_behavior: 'invoice' });
    },
    async cancelSubscription(reference, when) {
      const { status, cancelAtPeriodEnd } = toState(await read(reference));
      if (status === 'canceled' || when === (cancelAtPeriodEnd ? 'period_end' : 'never')) return;
      await update(
        reference,
        when === 'now' ? { revoke: true } : { cancel_at_period_end: when === 'period_end' },
      );
    },
    async createBillingLink(reference, returnUrl) {
      const session = { customer_id: (await read(reference)).customer_id, return_url: returnUrl };
      return (await api.post('/v1/customer-sessions/', z.object({ customer_portal_url: z.url() }), session))
        .customer_portal_url;
    },
  };
}
