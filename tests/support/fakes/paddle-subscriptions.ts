import { z } from 'zod';
import { found, insist, newId } from './fake-provider';
import { keepSubscriptions, RunningSubscription } from './subscription-clock';

const ORIGINS = { renewal: 'subscription_recurring', change: 'subscription_update' };
const toPeriod = ({ start, end }) => ({ starts_at: start, ends_at: end });

function priceOf([item]) {
  const { unit_price: unit, billing_cycle: cycle } = item.price;
  return { item, amount: Number(unit.amount), interval: cycle.interval, count: cycle.frequency };
}

export function addSubscriptionRoutes(fake, items) {
  const running = keepSubscriptions(fake, (id) => fake.emit('subscription.updated', present(id).data));

  function present(id) {
    const { status, period, price, endsWithPeriod, endedAt, customer_id } = found(running, id);
    const isRunning = status !== 'canceled' && status !== 'paused';
    const schedule = {
      current_billing_period: isRunning ? toPeriod(period) : null,
      scheduled_change: endsWithPeriod && isRunning ? { action: 'cancel' } : null,
    };
    return { data: { id, status, customer_id, canceled_at: endedAt, items: [price.item], ...schedule } };
  }

  fake.startSubscription = (first) => {
    const [id, { customer_id, currency_code }] = [newId('sub'), first];
    const trialDays = first.items[0].price.trial_period?.frequency;
    const subscription = new RunningSubscription(
      fake,
      priceOf(first.items),
      trialDays,
      (reason, amount, period, isPaid) => {
        const values = { subscription_id: id, currency_code, billing_period: toPeriod(period) };
        const bill = fake.addTransaction(
          { ...values, ...(reason === 'start' ? { id: first.id } : { origin: ORIGINS[reason] }) },
          amount,
        );
        return isPaid ? fake.complete(bill) : () => fake.complete(bill);
      },
    );
    running.set(id, Object.assign(subscription, { customer_id }));
    subscription.billFirst();
  };

  fake.route('GET /subscriptions/:id', {}, (_, { id }) => present(id));
  const update = z.object({
    items,
    proration_billing_mode: z.enum(['prorated_immediately', 'do_not_bill']),
    on_payment_failure: z.literal('prevent_change'),
    scheduled_change: z.null(),
  });
  fake.route('PATCH /subscriptions/:id', update.partial().shape, (input, { id }) => {
    const { status } = found(running, id);
    insist(status !== 'canceled', 'subscription_update_when_canceled');
    insist(
      status !== 'trialing' || input.proration_billing_mode !== 'prorated_immediately',
      'A trial cannot be prorated',
    );
    insist(!input.items || fake.takeChargeOutcome() === 'succeed', 'The payment was declined.');
    fake.withSubscription(id, (subscription) =>
      input.items ? subscription.change(priceOf(input.items)) : (subscription.endsWithPeriod = false),
    );
    return present(id);
  });
  fake.route(
    'POST /subscriptions/:id/cancel',
    { effective_from: z.enum(['immediately', 'next_billing_period']) },
    (input, { id }) => {
      const { status, endsWithPeriod } = found(running, id);
      const isNow = input.effective_from === 'immediately';
      insist(status !== 'canceled' && (isNow || !endsWithPeriod), 'subscription_locked_pending_changes');
      fake.withSubscription(id, (subscription) =>
        isNow ? subscription.end() : (subscription.endsWithPeriod = true),
      );
      return present(id);
    },
  );
  fake.route('POST /customers/:id/portal-sessions', {}, (_, { id }) => ({
    data: { urls: { general: { overview: `${fake.url}/portal/${fake.get(id).id}` } } },
  }));
}
