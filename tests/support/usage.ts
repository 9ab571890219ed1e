import { createSandbox } from './sandbox';

/** Shorthands for the usage routes, for the customer `acme`. */
export function usageOf(box) {
  const send =
    (path) =>
    (feature, value = 1, rest) =>
      box.post(path, { customer: 'acme', feature, value, ...rest });
  return {
    check: send('/check'),
    track: send('/track'),
    reserve: send('/reservations'),
    report: (feature, ...events) =>
      box.post('/usage_events', { events: events.map((event) => ({ customer: 'acme', feature, ...event })) }),
    grant: (feature, value, rest) => box.post('/customers/acme/grants', { feature, value, ...rest }),
    addSeat: (id, rest) => box.post('/customers/acme/entities', { feature: 'seats', id, ...rest }),
    voidEvent: (feature, id) => box.post('/usage_events/void', { customer: 'acme', feature, id }),
    /** What each invoice has in lines of one type, oldest first. */
    billed: async (type) =>
      (await box.invoices()).map(({ lines }) =>
        lines.filter((line) => line.type === type).reduce((total, { amount }) => total + amount, 0),
      ),
  };
}

/** A customer subscribed on 1 April 2025 to `plan`, which costs 10.00 a month and has one item. */
export async function subscribedWith(item, { type = 'metered', feature, plan, customer, verify } = {}) {
  const box = await createSandbox('2025-04-01', { verify });
  await box.addFeature(item.feature, type, feature);
  await box.addPlan('plan', 1000, { items: [item], ...plan });
  await box.addCustomer(customer);
  const subscription = await box.subscribe('plan');
  const act = (verb, body) => box.post(`/subscriptions/${subscription.id}/${verb}`, body);
  return { box, subscription, act, ...usageOf(box) };
}
