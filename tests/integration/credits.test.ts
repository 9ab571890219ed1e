import { describe, expect, test } from 'vitest';
import { at, concurrently, perUnit } from '../support/api-client';
import { subscribedWith } from '../support/usage';

const CREDITS = { feature: 'credits', included: 100 };
const PACK = {
  key: 'small',
  name: '500 credits',
  feature: 'credits',
  value: 500,
  amount: 900,
  currency: 'USD',
};

const historyOf = async (box) =>
  (await box.all('/customers/acme/grant_entries')).map(
    (entry) => `${entry.change} ${entry.balance_before} to ${entry.balance_after}`,
  );

describe('grants', () => {
  test('are spent after the allowance, the soonest to expire first, and are not billed', async () => {
    const { box, grant, track, check, billed } = await subscribedWith({
      ...CREDITS,
      overage: 'charge',
      price: perUnit(10),
    });
    await grant('credits', 50);
    await grant('credits', 30, { expires_at: at('2025-04-10') });
    expect(await track('credits', 120)).toMatchObject({ reason: 'included', limit: 100, remaining: 60 });
    await box.advanceTo('2025-04-10');
    expect(await check('credits')).toMatchObject({ remaining: 50 });
    expect(await track('credits', 57)).toMatchObject({ reason: 'overage_allowed', remaining: 0 });
    await box.advanceTo('2025-05-01');
    expect(await billed('usage')).toEqual([0, 70]);
    expect(await historyOf(box)).toEqual([
      'granted 0 to 50',
      'granted 50 to 80',
      'spent 80 to 60',
      'expired 60 to 50',
      'spent 50 to 0',
    ]);
  });

  test('get back what a voided event made them pay, and are adjusted with a reason', async () => {
    const { box, grant, track, voidEvent, check } = await subscribedWith(CREDITS);
    await grant('credits', 50);
    await track('credits', 30, { id: 'early' });
    await track('credits', 120);
    await voidEvent('credits', 'early');
    expect(await check('credits')).toMatchObject({ used: 120, remaining: 30 });
    const adjust = { feature: 'credits', reason: 'Given in error' };
    const tooMuch = await box.refusal('POST', '/customers/acme/grant_adjustments', { ...adjust, value: -31 });
    expect(tooMuch).toMatchObject({ code: 'amount_exceeds_balance' });
    expect(await box.post('/customers/acme/grant_adjustments', { ...adjust, value: -10 })).toMatchObject({
      balance: 20,
    });
    expect((await historyOf(box)).slice(2)).toEqual(['returned 0 to 30', 'removed 30 to 20']);
  });

  test('get back only their own units, so none from one that has expired', async () => {
    const { box, grant, track, voidEvent, check } = await subscribedWith(CREDITS);
    await grant('credits', 50);
    await track('credits', 140);
    await grant('credits', 30, { expires_at: at('2025-04-10') });
    await track('credits', 30, { id: 'wrong' });
    await box.advanceTo('2025-04-10');
    await voidEvent('credits', 'wrong');
    expect(await check('credits')).toMatchObject({ remaining: 10 });
  });

  describe('across a change of allowance', () => {
    const charged = { ...CREDITS, overage: 'charge', price: perUnit(10), prorate: false };

    async function changingTo(included) {
      const story = await subscribedWith(charged);
      const { box, act, grant } = story;
      await box.addPlan('other', 1000, { items: [{ ...charged, included }] });
      await grant('credits', 50);
      const change = async () => {
        await box.advanceTo('2025-04-16');
        await act('change', { plan: 'other', timing: 'now' });
      };
      const left = async () => (await box.all('/customers/acme/grants'))[0].remaining;
      return { ...story, change, left };
    }

    test('are not spent on late usage that both allowances have room for', async () => {
      const { change, track, report, left } = await changingTo(500);
      await change();
      await track('credits', 300);
      await report('credits', { value: 40, timestamp: at('2025-04-02') });
      expect(await left()).toBe(50);
    });

    test('cover late usage that would push later usage into overage', async () => {
      const { box, change, track, report, left } = await changingTo(60);
      await change();
      await track('credits', 50);
      await report('credits', { value: 40, timestamp: at('2025-04-02') });
      await box.advanceTo('2025-05-01');
      expect(await left()).toBe(20);
      expect((await box.invoiceTotals()).at(-1)).toBe(1000);
    });

    test('get nothing back for voided usage that they never covered', async () => {
      const { change, track, voidEvent, left } = await changingTo(500);
      await track('credits', 150);
      await change();
      await track('credits', 30, { id: 'wrong' });
      await voidEvent('credits', 'wrong');
      expect(await left()).toBe(0);
    });
  });

  test('are listed for their customer with what is left, by feature, or only if unspent', async () => {
    const { box, grant, track } = await subscribedWith(CREDITS);
    await box.addFeature('exports', 'metered');
    await box.addCustomer({ external_id: 'other', card: null });
    await box.post('/customers/other/grants', { feature: 'credits', value: 999 });
    await grant('credits', 30, { expires_at: at('2025-04-10') });
    await grant('credits', 50);
    await grant('exports', 7);
    await track('credits', 140);
    const listed = async (query) =>
      (await box.all(`/customers/acme/grants${query}`)).map((row) => `${row.remaining} of ${row.value}`);
    expect(await listed('')).toEqual(['0 of 30', '40 of 50', '7 of 7']);
    expect(await listed('?feature=credits')).toEqual(['0 of 30', '40 of 50']);
    expect(await listed('?unspent=true')).toEqual(['40 of 50', '7 of 7']);
  });
});

describe('rollover', () => {
  test('keeps what was unused up to its cap, for as many periods as it says', async () => {
    const { box, track, check } = await subscribedWith({ ...CREDITS, rollover: { max: 150, periods: 2 } });
    await track('credits', 30);
    const remaining = [];
    for (const month of ['05', '06', '07']) {
      await box.advanceTo(`2025-${month}-01`);
      remaining.push((await check('credits')).remaining);
    }
    expect(remaining).toEqual([170, 250, 250]);
  });

  test('follows a monthly reset on a yearly plan', async () => {
    const item = { ...CREDITS, reset: 'month', rollover: { max: 1000 } };
    const { box, track, check } = await subscribedWith(item, { plan: { interval: 'year' } });
    await track('credits', 40);
    await box.advanceTo('2025-06-01');
    expect(await check('credits')).toMatchObject({ used: 0, remaining: 100 + 60 + 100 });
  });

  test('begins with a change that is prorated from an earlier preview', async () => {
    const { box, act, check } = await subscribedWith({ ...CREDITS, reset: 'day' });
    await box.addPlan('rolling', 2000, { items: [{ ...CREDITS, reset: 'day', rollover: { max: 1000 } }] });
    await box.advanceTo('2025-04-10T12:10:00Z');
    await act('change', { plan: 'rolling', as_of: '2025-04-10T12:00:00Z' });
    await box.advanceTo('2025-04-12');
    expect((await check('credits')).remaining).toBe(100 + 100 + 100);
  });

  test('is taken back by late usage, which would otherwise spend the same units twice', async () => {
    const { box, report, check } = await subscribedWith({ ...CREDITS, rollover: { max: 1000 } });
    await box.advanceTo('2025-05-02');
    await report('credits', { value: 70, timestamp: at('2025-04-30') });
    expect(await check('credits')).toMatchObject({ used: 0, remaining: 130 });
  });
});

describe('reservations', () => {
  test('hold units until they are settled, released or expired', async () => {
    const { box, reserve, check } = await subscribedWith(CREDITS);
    const answers = await concurrently(4, () => reserve('credits', 30, { expires_in: 60 }));
    const [settled, released] = answers.filter(({ allowed }) => allowed);
    expect(answers.map(({ remaining }) => remaining).sort()).toEqual([10, 10, 40, 70]);

    const settle = `/reservations/${settled.id}/settle`;
    expect(await box.post(settle, { value: 12 })).toMatchObject({
      used: 12,
      remaining: 28,
      duplicate: false,
    });
    expect(await box.post(settle, { value: 12 })).toMatchObject({ used: 12, duplicate: true });
    expect(await box.refusal('POST', settle, { value: 13 })).toMatchObject({ code: 'id_conflict' });
    await box.post(`/reservations/${released.id}/release`);
    expect(await box.refusal('POST', `/reservations/${released.id}/settle`, { value: 1 })).toMatchObject({
      code: 'invalid_state',
    });
    expect(await check('credits')).toMatchObject({ remaining: 58 });
    await box.advanceTo('2025-04-01T00:01:00Z');
    expect(await check('credits')).toMatchObject({ remaining: 88 });
  });

  test('are listed with what became of them, by customer and feature', async () => {
    const { box, reserve } = await subscribedWith(CREDITS);
    await box.addCustomer({ external_id: 'other', card: null });
    await box.post(`/reservations/${(await reserve('credits', 10)).id}/settle`, { value: 10 });
    await box.post(`/reservations/${(await reserve('credits', 20)).id}/release`);
    await reserve('credits', 30, { expires_in: 60 });
    await reserve('credits', 40, { expires_in: 61 });
    expect(await reserve('credits', 50)).toMatchObject({ allowed: false });
    await box.advanceTo('2025-04-01T00:01:00Z');
    const listed = async (query) =>
      (await box.all(`/reservations?${query}`)).map(({ value, status }) => `${value} ${status}`);
    expect(await listed('customer=acme&feature=credits')).toEqual([
      '10 settled',
      '20 released',
      '30 expired',
      '40 held',
    ]);
    expect(await listed('customer=other')).toEqual([]);
    expect(await listed('feature=exports')).toEqual([]);
    expect(await listed('status=held')).toEqual(['40 held']);
    expect(await listed('status=expired')).toEqual(['30 expired']);
    expect(await listed('status=released')).toEqual(['20 released']);
  });

  test('count against a spend cap', async () => {
    const item = { feature: 'credits', overage: 'charge', price: perUnit(10) };
    const { reserve, track } = await subscribedWith(item, { customer: { spend_cap: 100 } });
    expect(await reserve('credits', 8)).toMatchObject({ allowed: true });
    expect(await track('credits', 3)).toMatchObject({ reason: 'spend_cap_reached' });
  });
});

describe('packs', () => {
  test('raise an event for each change, and none for a repeat', async () => {
    const { box } = await subscribedWith(CREDITS);
    await box.post('/credit_packs', PACK);
    await box.patch('/credit_packs/small', { name: 'Starter' });
    for (const verb of ['archive', 'archive', 'restore', 'restore'])
      await box.post(`/credit_packs/small/${verb}`);
    expect((await box.all('/events')).filter(({ type }) => type.startsWith('credit_pack.'))).toMatchObject([
      { type: 'credit_pack.created', data: { key: 'small' } },
      { type: 'credit_pack.updated', data: { name: 'Starter' } },
      { type: 'credit_pack.archived', data: { archived_at: at('2025-04-01') } },
      { type: 'credit_pack.updated', data: { archived_at: null } },
    ]);
  });

  test('an archived pack is not sold until it is restored', async () => {
    const { box } = await subscribedWith(CREDITS);
    await box.post('/credit_packs', PACK);
    const order = { customer: 'acme' };
    expect(await box.post('/credit_packs/small/archive')).toMatchObject({ archived_at: at('2025-04-01') });
    expect(await box.all('/credit_packs')).toEqual([]);
    expect(await box.refusal('POST', '/credit_packs/small/purchase', order)).toMatchObject({
      code: 'invalid_state',
    });
    expect(await box.post('/credit_packs/small/restore')).toMatchObject({ archived_at: null });
    expect(await box.post('/credit_packs/small/purchase', order)).toMatchObject({ status: 'paid' });
  });

  test('grant their units once paid, and a declined one leaves nothing owed', async () => {
    const { box, check } = await subscribedWith(CREDITS, {
      customer: { taxes: [{ name: 'VAT', percent: '20' }] },
    });
    await box.post('/credit_packs', { ...PACK, expires_in_days: 10 });
    const order = { customer: 'acme', quantity: 2 };
    expect(await box.post('/credit_packs/small/preview_purchase', order)).toMatchObject({ total: 2160 });
    expect(await box.post('/credit_packs/small/purchase', order)).toMatchObject({
      status: 'paid',
      total: 2160,
    });
    expect(await check('credits')).toMatchObject({ remaining: 1100 });

    await box.addCard('declines');
    expect(await box.refusal('POST', '/credit_packs/small/purchase', order)).toMatchObject({ status: 402 });
    expect((await box.invoices()).map(({ status }) => status)).toEqual(['paid', 'paid', 'void']);
    await box.advanceTo('2025-04-11');
    expect(await check('credits')).toMatchObject({ remaining: 100 });
  });

  test('are bought automatically below a threshold, no more often than the rule allows', async () => {
    const { box, track, check } = await subscribedWith(CREDITS);
    await box.post('/credit_packs', PACK);
    await box.put('/customers/acme/top_ups/credits', { pack: 'small', threshold: 20, min_hours_between: 6 });
    await track('credits', 90);
    await box.advanceTo('2025-04-01T00:00:01Z');
    expect(await track('credits', 510)).toMatchObject({ allowed: true, remaining: 0 });
    await box.advanceTo('2025-04-01T05:59:59Z');
    expect(await check('credits')).toMatchObject({ allowed: false });
    await box.advanceTo('2025-04-02');
    expect(await check('credits')).toMatchObject({ remaining: 500 });
    expect(await box.invoiceTotals()).toEqual([1000, 900, 900]);
  });
});
