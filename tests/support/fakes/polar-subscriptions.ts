import { z } from 'zod';
import { found, insist, newId } from './fake-provider';
import { keepSubscriptions, RunningSubscription } from './subscription-clock';

const REASONS = {
  start: 'subscription_create',
  renewal: 'subscription_cycle',
  change: 'subscription_update',
};

export function addSubscriptionRoutes(fake) {
  const running = keepSubscriptions(fake, (id) => fake.emit('subscription.updated', present(id)));

  function priceOf(productId) {
    const product = fake.get(productId);
    const { prices, recurring_interval: interval, recurring_interval_count: count } = product;
    return { product, amount: prices[0].price_amount, interval, count };
  }

  function present(id) {
    const { status, period, price, endsWithPeriod, endedAt, customer_id } = found(running, id);
    const times = { current_period_start: period.start, current_period_end: period.end, ended_at: endedAt };
    return {
      id,
      status,
      customer_id,
      product: price.product,
      cancel_at_period_end: endsWithPeriod,
      ...times,
    };
  }

  fake.startSubscription = (checkout) => {
    const [id, { customer_id, currency }] = [newId('subscription'), checkout];
    const price = priceOf(checkout.products[0]);
    const subscription = new RunningSubscription(
      fake,
      price,
      checkout.trial_interval_count,
      (reason, amount, period, isPaid) => {
        const order = fake.addOrder(amount, {
          status: 'pending',
          currency,
          subscription_id: id,
          checkout_id: reason === 'start' ? checkout.id : null,
          billing_reason: REASONS[reason],
          items: [{ start_timestamp: period.start, end_timestamp: period.end }],
        });
        return isPaid ? fake.collect(order) : () => fake.collect(order);
      },
    );
    running.set(id, Object.assign(subscription, { customer_id }));
    checkout.subscription_id = id;
    subscription.billFirst();
  };

  fake.route('GET /v1/subscriptions/:id', {}, (_, { id }) => present(id));
  const update = z.object({
    product_id: z.string(),
    proration_behavior: z.literal('invoice'),
    cancel_at_period_end: z.boolean(),
    revoke: z.literal(true),
  });
  fake.route('PATCH /v1/subscriptions/:id', update.partial().shape, (input, { id }) => {
    const { status, endsWithPeriod } = found(running, id);
    insist(
      status !== 'canceled' && input.cancel_at_period_end !== endsWithPeriod,
      'AlreadyCanceledSubscription',
      403,
    );
    insist(!input.product_id || fake.takeChargeOutcome() === 'succeed', 'Your card was declined.', 402);
    fake.withSubscription(id, (subscription) => {
      if (input.product_id) subscription.change(priceOf(input.product_id));
      else if (input.revoke) subscription.end();
      else subscription.endsWithPeriod = input.cancel_at_period_end;
    });
    return present(id);
  });
  fake.route('POST /v1/customer-sessions/', { customer_id: z.string(), return_url: z.url() }, (input) => ({
    customer_portal_url: `${fake.url}/portal/${input.customer_id}`,
  }));
}
