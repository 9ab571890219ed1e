import { describe, expect, it } from 'vitest';
import { getDatabase } from '@/db/client';
import { at } from '../support/api-client';
import { createSandbox } from '../support/sandbox';
import { eventTypes, sandboxWithPlans } from '../support/subscriptions';

const statusOf = async (box, { id }) => (await box.get(`/subscriptions/${id}`)).status;

/** Moves the clock without running any work, as downtime does. */
async function loseTime(box, date) {
  const { environment } = await box.context();
  await getDatabase().$client`update environments set clock = ${at(date)} where id = ${environment.id}`;
}

describe('dunning', () => {
  it('retries on schedule, suspends, bills nothing meanwhile, and restarts when paid', async () => {
    const box = await sandboxWithPlans();
    const subscription = await box.subscribe('pro');
    await box.addCard('declines');
    await box.advanceTo('2025-07-10');
    const failures = (await box.all('/payments?status=failed')).map(({ created_at }) =>
      created_at.slice(5, 10),
    );
    expect(failures).toEqual(['05-01', '05-02', '05-04', '05-08', '05-15']);
    expect(await statusOf(box, subscription)).toBe('suspended');

    await box.addCard('succeeds');
    expect(await box.get(`/subscriptions/${subscription.id}`)).toMatchObject({
      status: 'active',
      current_period_start: at('2025-07-10'),
    });
    expect((await box.invoices()).map(({ status }) => status)).toEqual(['paid', 'paid', 'paid']);
  });

  it("follows the operator's schedule, which an extra attempt does not use up", async () => {
    const box = await sandboxWithPlans();
    await box.patch('/settings/dunning', { retry_days: [5] });
    const subscription = await box.subscribe('pro');
    await box.addCard('declines');
    await box.advanceTo('2025-05-03');
    await box.addCard('requires_action');
    expect(await statusOf(box, subscription)).toBe('past_due');
    await box.advanceTo('2025-05-06');
    expect(await statusOf(box, subscription)).toBe('suspended');
  });

  it('reminds and suspends an invoice-billed customer on the same terms', async () => {
    const box = await sandboxWithPlans();
    const subscription = await box.subscribe('yearly', { collection: 'invoice' });
    await box.advanceTo('2025-04-30');
    expect(await statusOf(box, subscription)).toBe('active');
    await box.advanceTo('2025-05-15');
    expect(await statusOf(box, subscription)).toBe('suspended');
    expect(await eventTypes(box, 'invoice.reminded')).toHaveLength(5);

    const [invoice] = await box.invoices();
    await box.post('/payments', { invoice: invoice.id, provider: 'manual', amount: 12_000 });
    expect(await box.get(`/subscriptions/${subscription.id}`)).toMatchObject({
      status: 'active',
      current_period_end: at('2026-04-01'),
    });
  });

  it('stops retrying on cancellation, and leaves the invoice open', async () => {
    const box = await sandboxWithPlans();
    const { id } = await box.subscribe('pro');
    await box.addCard('declines');
    await box.advanceTo('2025-05-01');
    await box.post(`/subscriptions/${id}/cancel`, { timing: 'now', reason: 'Too dear' });
    await box.addCard('succeeds');
    await box.advanceTo('2025-06-01');
    expect(await box.all('/payments')).toHaveLength(2);
    expect((await box.invoices())[1].status).toBe('open');
  });
});

describe('pausing', () => {
  it('skips renewals, and starts a new period on resuming', async () => {
    const box = await sandboxWithPlans();
    const { id } = await box.subscribe('pro');
    await box.post(`/subscriptions/${id}/pause`);
    await box.advanceTo('2025-07-20');
    expect(await box.post(`/subscriptions/${id}/resume`)).toMatchObject({
      status: 'active',
      current_period_end: at('2025-08-20'),
    });
    expect(await box.invoiceTotals()).toEqual([2000, 2000]);
  });

  it('can give the paused time back, and still prorates rightly afterwards', async () => {
    const box = await sandboxWithPlans();
    const { id } = await box.subscribe('basic');
    await box.advanceTo('2025-04-16');
    await box.post(`/subscriptions/${id}/pause`, { keep_access: false });
    await box.advanceTo('2025-06-01');
    expect((await box.post(`/subscriptions/${id}/resume`, { extend_period: true })).current_period_end).toBe(
      at('2025-06-16'),
    );
    expect((await box.post(`/subscriptions/${id}/change`, { plan: 'pro' })).total).toBe(500);
    await box.advanceTo('2025-06-16');
    expect((await box.get(`/subscriptions/${id}`)).current_period_end).toBe(at('2025-07-16'));
  });
});

describe('cancelling', () => {
  it('can be undone, and says what is possible when it cannot', async () => {
    const box = await sandboxWithPlans();
    const { id } = await box.subscribe('pro');
    await box.post(`/subscriptions/${id}/cancel`, { reason: 'Moving on' });
    expect(await box.post(`/subscriptions/${id}/reactivate`)).toMatchObject({
      cancel_at_period_end: false,
      cancel_reason: null,
    });
    await box.post(`/subscriptions/${id}/cancel`);
    await box.advanceTo('2025-05-01');
    expect(await box.refusal('POST', `/subscriptions/${id}/reactivate`, {})).toMatchObject({
      code: 'invalid_state',
      message: 'This subscription is canceled, so it cannot be reactivated.',
      fix: 'Start a new subscription.',
    });
  });

  it('bills each period at most once when it races a renewal', async () => {
    const box = await sandboxWithPlans();
    const { id } = await box.subscribe('pro');
    await loseTime(box, '2025-05-01');
    await Promise.all([
      box.advanceTo('2025-05-01'),
      box.post(`/subscriptions/${id}/cancel`, { timing: 'now', prorate: true }),
    ]);
    await box.advanceTo('2025-07-01');

    // Whichever came first, May was invoiced once and credited in full.
    const invoices = await box.invoices();
    expect(invoices).toMatchObject([{ total: 2000 }, { total: 2000, amount_credited: 2000, amount_due: 0 }]);
    expect((await box.get('/customers/acme')).credit_balance).toBe(invoices[1].amount_paid);
  });
});

describe('the scheduler', () => {
  it('catches up after downtime, one period at a time', async () => {
    const box = await sandboxWithPlans();
    await box.subscribe('pro');
    await loseTime(box, '2025-07-15');
    await box.advanceTo('2025-07-15');
    const starts = (await box.invoices()).map(({ lines }) => lines[0].period_start);
    expect(starts).toEqual(['2025-04-01', '2025-05-01', '2025-06-01', '2025-07-01'].map(at));
  });

  it('parks a customer whose renewal fails, and bills the others', async () => {
    const box = await createSandbox('2025-04-01', { verify: false });
    await box.addPlan('pro', 2000);
    await box.addPlan('vast', 8e15, { interval: 'year', trial_days: 10 });
    await box.addCustomer({ external_id: 'broken', taxes: [{ name: 'VAT', percent: '20' }] });
    await box.addCustomer();
    await box.subscribe('vast', { customer: 'broken' });
    await box.subscribe('pro');
    await box.advanceTo('2025-05-01');
    expect(await box.invoiceTotals()).toEqual([2000, 2000]);
    expect((await box.get('/customers/broken')).parked_reason).toContain(
      'A renewal failed. An amount would pass the largest',
    );

    await box.patch('/customers/broken', { taxes: [] });
    await box.post('/customers/broken/retry_billing');
    await box.advanceTo('2025-05-01');
    expect((await box.get('/customers/broken')).parked_reason).toBeNull();
    expect(await box.invoices('broken')).toMatchObject([{ status: 'paid' }]);
  });
});
