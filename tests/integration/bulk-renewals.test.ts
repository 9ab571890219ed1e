import { sql } from 'drizzle-orm';
import { expect, onTestFinished, test, vi } from 'vitest';
import { getDatabase } from '@/db/client';
import { logger } from '@/lib/core/logger';
import { subscriptionRenewal } from '@/lib/subscriptions/renew';
import { at, perUnit } from '../support/api-client';
import { createSandbox } from '../support/sandbox';

/** Customers who each renew in another way. With `apart`, their periods end a second after one another. */
async function mixedSubscribers({ apart = false, verify = true } = {}) {
  const box = await createSandbox('2025-04-01', { verify });
  await box.addFeature('calls', 'metered');
  await box.addFeature('seats', 'entity');
  const items = [
    { feature: 'calls', included: 10, overage: 'charge', price: perUnit(7), rollover: { max: 5 } },
    { feature: 'seats', overage: 'charge', price: perUnit(300) },
  ];
  await box.addPlan('pro', 2000, { items });
  await box.addPlan('lite', 500);
  await box.post('/coupons', { key: 'tenth', percent: '10', duration: 'forever' });
  const stories = {
    plain: () => {},
    overage: (customer) => box.post('/track', { customer, feature: 'calls', value: 25 }),
    seats: (customer) => box.post(`/customers/${customer}/entities`, { feature: 'seats', id: 'a' }),
    coupon: (_, id) => box.patch(`/subscriptions/${id}`, { coupon: 'tenth' }),
    taxed: (customer) => box.patch(`/customers/${customer}`, { taxes: [{ name: 'VAT', percent: '19' }] }),
    downgrade: (_, id) => box.post(`/subscriptions/${id}/change`, { plan: 'lite' }),
    leaving: (_, id) => box.post(`/subscriptions/${id}/cancel`),
  };
  for (const [index, [customer, story]] of Object.entries(stories).entries()) {
    if (apart) await box.advanceTo(`2025-04-01T00:00:0${index}Z`);
    await box.addCustomer({ external_id: customer });
    await story(customer, (await box.subscribe('pro', { customer })).id);
  }
  return box;
}

const billsOf = async (box) =>
  (await box.all('/invoices'))
    .map(({ customer_external_id, status, total, lines }) => [
      customer_external_id,
      status,
      total,
      lines.map(({ type, amount }) => `${type} ${amount}`),
    ])
    .sort();

test('renewals due at one instant share a transaction, and bill what they would one by one', async () => {
  const warn = vi.spyOn(logger(), 'warn');
  const [together, apart] = await Promise.all([mixedSubscribers(), mixedSubscribers({ apart: true })]);
  await Promise.all([together, apart].map((box) => box.advanceTo('2025-06-02')));
  expect(await billsOf(together)).toEqual(await billsOf(apart));
  expect(warn).not.toHaveBeenCalled();

  const { environment } = await together.context();
  const [{ transactions }] = await getDatabase().execute(sql`
    select count(distinct xmin::text)::int as transactions from journal_entries
    where environment_id = ${environment.id} and created_at = ${at('2025-06-01')} and description like 'Invoice %'`);
  expect(transactions).toBe(1);
  warn.mockRestore();
});

test('renewals with a commitment, seats and late usage send no more statements for being many', async () => {
  async function statementsFor(count) {
    const box = await createSandbox('2025-04-01');
    await box.addFeature('calls', 'metered');
    await box.addFeature('seats', 'entity');
    const items = ['calls', 'seats'].map((feature) => ({ feature, overage: 'charge', price: perUnit(100) }));
    await box.addPlan('pro', 1000, { items, minimum_commitment: 5000 });
    const customers = Array.from({ length: count }, (_, index) => `customer-${index}`);
    for (const customer of customers) {
      await box.addCustomer({ external_id: customer, card: null });
      await box.subscribe('pro', { customer, collection: 'invoice', payment_terms_days: 90 });
    }
    await box.advanceTo('2025-05-01');
    for (const [index, customer] of customers.entries()) {
      const late = { customer, feature: 'calls', value: 41 + index, timestamp: at('2025-04-02') };
      await box.post('/usage_events', { events: [late] });
      await box.post(`/customers/${customer}/entities`, { feature: 'seats', id: 'a' });
    }

    const { options } = getDatabase().$client;
    const statements = [];
    options.debug = (_connection, text) => statements.push(text);
    await box.advanceTo('2025-06-01').finally(() => (options.debug = false));
    for (const [index, customer] of customers.entries()) {
      const { lines } = (await box.invoices(customer)).at(-1);
      expect(lines).toContainEqual(
        expect.objectContaining({ type: 'usage_adjustment', amount: 100 + 100 * index }),
      );
    }
    return statements.filter((text) => /"(subscription_periods|entities)"/.test(text)).length;
  }
  const few = await statementsFor(2);
  expect(few).toBeGreaterThan(0);
  expect(await statementsFor(5)).toBe(few);
});

test('one failing renewal parks only its customer, and leaves no gap in the numbers', async () => {
  const box = await mixedSubscribers({ verify: false });
  const { id } = await box.get('/customers/coupon');
  await getDatabase().execute(
    sql`update subscriptions set timezone = 'Nowhere/Atlantis' where customer_id = ${id}`,
  );
  await box.advanceTo('2025-05-01');
  expect((await box.all('/customers?parked=true')).map(({ external_id }) => external_id)).toEqual(['coupon']);
  expect(
    (await box.all('/invoices'))
      .map(({ number }) => Number(number.slice(-6)))
      .sort((first, second) => first - second),
  ).toEqual(Array.from({ length: 7 + 5 }, (_, index) => index + 1));
  expect(await box.post('/books/verify')).toMatchObject({ ok: true });
});

test.each([1, 2])(
  'bulk work that leaves a follow-up fails and writes nothing, in a group of %i',
  async (count) => {
    const box = await createSandbox('2025-04-01', { verify: false });
    await box.addPlan('pro', 1000);
    for (let index = 0; index < count; index += 1) {
      await box.addCustomer({ external_id: `customer-${index}` });
      await box.subscribe('pro', { customer: `customer-${index}` });
    }
    const { run } = subscriptionRenewal;
    const faulty = vi.spyOn(subscriptionRenewal, 'run').mockImplementation(async (ctx, row) => {
      await run(ctx, row);
      return async () => {};
    });
    onTestFinished(() => faulty.mockRestore());

    await box.advanceTo('2025-05-01');
    expect(await box.all('/customers?parked=true')).toHaveLength(count);
    expect(await box.all('/invoices')).toHaveLength(count);
  },
);
