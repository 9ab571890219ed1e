import { describe, expect, onTestFinished, test } from 'vitest';
import { deliverWebhooks, payerAt, placeOrder } from '../support/checkout';
import { FAKES } from '../support/fakes/outside-providers';
import { createSandbox } from '../support/sandbox';
import { eventTypes, linesOf } from '../support/subscriptions';
import { drainWorker, makeJobsDue } from '../support/worker';

const day = (date) => `${date}T00:00:00.000Z`;
const calls = (included) => ({ items: [{ feature: 'calls', included }] });

/** 1 April 2025: the provider is connected, with plans of 100.00 and 200.00 a month. */
async function setUp(slug, customer = {}) {
  const fake = await FAKES[slug]();
  onTestFinished(() => fake.stop());
  fake.now = new Date(day('2025-04-01'));
  const box = await createSandbox('2025-04-01');
  await box.post(`/providers/${slug}/connect`, { settings: fake.settings });
  await box.addFeature('calls', 'metered');
  await box.addPlan('basic', 10_000, calls('10'));
  await box.addPlan('pro', 20_000, calls('100'));
  await box.addCustomer({ card: null, ...customer });

  async function order(input = {}) {
    const session = await box.post('/checkout_sessions', {
      customer: 'acme',
      plan: 'basic',
      native: true,
      ...input,
    });
    await placeOrder(session);
    const { db } = await box.context();
    const [attempt] =
      await db.$client`select provider_reference from checkout_attempts where session_id = ${session.id}`;
    return { session, pay: () => fake.pay({ reference: attempt.provider_reference }) };
  }

  const deliver = () => deliverWebhooks(box, fake, { duplicate: true, reorder: true });
  const current = async () => (await box.all('/subscriptions')).at(-1);
  return {
    box,
    fake,
    order,
    deliver,
    current,
    async subscribe(input) {
      await (await order(input)).pay();
      await deliver();
      return current();
    },
    async advanceTo(date) {
      fake.now = new Date(day(date));
      await box.advanceTo(date);
    },
    atProvider: async (act) => fake.withSubscription((await current()).provider_reference, act),
    invoices: async () => (await box.all('/invoices')).map(({ status, total }) => [status, total]),
    left: async () => (await box.post('/check', { customer: 'acme', feature: 'calls' })).remaining,
  };
}

describe.each(['stripe', 'paddle', 'polar'])('a subscription that %s runs', (slug) => {
  test('is mirrored through a renewal, a change and its end, and never billed here', async () => {
    const { box, subscribe, deliver, current, advanceTo, atProvider, invoices, left } = await setUp(slug);
    const { id } = await subscribe();
    expect(await current()).toMatchObject({ status: 'active', plan: 'basic', provider: slug });
    await box.post('/track', { customer: 'acme', feature: 'calls', value: '4' });
    expect(await left()).toBe(6);

    await advanceTo('2025-06-01');
    expect(await invoices()).toEqual([['paid', 10_000]]);
    await atProvider((running) => running.renew());
    await atProvider((running) => running.renew());
    await deliver();
    expect(await current()).toMatchObject({
      current_period_start: day('2025-06-01'),
      current_period_end: day('2025-07-01'),
    });
    expect(await left()).toBe(10);

    await advanceTo('2025-06-16');
    const change = await box.post(`/subscriptions/${id}/change`, { plan: 'pro' });
    expect(change).toMatchObject({ total: 5000, subscription: { plan: 'pro' } });
    expect(await box.get(`/invoices/${change.invoice}`)).toMatchObject({ status: 'paid', total: 5000 });
    expect(await left()).toBe(10 + 90 / 2);

    expect(await box.post(`/subscriptions/${id}/cancel`, { reason: 'Too dear' })).toMatchObject({
      cancel_at_period_end: true,
      cancel_reason: 'Too dear',
    });
    expect(await box.post(`/subscriptions/${id}/reactivate`)).toMatchObject({ cancel_at_period_end: false });
    await box.post(`/subscriptions/${id}/cancel`);
    await advanceTo('2025-07-01');
    await atProvider((running) => running.renew());
    await deliver();
    expect(await current()).toMatchObject({ status: 'canceled', ended_at: day('2025-07-01') });
    expect(await invoices()).toEqual([
      ['paid', 10_000],
      ['paid', 10_000],
      ['paid', 10_000],
      ['paid', 5000],
    ]);
    expect((await eventTypes(box, 'subscription.')).map((type) => type.split('.')[1])).toEqual(
      'created started renewed changed cancel_scheduled reactivated cancel_scheduled canceled'.split(' '),
    );
  });

  test('starts on trial, falls past due with nothing to collect here, and recovers', async () => {
    const { subscribe, deliver, current, advanceTo, atProvider, invoices } = await setUp(slug);
    expect(await subscribe({ trial_days: 14 })).toMatchObject({
      status: 'trialing',
      trial_end: day('2025-04-15'),
    });
    await advanceTo('2025-04-15');
    const collect = await atProvider((running) => running.renew('decline'));
    await deliver();
    await advanceTo('2025-05-10');
    expect(await current()).toMatchObject({ status: 'past_due', payment_url: null });
    expect(await invoices()).toEqual([]);

    collect();
    await atProvider((running) => (running.status = 'active'));
    await deliver();
    expect(await current()).toMatchObject({ status: 'active', past_due_since: null });
    expect(await invoices()).toEqual([['paid', 10_000]]);
  });
});

test('with every webhook lost, the return of the buyer and the daily reading find everything', async () => {
  const { box, order, current, atProvider, invoices } = await setUp('stripe');
  const { session, pay } = await order();
  expect(await box.all('/subscriptions')).toEqual([]);
  await pay();
  await payerAt(session.url)('get_progress');
  expect(await box.get(`/checkout_sessions/${session.id}`)).toMatchObject({
    status: 'succeeded',
    subscription: (await current()).id,
  });

  await atProvider((running) => running.renew());
  await makeJobsDue(box, 'subscriptions.mirror');
  await drainWorker(box);
  expect(await invoices()).toHaveLength(2);
});

test("our tax is inside Stripe's price, and the credit balance is left alone", async () => {
  const { box, subscribe, advanceTo, invoices } = await setUp('stripe', {
    taxes: [{ name: 'VAT', percent: '20' }],
  });
  await box.post('/customers/acme/balance_adjustments', {
    amount: 3000,
    currency: 'USD',
    reason: 'Goodwill',
  });
  const { id } = await subscribe();
  await advanceTo('2025-04-16');
  await box.post(`/subscriptions/${id}/change`, { plan: 'pro' });
  expect(await invoices()).toEqual([
    ['paid', 12_000],
    ['paid', 6000],
  ]);
  const [first, proration] = await box.all('/invoices');
  expect([first.tax, proration.tax, linesOf(first)]).toEqual([2000, 1000, [['plan', 10_000]]]);
  expect(await box.get('/customers/acme')).toMatchObject({ credit_balance: 3000 });
  expect((await box.get(`/subscriptions/${id}/upcoming_invoice`)).invoice).toMatchObject({
    at: day('2025-05-01'),
    amount_due: 24_000,
  });
});

test("a merchant of record's tax and invoice are recorded, and a refund there reaches the books", async () => {
  const { box, fake, subscribe, deliver } = await setUp('polar', { taxes: [{ name: 'VAT', percent: '20' }] });
  const { id } = await subscribe();
  expect(await box.post(`/subscriptions/${id}/preview_change`, { plan: 'pro' })).toMatchObject({
    tax: 0,
    total: 10_000,
  });
  const [payment] = await box.all('/payments');
  expect(payment).toMatchObject({ amount: 10_000, merchant_of_record: { collected: 12_000, tax: 2000 } });
  expect(await box.get(`/invoices/${payment.invoice}`)).toMatchObject({
    tax: 0,
    merchant_of_record: { name: 'Polar' },
  });
  fake.refund(payment.provider_reference, 2500);
  await deliver();
  expect(await box.get(`/payments/${payment.id}`)).toMatchObject({ amount_refunded: 2500 });
});

test('a change that is declined, or meets an outage, changes nothing', async () => {
  const { box, fake, subscribe, current } = await setUp('stripe');
  const { id } = await subscribe();
  fake.declineNextCharge();
  await expect(box.post(`/subscriptions/${id}/change`, { plan: 'pro' })).rejects.toThrow(
    'Your card was declined',
  );
  fake.down = true;
  await expect(box.post(`/subscriptions/${id}/cancel`)).rejects.toThrow('provider_unavailable');
  expect(await current()).toMatchObject({ plan: 'basic', status: 'active', cancel_at_period_end: false });
});

test('a downgrade applies at once, and its credit stays at the provider', async () => {
  const { box, subscribe, advanceTo } = await setUp('paddle');
  const { id } = await subscribe({ plan: 'pro' });
  await advanceTo('2025-04-16');
  expect(await box.post(`/subscriptions/${id}/change`, { plan: 'basic' })).toMatchObject({
    total: -5000,
    invoice: null,
    subscription: { plan: 'basic' },
  });
  expect(await box.get('/customers/acme')).toMatchObject({ credit_balance: 0 });
  expect(await box.all('/credit_notes')).toEqual([]);
});

test('a second subscription paid in another tab is ended at the provider, and its money is recorded', async () => {
  const { box, fake, order, deliver, invoices } = await setUp('polar');
  const [first, second] = [await order(), await order()];
  await first.pay();
  await deliver();
  await second.pay();
  await deliver();
  const [kept, duplicate] = await box.all('/subscriptions');
  expect([kept.status, duplicate.status]).toEqual(['active', 'canceled']);
  expect(fake.withSubscription(duplicate.provider_reference, ({ status }) => status)).toBe('canceled');
  expect(await invoices()).toHaveLength(2);
});

test('what only Billwright could do is refused', async () => {
  const { box, subscribe } = await setUp('stripe');
  const price = { model: 'per_unit', unit_amount: '1' };
  await box.addPlan('metered', 100, { items: [{ feature: 'calls', overage: 'charge', price }] });
  const checkout = (input) =>
    box.post('/checkout_sessions', { customer: 'acme', plan: 'basic', native: true, ...input });
  await expect(checkout({ plan: 'metered' })).rejects.toThrow('as it is used');
  await expect(checkout({ provider: 'sandbox' })).rejects.toThrow('cannot run a subscription');
  await expect(checkout({ coupon: 'half' })).rejects.toThrow('cannot have a coupon');

  const { id } = await subscribe();
  const refused = [
    ['POST', '/pause', {}],
    ['POST', '/renew', {}],
    ['POST', '/change', { plan: 'metered' }],
    ['POST', '/change', { plan: 'pro', timing: 'period_end' }],
    ['POST', '/cancel', { timing: 'now', prorate: true }],
    ['PATCH', '', { provider: 'sandbox' }],
  ];
  for (const [method, action, body] of refused) {
    expect((await box.request(method, `/subscriptions/${id}${action}`, body)).body.error?.code).toBe(
      'unsupported_by_provider',
    );
  }
  await expect(box.post('/providers/stripe/disconnect')).rejects.toThrow('1 subscription');
  expect(
    (await box.post(`/subscriptions/${id}/billing_link`, { return_url: 'https://example.com' })).url,
  ).toContain('/portal/cus_');
});
