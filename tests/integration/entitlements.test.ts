import { describe, expect, test } from 'vitest';
import { decide } from '@/lib/billing/entitlements';
import { at, perUnit } from '../support/api-client';
import { createSandbox } from '../support/sandbox';
import { subscribedWith, usageOf } from '../support/usage';

const eventsOf = async (box, type) => (await box.all(`/events?type=${type}`)).map(({ data }) => data);

describe('standing', () => {
  test('decides access through a failed renewal, a pause and the end', async () => {
    const { box, act, check } = await subscribedWith({ feature: 'sso' }, { type: 'boolean' });
    const reasonAt = async (date) => (await box.advanceTo(date)) && (await check('sso')).reason;
    await box.addCard('declines');
    expect(await reasonAt('2025-05-03T23:59:59Z')).toBe('included');
    expect(await reasonAt('2025-05-04')).toBe('past_due');
    await box.addCard('succeeds');
    expect(await reasonAt('2025-05-05')).toBe('included');
    await act('pause', { keep_access: false });
    expect(await reasonAt('2025-05-06')).toBe('paused');
    await act('cancel', { timing: 'now' });
    expect(await check('sso')).toMatchObject({
      allowed: false,
      reason: 'canceled',
      message: expect.stringContaining('ended'),
    });
  });

  test('falls to the default plan without a subscription, which bills nothing and resets monthly', async () => {
    const box = await createSandbox();
    const { track, check } = usageOf(box);
    await box.addFeature('calls', 'metered');
    await box.addCustomer({ card: 'declines' });
    expect(await check('calls')).toMatchObject({ reason: 'feature_missing' });
    await box.addPlan('pro', 1000, { items: [{ feature: 'calls', included: 100 }] });
    await box.subscribe('pro');
    expect(await check('calls')).toMatchObject({ reason: 'past_due' });
    await box.addPlan('free', 0, { default: true, items: [{ feature: 'calls', included: 5 }] });
    expect(await track('calls', 5)).toMatchObject({ allowed: true, granted_by: ['free'] });
    expect(await track('calls', 1)).toMatchObject({ reason: 'limit_reached', suggested_plan: 'pro' });
    await box.advanceTo('2025-05-01');
    expect(await check('calls')).toMatchObject({ allowed: true, used: 0 });
  });

  test('never stops a gauge from being lowered', async () => {
    const { act, track } = await subscribedWith({ feature: 'projects', included: 3 }, { type: 'gauge' });
    await track('projects', 3);
    await act('cancel', { timing: 'now' });
    expect(await track('projects', 1)).toMatchObject({ allowed: false });
    expect(await track('projects', -1)).toMatchObject({ allowed: true, used: 2 });
  });
});

describe('an allowance', () => {
  test('moves by the prorated difference at each change, and in full for an add-on that says so', async () => {
    const { box, act, check } = await subscribedWith({ feature: 'calls', included: 100 });
    await box.addPlan('big', 4000, { items: [{ feature: 'calls', included: 1101 }] });
    await box.addPlan('boost', 500, {
      kind: 'addon',
      items: [{ feature: 'calls', included: 50, prorate: false }],
    });
    await box.advanceTo('2025-04-28');
    await act('change', { plan: 'big' });
    expect(await check('calls')).toMatchObject({ limit: 201 });
    await act('change', { addons: [{ plan: 'boost', quantity: 2 }] });
    expect(await check('calls')).toMatchObject({ limit: 301, granted_by: ['big', 'boost'] });
    await box.advanceTo('2025-05-01');
    expect(await check('calls')).toMatchObject({ limit: 1201 });
  });

  test('adds up over subscriptions in different groups', async () => {
    const { box, check } = await subscribedWith({ feature: 'calls', included: 100 });
    await box.addPlan('extra', 500, {
      group: 'side',
      items: [{ feature: 'calls', included: 20, overage: 'allow' }],
    });
    await box.subscribe('extra');
    expect(await check('calls', 121)).toMatchObject({
      limit: 120,
      reason: 'overage_allowed',
      granted_by: ['plan', 'extra'],
    });
  });

  test('is overridden until a date, and what that made free stays free', async () => {
    const { box, track, check, billed } = await subscribedWith({
      feature: 'calls',
      included: 100,
      overage: 'charge',
      price: perUnit(10),
    });
    await box.addFeature('sso', 'boolean');
    await box.put('/customers/acme/overrides/sso', {});
    await box.put('/customers/acme/overrides/calls', { included: 500, expires_at: at('2025-04-10') });
    expect(await track('calls', 400)).toMatchObject({ reason: 'included', limit: 500 });
    expect(await check('sso')).toMatchObject({ allowed: true });
    await box.advanceTo('2025-04-10');
    await box.delete('/customers/acme/overrides/sso');
    expect(await check('calls')).toMatchObject({ limit: 100 });
    expect(await check('sso')).toMatchObject({ reason: 'feature_missing' });
    await box.advanceTo('2025-05-01');
    expect(await billed('usage')).toEqual([0, 0]);
  });

  test('warns once at each threshold in a period, and a refusal at most hourly', async () => {
    const { box, track, check } = await subscribedWith(
      { feature: 'projects', included: 10 },
      { type: 'gauge' },
    );
    for (const value of [7, 2, -5, 6, 1, 1]) await track('projects', value);
    await check('projects');
    expect(
      (await eventsOf(box, 'usage.threshold_reached')).map(({ threshold, used }) => [threshold, used]),
    ).toEqual([
      [80, 9],
      [90, 9],
      [100, 10],
    ]);
    expect(await eventsOf(box, 'usage.refused')).toHaveLength(1);
    await box.advanceTo('2025-04-01T01:00:00Z');
    await check('projects');
    expect(await eventsOf(box, 'usage.refused')).toHaveLength(2);
  });
});

test('several checks, all entitlements and a local decision agree', async () => {
  const { box, track } = await subscribedWith({ feature: 'credits', included: 100 });
  await box.addFeature('images', 'metered', { draws_from: { feature: 'credits', rate: '2.5' } });
  await box.addFeature('fee', 'value', { default: 2.5 });
  await box.addFeature('sso', 'boolean');
  expect(await track('images', 30)).toMatchObject({ feature: 'images', used: 75, remaining: 25 });

  const checks = [
    ['credits', 25],
    ['images', 10],
    ['images', 11],
    ['fee', 1],
    ['sso', 1],
  ].map(([feature, value]) => ({ feature, value }));
  const together = await box.post('/checks', { customer: 'acme', checks });
  expect([together.allowed, ...together.data.map(({ allowed }) => allowed)]).toEqual([
    false,
    true,
    true,
    false,
    true,
    false,
  ]);
  const { data } = await box.get('/customers/acme/entitlements');
  expect(
    checks.map(({ feature, value }) =>
      decide(
        data.find((one) => one.feature === feature),
        value,
      ),
    ),
  ).toEqual(together.data);
});

describe('seats', () => {
  const seats = (item) => subscribedWith({ feature: 'seats', ...item }, { type: 'entity' });
  const refusedSeat = (box, id) => box.refusal('POST', '/customers/acme/entities', { feature: 'seats', id });

  test('announce a change of their details', async () => {
    const { box, addSeat } = await seats({ included: 1 });
    await addSeat('a');
    const edited = await box.patch('/customers/acme/entities/seats/a', {
      name: 'Ada',
      email: 'ada@example.com',
    });
    expect(edited).toMatchObject({ id: 'a', name: 'Ada', email: 'ada@example.com' });
    expect(await eventsOf(box, 'entity.updated')).toEqual([edited]);
  });

  test('are capped by a scheduled change, restoring included', async () => {
    const { box, act, addSeat, check } = await seats({ included: 1, price: perUnit(500) });
    await act('change', { quantities: { seats: 4 } });
    for (const id of ['a', 'b', 'c']) await addSeat(id);
    await box.delete('/customers/acme/entities/seats/c');
    await act('change', { quantities: { seats: 2 } });
    expect(await check('seats')).toMatchObject({ allowed: false, limit: 4, used: 3, remaining: 0 });
    for (const id of ['c', 'd']) expect(await refusedSeat(box, id)).toMatchObject({ code: 'limit_reached' });
    await box.advanceTo('2025-05-01');
    expect(await check('seats')).toMatchObject({ limit: 2, used: 2 });
  });

  test('in bands cost nothing more until the next band', async () => {
    const price = {
      model: 'volume',
      tiers: [
        { up_to: 2, flat_amount: 3000 },
        { up_to: null, flat_amount: 9000 },
      ],
    };
    const { box, addSeat, billed } = await seats({ overage: 'charge', price });
    for (const id of ['a', 'b']) await addSeat(id);
    await box.advanceTo('2025-04-21');
    await addSeat('c');
    await box.advanceTo('2025-05-01');
    expect([await billed('remaining_time'), await billed('quantity')]).toEqual([
      [0, 3000 + 2000],
      [0, 9000],
    ]);
  });

  test('each have an allowance, whose overage is billed together, and a removed one has none', async () => {
    const box = await createSandbox();
    const { track, check, addSeat, billed } = usageOf(box);
    await box.addFeature('seats', 'entity');
    await box.addFeature('calls', 'metered');
    const calls = { feature: 'calls', included: 10, per: 'seats', overage: 'charge', price: perUnit(7) };
    await box.addPlan('team', 1000, { items: [{ feature: 'seats', included: 5 }, calls] });
    await box.addCustomer();
    await box.subscribe('team');
    for (const [entity, value] of [
      ['a', 15],
      ['b', 2],
      ['c', 11],
    ]) {
      await addSeat(entity);
      await track('calls', value, { entity });
    }
    expect(await box.refusal('POST', '/track', { customer: 'acme', feature: 'calls' })).toMatchObject({
      param: 'entity',
    });
    await box.delete('/customers/acme/entities/seats/b');
    expect(await check('calls', 1, { entity: 'b' })).toMatchObject({ reason: 'feature_missing' });
    await box.advanceTo('2025-05-01');
    expect(await billed('usage')).toEqual([0, 6 * 7]);
  });

  test('under the default plan are freed when its month ends', async () => {
    const box = await createSandbox();
    const { addSeat } = usageOf(box);
    await box.addFeature('seats', 'entity');
    await box.addPlan('free', 0, { default: true, items: [{ feature: 'seats', included: 1 }] });
    await box.addCustomer();
    await addSeat('a');
    expect(await box.delete('/customers/acme/entities/seats/a')).toMatchObject({
      removes_at: at('2025-05-01'),
    });
    expect(await refusedSeat(box, 'b')).toMatchObject({ code: 'limit_reached' });
    await box.advanceTo('2025-05-01');
    expect(await addSeat('b')).toMatchObject({ status: 'active' });
  });
});
