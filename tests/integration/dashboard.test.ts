import { describe, expect, it } from 'vitest';
import { execute } from '@/lib/operation/execute';
import { listTimeline } from '@/lib/reports/timeline';
import { listTodos } from '@/lib/reports/todos';
import { search } from '@/lib/search/operations';
import { perUnit } from '../support/api-client';
import { createLive, createSandbox } from '../support/sandbox';

async function callerWith(box, ...permissions) {
  const { environment, actor } = await box.context();
  return { environment, actor: { ...actor, permissions: new Set(['environment:read', ...permissions]) } };
}

async function subscribeNew(box, customer, plan, rest) {
  await box.addCustomer({ external_id: customer });
  return box.subscribe(plan, { customer, ...rest });
}

const revenue = async (box) => (await box.get('/reports/revenue')).data;

describe('recurring revenue', () => {
  it('counts plans and seats by the month, keeps currencies apart and leaves trials out', async () => {
    const box = await createSandbox();
    await box.addFeature('seats', 'entity');
    await box.addPlan('team', 4900, { items: [{ feature: 'seats', included: 2, price: perUnit(1000) }] });
    await box.addPlan('yearly', 10000, { interval: 'year', currency: 'EUR' });
    await subscribeNew(box, 'first', 'team', { quantities: { seats: 5 } });
    await subscribeNew(box, 'second', 'team', { quantities: { seats: 5 } });
    await subscribeNew(box, 'trying', 'team', { trial_days: 14 });
    await subscribeNew(box, 'european', 'yearly');

    expect(await revenue(box)).toEqual([
      { currency: 'EUR', mrr: 833, arr: 10000 },
      { currency: 'USD', mrr: 15800, arr: 189600 },
    ]);
    expect(await box.get('/reports/overview')).toMatchObject({ paying_subscriptions: 3, trials: 1 });
  });

  it('is net of a repeating coupon while it lasts, ignores a one-time one and ends with the subscription', async () => {
    const box = await createSandbox('2025-04-01');
    await box.addPlan('pro', 10000);
    await box.post('/coupons', { key: 'two', percent: '25', duration: 'repeating', cycles: 2 });
    await box.post('/coupons', { key: 'once', percent: '50', duration: 'once' });
    await subscribeNew(box, 'repeating', 'pro', { coupon: 'two' });
    const oneTime = await subscribeNew(box, 'one-time', 'pro', { coupon: 'once' });
    expect((await revenue(box))[0].mrr).toBe(17500);

    await box.post(`/subscriptions/${oneTime.id}/cancel`);
    expect((await revenue(box))[0].mrr).toBe(17500);
    await box.advanceTo('2025-05-15');
    expect((await revenue(box))[0].mrr).toBe(7500);
    await box.advanceTo('2025-06-01');
    expect((await revenue(box))[0].mrr).toBe(10000);
  });
});

describe('the home page', () => {
  it('shows revenue without tax in the month that it was billed or voided', async () => {
    const box = await createSandbox('2024-12-31T23:59:59Z');
    await box.addCustomer({ card: null });
    await box.issueInvoice(10000, {}, { taxes: [{ name: 'VAT', percent: '20' }] });
    const mistake = await box.issueInvoice(2500);
    await box.advanceTo('2025-02-01');
    await box.post(`/invoices/${mistake.id}/void`);

    expect((await box.get('/reports/billed_revenue?months=3')).data).toEqual([
      { currency: 'USD', month: '2024-12', revenue: 12500 },
      { currency: 'USD', month: '2025-01', revenue: 0 },
      { currency: 'USD', month: '2025-02', revenue: -2500 },
    ]);
  });

  it('lists an overdue invoice, for those who may read it, until it is paid', async () => {
    const box = await createSandbox('2025-04-01');
    await box.addCustomer({ card: null });
    const late = await box.issueInvoice(5000);
    expect((await box.get('/todos')).data).toEqual([]);

    await box.advanceTo('2025-05-02');
    await box.issueInvoice(700);
    expect((await box.get('/todos')).data).toMatchObject([{ count: 1, title: '1 invoice is overdue' }]);
    expect((await box.get('/reports/overview')).receivables).toEqual([
      { currency: 'USD', amount_due: 5700, amount_overdue: 5000 },
    ]);
    expect((await execute(listTodos, await callerWith(box), {})).data).toEqual([]);

    await box.post('/payments', { invoice: late.id, provider: 'manual', amount: 5000 });
    expect((await box.get('/todos')).data).toEqual([]);
  });

  it('ticks off the steps to a first live payment', async () => {
    const live = await createLive();
    const done = async () =>
      Object.entries(await live.get('/checklist')).flatMap(([step, isDone]) => (isDone ? step : []));
    expect(await done()).toEqual([]);
    await live.addPlan('pro', 4900);
    await live.addCustomer({ card: null });
    const invoice = await live.issueInvoice(4900);
    expect(await done()).toEqual(['plan', 'customer', 'billed']);
    await live.post('/payments', { invoice: invoice.id, provider: 'manual', amount: 4900 });
    expect(await done()).toContain('paid');
  });
});

describe('timelines', () => {
  it("tell a customer's story, or one invoice's with its payments, to those who may read it", async () => {
    const box = await createSandbox();
    await box.addCustomer({ card: null });
    await box.addCustomer({ card: null, external_id: 'other' });
    const invoice = await box.issueInvoice(5000);
    await box.post('/payments', { invoice: invoice.id, provider: 'manual', amount: 5000 });
    const story = async (filter) => (await box.all(`/timeline?${filter}`)).map(({ sentence }) => sentence);

    const invoiceStory = [
      'An invoice for $50.00 was drafted.',
      `Invoice ${invoice.number} was issued for $50.00.`,
      'A payment of $50.00 was received.',
      `Invoice ${invoice.number} was paid.`,
    ];
    expect(await story(`object=${invoice.id}`)).toEqual(invoiceStory);
    expect(await story('customer=acme')).toEqual(['The customer was created.', ...invoiceStory]);

    const limited = await execute(listTimeline, await callerWith(box, 'customers:read'), {
      customer: 'acme',
    });
    expect(limited.data.map(({ type }) => type)).toEqual(['customer.created']);
    expect(await box.refusal('GET', '/timeline')).toMatchObject({ status: 400, param: 'customer' });
  });
});

describe('search', () => {
  it('finds customers, plans and invoices, within the environment and the permissions', async () => {
    const [box, other] = [await createSandbox(), await createSandbox()];
    const customer = await box.addCustomer({ card: null, name: 'Orbit Labs' });
    await box.addPlan('orbit', 4900, { name: 'Orbit Pro' });
    const invoice = await box.issueInvoice(5000);
    const found = async (client, text) =>
      (await client.get(`/search?query=${text}`)).data.map(({ id }) => id);

    expect(await found(box, 'ORBIT')).toEqual([customer.id, 'orbit']);
    expect(await found(box, invoice.number)).toEqual([invoice.id]);
    expect(await found(other, 'orbit')).toEqual([]);
    const limited = await execute(search, await callerWith(box, 'catalog:read'), { query: 'orbit' });
    expect(limited.data.map(({ type }) => type)).toEqual(['plan']);
  });
});
