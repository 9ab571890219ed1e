import { describe, expect, it } from 'vitest';
import { at, concurrently } from '../support/api-client';
import { createSandbox } from '../support/sandbox';
import { eventTypes, linesOf, sandboxWithPlans } from '../support/subscriptions';

describe('subscribing', () => {
  it('bills what its preview said, set-up fee and tax included', async () => {
    const box = await sandboxWithPlans({ taxes: [{ name: 'VAT', percent: '20' }] });
    await box.addPlan('managed', 5000, { setup_fee: 20_000 });
    const preview = await box.post('/subscriptions/preview', { customer: 'acme', plan: 'managed' });
    expect(preview).toMatchObject({ total: 30_000, renewal: { total: 6000, at: at('2025-05-01') } });

    await box.subscribe('managed');
    await box.advanceTo('2025-05-01');
    expect(await box.invoiceTotals()).toEqual([30_000, 6000]);
  });

  it('makes one subscription and one charge out of simultaneous requests', async () => {
    const box = await sandboxWithPlans();
    const replies = await concurrently(6, () =>
      box.request('POST', '/subscriptions', { customer: 'acme', plan: 'pro' }),
    );
    expect(replies.map(({ status }) => status).sort()).toEqual([200, 409, 409, 409, 409, 409]);
    expect(await box.all('/payments')).toMatchObject([{ status: 'succeeded', amount: 2000 }]);
  });

  it('waits for payment, and gives way to a new attempt, returning its coupon', async () => {
    const box = await sandboxWithPlans({ card: 'declines' });
    await box.post('/coupons', { key: 'only', percent: '50', duration: 'once', max_redemptions: 1 });
    const first = await box.subscribe('pro', { coupon: 'only' });
    expect(first).toMatchObject({
      status: 'incomplete',
      payment_url: expect.stringContaining('/pay/invoice/'),
    });

    const second = await box.subscribe('basic', { coupon: 'only' });
    await box.addCard('succeeds');
    expect((await box.get(`/subscriptions/${first.id}`)).status).toBe('canceled');
    expect((await box.get(`/subscriptions/${second.id}`)).status).toBe('active');
    expect(await box.invoices()).toMatchObject([{ status: 'void' }, { status: 'paid', total: 500 }]);
  });

  it('holds its place while the first payment has no outcome, then starts', async () => {
    const box = await sandboxWithPlans({ card: 'times_out' });
    const { id, status } = await box.subscribe('pro');
    expect(status).toBe('incomplete');
    expect((await box.refusal('POST', '/subscriptions', { customer: 'acme', plan: 'basic' })).code).toBe(
      'subscription_exists',
    );
    expect((await box.refusal('POST', `/subscriptions/${id}/cancel`, {})).code).toBe('payment_in_progress');

    await box.advanceTo('2025-04-01T01:00:00Z');
    expect((await box.get(`/subscriptions/${id}`)).status).toBe('active');
    expect(await box.all('/payments')).toMatchObject([{ status: 'succeeded' }]);
  });

  it('returns a part payment as credit when the first invoice lapses', async () => {
    const box = await sandboxWithPlans({ card: null });
    const { id, pending_invoice } = await box.subscribe('pro');
    await box.post('/payments', { invoice: pending_invoice, provider: 'manual', amount: 700 });
    await box.advanceTo('2025-04-02');
    expect((await box.get(`/subscriptions/${id}`)).status).toBe('canceled');
    expect((await box.get('/customers/acme')).credit_balance).toBe(700);
  });

  it('refuses another currency, and a customer who is behind unless told otherwise', async () => {
    const box = await sandboxWithPlans();
    await box.addPlan('euro', 1000, { currency: 'EUR' });
    await box.issueInvoice(900);
    expect((await box.refusal('POST', '/subscriptions', { customer: 'acme', plan: 'euro' })).code).toBe(
      'currency_mismatch',
    );
    await box.advanceTo('2025-05-02');
    expect((await box.refusal('POST', '/subscriptions', { customer: 'acme', plan: 'pro' })).code).toBe(
      'unpaid_invoice',
    );
    expect((await box.subscribe('pro', { allow_unpaid: true })).status).toBe('active');
  });

  it('starts on a later date', async () => {
    const box = await sandboxWithPlans();
    const { id } = await box.subscribe('pro', { starts_at: at('2025-04-10') });
    await box.advanceTo('2025-04-09');
    expect(await box.invoiceTotals()).toEqual([]);
    await box.advanceTo('2025-04-10');
    expect(await box.get(`/subscriptions/${id}`)).toMatchObject({
      status: 'active',
      current_period_end: at('2025-05-10'),
    });
  });

  it("prorates a first calendar period, from the 1st in the customer's zone", async () => {
    const box = await createSandbox('2025-04-20T22:00:00Z');
    await box.addPlan('pro', 3000);
    await box.addCustomer({ timezone: 'Europe/Paris' });
    const subscription = await box.subscribe('pro', { calendar_billing: true });
    expect(subscription.current_period_end).toBe(at('2025-04-30T22:00:00Z'));
    await box.advanceTo('2025-06-01');
    expect(await box.invoiceTotals()).toEqual([1000, 3000, 3000]);
  });

  it('keeps negotiated prices to one customer', async () => {
    const box = await sandboxWithPlans();
    expect(await box.subscribe('pro', { negotiated: { amount: 1234 } })).toMatchObject({ negotiated: true });
    await box.addCustomer({ external_id: 'other' });
    await box.subscribe('pro', { customer: 'other' });
    await box.advanceTo('2025-05-01');
    expect([await box.invoiceTotals(), await box.invoiceTotals('other')]).toEqual([
      [1234, 1234],
      [2000, 2000],
    ]);
  });
});

describe('trials', () => {
  it('reminds, can be extended and changed for nothing, then anchors on its end', async () => {
    const box = await sandboxWithPlans();
    await box.addPlan('starter', 500, { trial_days: 14 });
    const { id } = await box.subscribe('starter');
    await box.post(`/subscriptions/${id}/extend_trial`, { days: 6 });
    expect(await box.post(`/subscriptions/${id}/change`, { plan: 'yearly' })).toMatchObject({
      total: 0,
      renewal: { total: 12_000, at: at('2025-04-21') },
      subscription: { status: 'trialing', plan: 'yearly' },
    });
    await box.advanceTo('2025-04-21');
    expect((await box.get(`/subscriptions/${id}`)).current_period_end).toBe(at('2026-04-21'));
    expect(await box.invoiceTotals()).toEqual([12_000]);
    expect(await eventTypes(box, 'subscription.trial')).toEqual([
      'subscription.trial_reminded',
      'subscription.trial_ended',
    ]);
  });

  it('can end early, and is not given twice', async () => {
    const box = await sandboxWithPlans();
    await box.addPlan('starter', 500, { trial_days: 14 });
    const { id } = await box.subscribe('starter');
    await box.advanceTo('2025-04-03');
    expect(await box.post(`/subscriptions/${id}/end_trial`)).toMatchObject({
      status: 'active',
      current_period_end: at('2025-05-03'),
    });
    await box.post(`/subscriptions/${id}/cancel`, { timing: 'now' });
    expect((await box.subscribe('starter')).status).toBe('active');
  });
});

describe('renewal', () => {
  it('spends a repeating coupon by cycles, and uses it on a change for free', async () => {
    const box = await sandboxWithPlans();
    await box.post('/coupons', { key: 'launch', percent: '50', duration: 'repeating', cycles: 2 });
    const { id } = await box.subscribe('basic', { coupon: 'launch' });
    await box.advanceTo('2025-04-16');
    const change = await box.post(`/subscriptions/${id}/change`, { plan: 'pro' });
    expect(linesOf(change)).toEqual([
      ['unused_time', -250],
      ['remaining_time', 1000],
    ]);
    await box.advanceTo('2025-06-01');
    expect(await box.invoiceTotals()).toEqual([500, 250, 1000, 2000]);
  });

  it('tops a period up to its minimum commitment, prorated when it is cut short', async () => {
    const box = await sandboxWithPlans();
    await box.addPlan('contract', 1000, { minimum_commitment: 6200 });
    const { id } = await box.subscribe('contract');
    await box.advanceTo('2025-05-11');
    await box.post(`/subscriptions/${id}/cancel`, { timing: 'now' });
    expect((await box.invoices()).map(linesOf)).toEqual([
      [['plan', 1000]],
      [
        ['plan', 1000],
        ['true_up', 5200],
      ],
      [['true_up', 1000]],
    ]);
  });

  it('issues exactly the upcoming invoice that it showed', async () => {
    const box = await sandboxWithPlans({ taxes: [{ name: 'GST', percent: '7.5', inclusive: true }] });
    const { id } = await box.subscribe('pro');
    await box.post(`/subscriptions/${id}/change`, { plan: 'basic' });
    const { invoice: upcoming } = await box.get(`/subscriptions/${id}/upcoming_invoice`);
    await box.advanceTo(upcoming.at);
    expect((await box.invoices()).at(-1)).toMatchObject({ lines: upcoming.lines, total: 1000, tax: 70 });
  });
});
