import { z } from 'zod';
import { type JsonApi, path } from '../http';
import type { NativeSubscriptions, PaidBill, RecurringPrice, SubscriptionState } from '../native-types';
import type { Connection } from '../types';
import { dataOf, listAll } from './api';
import { createTransaction, toItem } from './transactions';

const periodSchema = z
  .object({ starts_at: z.coerce.date(), ends_at: z.coerce.date() })
  .transform(({ starts_at: start, ends_at: end }) => ({ start, end }))
  .nullish();

const subscriptionSchema = z.object({
  status: z.enum(['trialing', 'active', 'past_due', 'paused', 'canceled']),
  customer_id: z.string(),
  current_billing_period: periodSchema,
  canceled_at: z.coerce.date().nullish(),
  scheduled_change: z.object({ action: z.string() }).nullish(),
  items: z.array(
    z.object({
      price: z.object({ custom_data: z.object({ billwright_key: z.string().optional() }).nullish() }),
    }),
  ),
});
type Subscription = z.output<typeof subscriptionSchema>;

const billSchema = z.object({ id: z.string(), origin: z.string(), billing_period: periodSchema });
const linkSchema = z.object({ urls: z.object({ general: z.object({ overview: z.url() }) }) });

const REASONS: Record<string, PaidBill['reason']> = {
  api: 'start',
  web: 'start',
  subscription_recurring: 'renewal',
};

function toRecurringItem(connection: Connection, price: RecurringPrice, trialDays = 0): object {
  return toItem(connection, price, {
    billing_cycle: { interval: price.interval, frequency: price.intervalCount },
    trial_period: trialDays > 0 ? { interval: 'day', frequency: trialDays } : undefined,
    custom_data: { billwright_key: price.key },
  });
}

function toState(subscription: Subscription): SubscriptionState {
  return {
    status: subscription.status,
    priceKey: subscription.items[0]?.price.custom_data?.billwright_key ?? null,
    period: subscription.current_billing_period ?? null,
    cancelAtPeriodEnd: subscription.scheduled_change?.action === 'cancel',
    endedAt: subscription.canceled_at ?? null,
  };
}

export function nativeSubscriptions(api: JsonApi, connection: Connection): NativeSubscriptions {
  const read = (id: string): Promise<Subscription> =>
    api.get(path`/subscriptions/${id}`, dataOf(subscriptionSchema));
  const update = (id: string, body: object): Promise<unknown> =>
    api.send('PATCH', path`/subscriptions/${id}`, z.unknown(), { body });
  return {
    createSubscriptionCheckout({ price, trialDays, ...request }) {
      const item = toRecurringItem(connection, price, trialDays);
      return createTransaction(api, connection, { ...request, currency: price.currency }, item);
    },
    getSubscription: async (reference) => toState(await read(reference)),
    async listPaidBills(reference) {
      const route = path`/transactions?subscription_id=${reference}&status=completed&order_by=${'id[ASC]'}`;
      return (await listAll(api, route, billSchema)).map(({ id, origin, billing_period: period }) => ({
        paymentReference: id,
        reason: REASONS[origin] ?? 'change',
        period: period ?? null,
      }));
    },
    async changeSubscription(reference, price) {
      const { status, priceKey } = toState(await read(reference));
      if (priceKey === price.key) return;
      await update(reference, {
        items: [toRecurringItem(connection, price)],
        proration_billing_mode: status === 'trialing' ? 'do_not_bill' : 'prorated_immediately',
        on_payment_failure: 'prevent_change',
      });
    },
    async cancelSubscription(reference, when) {
      const { status, cancelAtPeriodEnd } = toState(await read(reference));
      if (status === 'canceled' || when === (cancelAtPeriodEnd ? 'period_end' : 'never')) return;
      if (when === 'never') {
        await update(reference, { scheduled_change: null });
        return;
      }
      const effective = when === 'now' ? 'immediately' : 'next_billing_period';
      await api.post(path`/subscriptions/${reference}/cancel`, z.unknown(), { effective_from: effective });
    },
    async createBillingLink(reference) {
      const { customer_id: customer } = await read(reference);
      return (await api.post(path`/customers/${customer}/portal-sessions`, dataOf(linkSchema))).urls.general
        .overview;
    },
  };
}
