import { describe, expect, it } from 'vitest';
import { at, perUnit } from '../support/api-client';
import { eventTypes, sandboxWithPlans } from '../support/subscriptions';
import { drainWorker } from '../support/worker';

async function migrate(box, input) {
  const { id } = await box.post('/plan_migrations', input);
  await drainWorker(box);
  return box.get(`/plan_migrations/${id}`);
}

async function subscribeAnother(box, customer, plan, rest?) {
  await box.addCustomer({ external_id: customer });
  return box.subscribe(plan, { customer, ...rest });
}

describe('moving subscribers to a new version', () => {
  it('raises the price at the renewal, for all but those with a contract or on their way out', async () => {
    const box = await sandboxWithPlans();
    await box.subscribe('pro');
    await subscribeAnother(box, 'contract', 'pro', { negotiated: { amount: 1500 } });
    const leaving = await subscribeAnother(box, 'leaving', 'pro');
    await box.post(`/subscriptions/${leaving.id}/cancel`);
    const downgrading = await subscribeAnother(box, 'downgrading', 'pro');
    await box.post(`/subscriptions/${downgrading.id}/change`, { plan: 'basic' });
    await box.patch('/plans/pro', { amount: 2600 });

    expect(await box.all('/plan_migrations/preview?plan=pro')).toMatchObject([
      {
        before: { recurring_amount: 2000 },
        after: { recurring_amount: 2600, total_now: 0, effective_at: at('2025-05-01') },
      },
      { id: leaving.id, after: null, skip_reason: 'It ends with its period.' },
    ]);
    expect(await migrate(box, { plan: 'pro' })).toMatchObject({
      status: 'completed',
      total: 2,
      moved: 1,
      skips: [{ subscription: leaving.id }],
    });
    await box.advanceTo('2025-05-01');
    const totals = await Promise.all(['acme', 'contract', 'leaving', 'downgrading'].map(box.invoiceTotals));
    expect(totals).toEqual([[2000, 2600], [1500, 1500], [2000], [2000, 1000]]);
    expect(await eventTypes(box, 'plan_migration')).toEqual(['plan_migration.completed']);
  });

  it('holds through more seats, an undone change and an undone cancellation', async () => {
    const box = await sandboxWithPlans();
    await box.addFeature('seats', 'entity');
    await box.addPlan('team', 1000, { items: [{ feature: 'seats', price: perUnit(100) }] });
    const { id } = await box.subscribe('team', { quantities: { seats: 5 } });
    await box.patch('/plans/team', { amount: 3000 });
    await migrate(box, { plan: 'team' });

    const act = (verb, input?) => box.post(`/subscriptions/${id}/${verb}`, input);
    const { total, renewal, subscription } = await act('change', { quantities: { seats: 7 } });
    expect([total, renewal.total, subscription.scheduled_change.recurring_amount]).toEqual([200, 3700, 3700]);
    await act('change', { plan: 'team' });
    expect((await act('cancel')).scheduled_change).toBeNull();
    await act('reactivate');
    await box.advanceTo('2025-05-01');
    expect(await box.invoiceTotals()).toEqual([1500, 200, 3700]);
    expect(await box.get(`/subscriptions/${id}`)).toMatchObject({ plan_version: 2, scheduled_change: null });
  });

  it('bills what it previewed when it moves them now, once, and keeps a scheduled change', async () => {
    const box = await sandboxWithPlans();
    await box.addFeature('seats', 'entity');
    await box.addPlan('team', 1000, { items: [{ feature: 'seats', price: perUnit(100) }] });
    const { id } = await box.subscribe('team', { quantities: { seats: 5 } });
    await box.post(`/subscriptions/${id}/change`, { quantities: { seats: 2 } });
    await box.advanceTo('2025-04-16');
    await box.patch('/plans/team', { amount: 3000 });

    const [{ after }] = await box.all('/plan_migrations/preview?plan=team&timing=now');
    expect(after.total_now).toBe(1000);
    expect(await migrate(box, { plan: 'team', timing: 'now' })).toMatchObject({ moved: 1 });
    expect(await migrate(box, { plan: 'team', timing: 'now' })).toMatchObject({ moved: 0, total: 0 });
    await box.advanceTo('2025-05-01');
    expect(await box.invoices()).toMatchObject(
      [1500, 1000, 3200].map((total) => ({ total, status: 'paid' })),
    );
  });

  it("moves an add-on alone, and skips whoever no longer fits the new version's limit", async () => {
    const box = await sandboxWithPlans();
    await box.addFeature('seats', 'entity');
    await box.addPlan('extra', 500, { kind: 'addon', items: [{ feature: 'seats', included: 2 }] });
    const addons = [{ plan: 'extra' }];
    await box.subscribe('basic', { addons });
    await subscribeAnother(box, 'full', 'basic', { addons });
    for (const id of ['a', 'b']) await box.post('/customers/full/entities', { feature: 'seats', id });
    await box.patch('/plans/basic', { amount: 9000 });
    await box.patch('/plans/extra', { amount: 400, items: [{ feature: 'seats', included: 1 }] });

    expect(await migrate(box, { plan: 'extra' })).toMatchObject({
      moved: 1,
      skips: [{ reason: expect.stringContaining('2 in use') }],
    });
    await box.advanceTo('2025-05-01');
    expect([await box.invoiceTotals(), await box.invoiceTotals('full')]).toEqual([
      [1500, 1400],
      [1500, 1500],
    ]);
  });

  it('refuses a version that is no longer current, and a second move at once', async () => {
    const box = await sandboxWithPlans();
    await box.patch('/plans/pro', { amount: 2600 });
    const start = (to_version) => box.request('POST', '/plan_migrations', { plan: 'pro', to_version });
    expect([(await start(1)).status, (await start(2)).status, (await start(2)).status]).toEqual([
      409, 200, 409,
    ]);
    await drainWorker(box);
  });
});
