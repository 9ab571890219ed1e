import { describe, expect, it } from 'vitest';
import { at, concurrently, perUnit } from '../support/api-client';
import { linesOf, sandboxWithPlans } from '../support/subscriptions';

const change = (box, { id }, body) => box.post(`/subscriptions/${id}/change`, body);

async function teamOfFive() {
  const box = await sandboxWithPlans();
  await box.addFeature('seats', 'entity');
  await box.addPlan('team', 1000, { items: [{ feature: 'seats', included: 2, price: perUnit(1000) }] });
  return { box, subscription: await box.subscribe('team', { quantities: { seats: 5 } }) };
}

describe('changing plan', () => {
  it('credits the line in force across several upgrades, then across several invoices', async () => {
    const box = await sandboxWithPlans();
    await box.addPlan('max', 6000);
    const subscription = await box.subscribe('basic');
    await box.advanceTo('2025-04-07');
    await change(box, subscription, { plan: 'pro' });
    await box.advanceTo('2025-04-16');
    expect(linesOf(await change(box, subscription, { plan: 'max' }))).toEqual([
      ['unused_time', -1000],
      ['remaining_time', 3000],
    ]);
    await box.post(`/subscriptions/${subscription.id}/cancel`, { timing: 'now', prorate: true });

    expect(await box.invoiceTotals()).toEqual([1000, 800, 2000]);
    expect((await box.all('/credit_notes')).map(({ total }) => total)).toEqual([2000, 800, 200]);
    expect((await box.get('/customers/acme')).credit_balance).toBe(3000);
  });

  it('starts a full new period when the interval changes', async () => {
    const box = await sandboxWithPlans();
    const subscription = await box.subscribe('pro');
    await box.advanceTo('2025-04-16');
    const result = await change(box, subscription, { plan: 'yearly' });
    expect(linesOf(result)).toEqual([
      ['unused_time', -1000],
      ['plan', 12_000],
    ]);
    expect(result.subscription.current_period_end).toBe(at('2026-04-16'));
    expect(result.renewal.at).toBe(at('2026-04-16'));

    expect((await change(box, subscription, { plan: 'pro' })).timing).toBe('period_end');
    await box.advanceTo('2026-05-16');
    expect(await box.invoiceTotals()).toEqual([2000, 11_000, 2000, 2000]);
  });

  it('turns a net credit into a credit note of exactly the previewed total, tax included', async () => {
    const box = await sandboxWithPlans({ taxes: [{ name: 'VAT', percent: '19' }] });
    const subscription = await box.subscribe('pro');
    await box.advanceTo('2025-04-11');
    const body = { plan: 'basic', timing: 'now' };
    expect(await box.post(`/subscriptions/${subscription.id}/preview_change`, body)).toMatchObject({
      total: -793,
      tax: -127,
    });
    await change(box, subscription, body);
    expect(await box.all('/credit_notes')).toMatchObject([{ total: 793, tax: 127, to_balance: 793 }]);
  });

  it('never credits time that was already refunded', async () => {
    const box = await sandboxWithPlans();
    const subscription = await box.subscribe('basic');
    const [payment] = await box.all('/payments');
    await box.post(`/payments/${payment.id}/refund`, { amount: 800 });
    await box.advanceTo('2025-04-16');
    expect(linesOf(await change(box, subscription, { plan: 'pro' }))).toEqual([
      ['unused_time', -200],
      ['remaining_time', 1000],
    ]);
  });

  it('leaves the old plan, its scheduled change and nothing owed when an upgrade is declined', async () => {
    const box = await sandboxWithPlans();
    const subscription = await box.subscribe('pro');
    await change(box, subscription, { plan: 'basic' });
    await box.addCard('declines');
    const refusal = await box.refusal('POST', `/subscriptions/${subscription.id}/change`, { plan: 'yearly' });
    expect(refusal).toMatchObject({ status: 402, code: 'payment_failed' });
    expect(await box.get(`/subscriptions/${subscription.id}`)).toMatchObject({
      plan: 'pro',
      status: 'active',
      pending_invoice: null,
      scheduled_change: { plan: 'basic' },
    });
    expect((await box.invoices()).map(({ status }) => status)).toEqual(['paid', 'void']);
  });

  it('holds an upgrade that needs authentication until its invoice is paid', async () => {
    const box = await sandboxWithPlans();
    const subscription = await box.subscribe('basic');
    await box.addCard('requires_action');
    const { subscription: waiting, invoice } = await change(box, subscription, { plan: 'pro' });
    expect(waiting).toMatchObject({ plan: 'basic', status: 'active', pending_invoice: invoice });
    await box.post('/payments', { invoice, provider: 'manual', amount: 1000 });
    expect(await box.get(`/subscriptions/${subscription.id}`)).toMatchObject({
      plan: 'pro',
      pending_invoice: null,
    });
  });

  it('charges the previewed amount minutes later, and refuses one that no longer holds', async () => {
    const box = await sandboxWithPlans();
    await box.addPlan('large', 9_000_000);
    const subscription = await box.subscribe('basic');
    const { as_of, total } = await box.post(`/subscriptions/${subscription.id}/preview_change`, {
      plan: 'large',
    });
    await box.advanceTo('2025-04-01T00:10:00Z');
    const path = `/subscriptions/${subscription.id}/change`;
    expect((await box.refusal('POST', path, { plan: 'large', expected_total: total })).code).toBe(
      'price_changed',
    );
    expect((await box.post(path, { plan: 'large', as_of, expected_total: total })).total).toBe(8_999_000);
  });

  it('charges once for a repeated request', async () => {
    const box = await sandboxWithPlans();
    const { id } = await box.subscribe('basic');
    const answers = await concurrently(4, () =>
      box.post(`/subscriptions/${id}/renew`, {}, { 'idempotency-key': 'once' }),
    );
    expect(new Set(answers.map(({ invoice }) => invoice)).size).toBe(1);
    expect(await box.invoices()).toHaveLength(2);
  });

  it('locks downgrades out near renewal, if asked to', async () => {
    const box = await sandboxWithPlans();
    await box.patch('/settings/subscriptions', { downgrade_lockout_days: 5 });
    const { id } = await box.subscribe('pro');
    await box.advanceTo('2025-04-27');
    expect((await box.refusal('POST', `/subscriptions/${id}/change`, { plan: 'basic' })).code).toBe(
      'downgrade_locked',
    );
  });
});

describe('changing seats and add-ons', () => {
  it('keeps the plan line whole when seats are given back, so that it can still be credited', async () => {
    const { box, subscription } = await teamOfFive();
    await box.advanceTo('2025-04-04');
    expect((await change(box, subscription, { quantities: { seats: 2 }, timing: 'now' })).total).toBe(-2700);
    await box.post(`/subscriptions/${subscription.id}/cancel`, { timing: 'now', prorate: true });
    expect((await box.get('/customers/acme')).credit_balance).toBe(3600);
  });

  it('refuses to leave more holders than seats', async () => {
    const { box, subscription } = await teamOfFive();
    for (const id of ['a', 'b', 'c']) await box.post('/customers/acme/entities', { feature: 'seats', id });
    const refusal = await box.refusal('POST', `/subscriptions/${subscription.id}/change`, {
      quantities: { seats: 2 },
    });
    expect(refusal).toMatchObject({ code: 'limit_reached', param: 'quantities.seats' });
  });

  it('charges for an add-on from the end of its trial, which is given once', async () => {
    const box = await sandboxWithPlans();
    await box.addPlan('support', 600, { kind: 'addon', trial_days: 10 });
    const subscription = await box.subscribe('basic');
    const addons = [{ plan: 'support', quantity: 2 }];
    expect(await change(box, subscription, { addons })).toMatchObject({
      total: 0,
      timing: 'now',
      renewal: { total: 2200 },
    });
    await box.advanceTo('2025-04-16');
    await change(box, subscription, { addons: [] });
    await box.advanceTo('2025-05-01');
    await change(box, subscription, { addons });
    expect(await box.invoiceTotals()).toEqual([1000, 800, 1000, 1200]);
  });
});
