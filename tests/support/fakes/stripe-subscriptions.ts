import { z } from 'zod';
import { epoch, found, insist, newId } from './fake-provider';
import { keepSubscriptions, RunningSubscription } from './subscription-clock';

const REASONS = {
  start: 'subscription_create',
  renewal: 'subscription_cycle',
  change: 'subscription_update',
};
const count = z.coerce.number().int().positive();

export function addSubscriptionRoutes(fake) {
  const running = keepSubscriptions(fake, (id) => fake.emit('customer.subscription.updated', present(id)));

  function priceOf(id) {
    const { unit_amount: amount, recurring } = fake.get(id);
    return { id, amount, interval: recurring.interval, count: recurring.interval_count };
  }

  function present(id) {
    const { status, period, price, endsWithPeriod, endedAt, customer } = found(running, id);
    const times = { current_period_start: epoch(period.start), current_period_end: epoch(period.end) };
    const ending = {
      cancel_at_period_end: endsWithPeriod,
      cancel_at: endsWithPeriod ? times.current_period_end : null,
    };
    const items = { data: [{ id: `si_${id}`, price: fake.get(price.id), ...times }] };
    return {
      id,
      object: 'subscription',
      status,
      customer,
      items,
      ...ending,
      ended_at: endedAt && epoch(endedAt),
    };
  }

  fake.startSubscription = (session) => {
    const [id, { customer }, price] = [newId('sub'), session, priceOf(session.line_items[0].price)];
    const subscription = new RunningSubscription(
      fake,
      price,
      session.subscription_data.trial_period_days,
      (reason, amount, period, isPaid) => {
        const invoice = fake.add('invoice', 'in', {
          subscription: id,
          parent: { subscription_details: { subscription: id } },
          status: 'open',
          billing_reason: REASONS[reason],
          lines: { data: [{ period: { start: epoch(period.start), end: epoch(period.end) } }] },
          payments: { data: [] },
        });
        function collect() {
          const intent =
            amount > 0 && fake.addIntent({ amount, currency: fake.get(price.id).currency, customer });
          if (intent) invoice.payments.data.push({ status: 'paid', payment: { payment_intent: intent.id } });
          fake.emit('invoice.paid', Object.assign(invoice, { status: 'paid' }));
        }
        return isPaid ? collect() : collect;
      },
    );
    running.set(id, Object.assign(subscription, { customer }));
    session.subscription = id;
    subscription.billFirst();
  };

  fake.listRoute('/v1/prices', 'price', { lookup_keys: z.array(z.string()) }, (price, { lookup_keys }) =>
    lookup_keys.includes(price.lookup_key),
  );
  const price = {
    lookup_key: z.string().max(200),
    currency: z.string().regex(/^[a-z]{3}$/),
    unit_amount: count,
    recurring: z.strictObject({ interval: z.enum(['day', 'week', 'month', 'year']), interval_count: count }),
    product_data: z.strictObject({ name: z.string().min(1).max(250) }),
  };
  fake.route('POST /v1/prices', price, (input) => fake.add('price', 'price', input));

  const invoices = {
    subscription: z.string(),
    status: z.literal('paid'),
    limit: count,
    expand: z.tuple([z.literal('data.payments')]),
  };
  fake.route('GET /v1/invoices', invoices, ({ subscription, status }) => ({
    object: 'list',
    has_more: false,
    data: fake
      .all('invoice')
      .filter((invoice) => invoice.subscription === subscription && invoice.status === status),
  }));

  fake.route('GET /v1/subscriptions/:id', {}, (_, { id }) => present(id));
  const update = z.object({
    items: z.tuple([z.strictObject({ id: z.string(), price: z.string() })]),
    proration_behavior: z.literal('always_invoice'),
    payment_behavior: z.literal('error_if_incomplete'),
    cancel_at_period_end: z.stringbool(),
    cancel_at: z.literal(''),
  });
  fake.route(
    'POST /v1/subscriptions/:id',
    update.partial().shape,
    ({ items, cancel_at_period_end: ends = false }, { id }) => {
      insist(found(running, id).status !== 'canceled', 'A canceled subscription cannot be updated');
      insist(!items || fake.takeChargeOutcome() === 'succeed', 'Your card was declined.', 402);
      fake.withSubscription(id, (subscription) =>
        items ? subscription.change(priceOf(items[0].price)) : (subscription.endsWithPeriod = ends),
      );
      return present(id);
    },
  );
  fake.route('DELETE /v1/subscriptions/:id', {}, (_, { id }) => {
    insist(found(running, id).status !== 'canceled', 'No such subscription', 404);
    fake.withSubscription(id, (subscription) => subscription.end());
    return present(id);
  });
  fake.route(
    'POST /v1/billing_portal/sessions',
    { customer: z.string(), return_url: z.url() },
    ({ customer }) => ({
      url: `${fake.url}/portal/${fake.get(customer).id}`,
    }),
  );
}
