import { describe, expect, test } from 'vitest';
import { at, perUnit } from '../support/api-client';
import { subscribedWith } from '../support/usage';

const charged = (rest) => ({
  feature: 'calls',
  included: 100,
  overage: 'charge',
  price: perUnit(10),
  ...rest,
});
const TIERS = {
  model: 'graduated',
  tiers: [
    { up_to: 100, unit_amount: '20' },
    { up_to: null, unit_amount: '5' },
  ],
};

describe('overage', () => {
  test('is billed in arrears, and the next period starts afresh', async () => {
    const { box, track, check, billed } = await subscribedWith(charged({ price: TIERS }));
    expect(await track('calls', 100)).toMatchObject({ reason: 'included', remaining: 0, percent_used: 100 });
    expect(await track('calls', 150)).toMatchObject({ reason: 'overage_allowed', used: 250 });
    await box.advanceTo('2025-05-01');
    expect(await billed('usage')).toEqual([0, 100 * 20 + 50 * 5]);
    expect(await check('calls')).toMatchObject({ used: 0, resets_at: at('2025-06-01') });
  });

  test.each([
    ['graduated', false, 0],
    ['graduated', true, 500],
    ['volume', false, 0],
    ['volume', true, 500],
  ])('of nothing, on a %s price with charge_first_tier_at_zero %s, costs %i', async (model, atZero, cost) => {
    const tiers = [
      { up_to: 100, unit_amount: '20', flat_amount: 500 },
      { up_to: null, unit_amount: '5', flat_amount: 900 },
    ];
    const price = { model, tiers, charge_first_tier_at_zero: atZero };
    const { box, track, billed } = await subscribedWith(charged({ price }));
    await box.advanceTo('2025-05-01');
    await track('calls', 103);
    await box.advanceTo('2025-06-01');
    expect(await billed('usage')).toEqual([0, cost, 500 + 3 * 20]);
  });

  test('up to an upgrade is billed at the old price, and the new one adds only what comes after', async () => {
    const { box, act, track, billed } = await subscribedWith(charged());
    await box.addPlan('big', 3000, { items: [charged({ price: TIERS })] });
    await track('calls', 180);
    await box.advanceTo('2025-04-16');
    await act('change', { plan: 'big' });
    await track('calls', 50);
    await box.advanceTo('2025-05-01');
    expect(await billed('usage')).toEqual([0, 80 * 10, 20 * 20 + 30 * 5]);
  });

  test('is priced by a property, with the allowance shared in proportion', async () => {
    const price_by = { property: 'model', prices: { large: perUnit(50) } };
    const { box, track } = await subscribedWith(charged({ price_by }));
    await track('calls', 150, { properties: { model: 'large' } });
    await track('calls', 50, { properties: { model: '__proto__' } });
    await box.advanceTo('2025-05-01');
    const [, { lines }] = await box.invoices();
    expect(
      lines.filter(({ type }) => type === 'usage').map(({ quantity, amount }) => [quantity, amount]),
    ).toEqual([
      ['25', 250],
      ['75', 3750],
    ]);
  });

  test('of a daily allowance is added up over the period and priced once', async () => {
    const { box, track, check, billed } = await subscribedWith(charged({ reset: 'day', price: TIERS }));
    await track('calls', 190);
    await box.advanceTo('2025-04-02');
    expect(await check('calls')).toMatchObject({ used: 0, resets_at: at('2025-04-03') });
    await track('calls', 130);
    await box.advanceTo('2025-05-01');
    expect(await billed('usage')).toEqual([0, 100 * 20 + 20 * 5]);
  });

  test('of an allowance that never resets is billed once, in the period that used it', async () => {
    const { box, track, billed } = await subscribedWith(charged({ reset: 'never' }));
    for (const month of ['05', '06', '07']) {
      await track('calls', 60);
      await box.advanceTo(`2025-${month}-01`);
    }
    expect(await billed('usage')).toEqual([0, 0, 200, 600]);
  });

  test('has its minimum billed even with no usage', async () => {
    const { box, billed } = await subscribedWith(charged({ price: { ...perUnit(10), minimum_amount: 500 } }));
    await box.advanceTo('2025-05-01');
    expect(await billed('usage')).toEqual([0, 500]);
  });

  test('is refused in a trial, and what is reported there is free', async () => {
    const { box, track, report, billed } = await subscribedWith(charged(), { plan: { trial_days: 14 } });
    expect(await track('calls', 101)).toMatchObject({ allowed: false, reason: 'limit_reached' });
    await report('calls', { value: 500 });
    await box.advanceTo('2025-04-15');
    expect(await track('calls', 101)).toMatchObject({ reason: 'overage_allowed', used: 101 });
    expect(await billed('usage')).toEqual([0]);
  });

  test('during a payment holiday is billed on resuming', async () => {
    const { box, act, track, billed } = await subscribedWith(charged());
    await act('pause');
    await box.advanceTo('2025-06-10');
    await track('calls', 130);
    await act('resume');
    expect(await billed('usage')).toEqual([0, 300]);
  });

  test('that no invoice could hold is refused', async () => {
    const { box } = await subscribedWith(charged());
    const refusal = await box.refusal('POST', '/track', { customer: 'acme', feature: 'calls', value: 1e15 });
    expect(refusal).toMatchObject({ status: 400, message: expect.stringContaining('largest supported') });
  });

  test('is invoiced early past an amount, and comes to the same in all', async () => {
    const { box, track, billed } = await subscribedWith(charged({ price: TIERS }));
    await box.patch('/settings/usage', { early_invoice_amounts: { USD: 1500 } });
    await track('calls', 170);
    await box.advanceTo('2025-04-05');
    await track('calls', 10);
    await box.advanceTo('2025-04-06');
    await track('calls', 70);
    await box.advanceTo('2025-05-01');
    expect(await billed('usage')).toEqual([0, 1600, 650]);
  });
});

describe('a gauge', () => {
  const storage = { feature: 'storage', included: 10, overage: 'charge', price: perUnit(100) };

  test('is billed on its peak, which starts each period at its level', async () => {
    const { box, track, billed } = await subscribedWith(storage, { type: 'gauge' });
    await track('storage', 30);
    expect(await track('storage', 14, { mode: 'set' })).toMatchObject({ used: 14 });
    await box.advanceTo('2025-06-10');
    expect(await track('storage', -99)).toMatchObject({ allowed: true, used: 0 });
    await box.advanceTo('2025-08-01');
    expect(await billed('usage')).toEqual([0, 2000, 400, 400, 0]);
  });

  test('loses a mistaken peak when its event is voided', async () => {
    const { box, track, voidEvent, check, billed } = await subscribedWith(storage, { type: 'gauge' });
    await track('storage', 12);
    await track('storage', 1000, { id: 'typo' });
    await box.advanceTo('2025-05-02');
    await voidEvent('storage', 'typo');
    expect(await check('storage')).toMatchObject({ used: 12 });
    await box.advanceTo('2025-06-01');
    expect(await box.get('/customers/acme')).toMatchObject({ credit_balance: 100_000 - 1000 - 200 });
    expect(await billed('usage')).toEqual([0, 100_200]);
  });
});

describe('late usage', () => {
  test('re-rates its own period through the tiers, once', async () => {
    const { box, track, report, check, billed } = await subscribedWith(charged({ price: TIERS }));
    await track('calls', 190);
    await box.advanceTo('2025-05-02');
    await report('calls', { value: 30, timestamp: at('2025-04-30') });
    expect(await check('calls')).toMatchObject({ used: 0 });
    await box.advanceTo('2025-07-01');
    expect(await billed('usage_adjustment')).toEqual([0, 0, 10 * 20 + 20 * 5, 0]);
  });

  test('from before an upgrade is priced by the old plan', async () => {
    const { box, act, track, report, billed } = await subscribedWith(charged());
    await box.addPlan('big', 3000, {
      items: [charged({ included: 1000, prorate: false, price: perUnit(1) })],
    });
    await track('calls', 90);
    await box.advanceTo('2025-04-16');
    await act('change', { plan: 'big' });
    await track('calls', 60);
    await report('calls', { value: 30, timestamp: at('2025-04-10') });
    await box.advanceTo('2025-05-01');
    expect(await billed('usage_adjustment')).toEqual([0, 0, 200]);
    expect(await billed('usage')).toEqual([0, 0, 0]);
  });

  test('after the end brings a closing invoice within a day, and a void a credit note', async () => {
    const { box, act, report, voidEvent } = await subscribedWith(charged());
    await box.advanceTo('2025-04-20');
    await act('cancel', { timing: 'now' });
    await report('calls', { id: 'late', value: 140, timestamp: at('2025-04-19') }, { value: 500 });
    await box.advanceTo('2025-04-21');
    expect(await box.invoiceTotals()).toEqual([1000, 400]);
    await voidEvent('calls', 'late');
    await box.advanceTo('2025-04-22');
    expect((await box.all('/credit_notes')).map(({ total }) => total)).toEqual([400]);
  });

  test('stamped just past the boundary belongs to the coming period', async () => {
    const { box, report, check, billed } = await subscribedWith(charged());
    await box.advanceTo('2025-04-30T23:58:00Z');
    await report('calls', { value: 120, timestamp: at('2025-05-01T00:01:00Z') });
    expect(await check('calls')).toMatchObject({ used: 0 });
    await box.advanceTo('2025-06-01');
    expect(await billed('usage')).toEqual([0, 0, 200]);
  });
});

describe('a spend cap', () => {
  const capped = () => subscribedWith(charged(), { customer: { spend_cap: 505 } });

  test('refuses what would pass it, and does not bill what is reported past it', async () => {
    const { box, track, check, report, billed } = await capped();
    expect(await track('calls', 150)).toMatchObject({ allowed: true });
    expect(await check('calls', 1)).toMatchObject({ allowed: false, reason: 'spend_cap_reached' });
    expect(await track('calls', 1)).toMatchObject({ allowed: false, used: 150 });
    await report('calls', { value: 1000 });
    await box.advanceTo('2025-05-02');
    await report('calls', { value: 1000, timestamp: at('2025-04-02') });
    await box.advanceTo('2025-06-01');
    expect(await box.invoiceTotals()).toEqual([1000, 1505, 1000]);
    expect(await billed('usage')).toEqual([0, 505, 0]);
  });

  test('changes nothing that has already been used', async () => {
    const { box, track, report, billed } = await capped();
    await report('calls', { value: 1000 });
    await box.patch('/customers/acme', { spend_cap: null });
    await track('calls', 10);
    await box.patch('/customers/acme', { spend_cap: 0 });
    await box.advanceTo('2025-05-01');
    expect(await billed('usage')).toEqual([0, 605]);
  });

  test('holds when a volume price falls, and the usage still costs more than it', async () => {
    const price = { ...TIERS, model: 'volume' };
    const { box, report, billed } = await subscribedWith(charged({ price }), {
      customer: { spend_cap: 505 },
    });
    await report('calls', { value: 200 }, { value: 100 });
    await box.advanceTo('2025-05-01');
    expect(await billed('usage')).toEqual([0, 505]);
  });

  test.each([
    [[1], 500],
    [[1, 10], 500],
    [[11], 500],
    [[150], 750],
  ])('that is removed leaves what was owed, when %j more lower a volume price', async (values, cost) => {
    const tiers = [
      { up_to: 100, unit_amount: '10' },
      { up_to: null, unit_amount: '5' },
    ];
    const item = charged({ included: 0, price: { model: 'volume', tiers } });
    const { box, report, track, billed } = await subscribedWith(item, { customer: { spend_cap: 500 } });
    await report('calls', { value: 100 });
    await box.patch('/customers/acme', { spend_cap: null });
    for (const value of values) await track('calls', value);
    await box.advanceTo('2025-05-01');
    expect(await billed('usage')).toEqual([0, cost]);
  });

  test("gives up what it waived of one seat, when another's usage is voided", async () => {
    const { box, act, addSeat, report, voidEvent, billed } = await capped();
    await box.addFeature('seats', 'entity');
    const items = [{ feature: 'seats', included: 2 }, charged({ included: 0, per: 'seats' })];
    await box.addPlan('team', 1000, { items });
    await act('change', { plan: 'team', timing: 'now' });
    for (const seat of ['a', 'b']) await addSeat(seat);
    await report('calls', { entity: 'a', value: 30 }, { entity: 'a', id: 'wrong', value: 20 });
    await report('calls', { entity: 'b', value: 30 });
    await voidEvent('calls', 'wrong');
    await box.advanceTo('2025-05-01');
    expect((await billed('usage')).at(-1)).toBe(505);
  });

  test("gives up what it waived on one day, when another's usage is voided after the invoice", async () => {
    const { box, report, voidEvent } = await subscribedWith(charged({ included: 0, reset: 'day' }), {
      customer: { spend_cap: 500 },
    });
    await report('calls', { id: 'first', value: 20 }, { id: 'second', value: 30 });
    await box.advanceTo('2025-04-10');
    await report('calls', { value: 30 });
    await box.advanceTo('2025-05-01');
    await voidEvent('calls', 'first');
    await box.advanceTo('2025-06-01');
    await voidEvent('calls', 'second');
    await box.advanceTo('2025-07-01');
    expect(await box.invoiceTotals()).toEqual([1000, 1500, 1000, 800]);
  });

  test.each([
    ['2025-04-20', [1000, 1300, 1300]],
    ['2025-05-20', [1000, 1500, 1100]],
  ])("gives up what it waived of a gauge's peak that is voided on %s", async (day, totals) => {
    const { box, report, voidEvent } = await subscribedWith(charged({ included: 0 }), {
      type: 'gauge',
      customer: { spend_cap: 500 },
    });
    await report('calls', { value: 30 }, { id: 'wrong', value: 100 });
    await box.advanceTo(day);
    await voidEvent('calls', 'wrong');
    await box.advanceTo('2025-06-01');
    expect(await box.invoiceTotals()).toEqual(totals);
  });

  describe('across a change', () => {
    async function changedAfter(...events) {
      const story = await capped();
      await story.report('calls', ...events);
      await story.box.advanceTo('2025-04-16');
      await story.box.addPlan('dearer', 1000, { items: [charged({ price: perUnit(20) })] });
      await story.act('change', { plan: 'dearer', timing: 'now' });
      await story.report('calls', { value: 1000 });
      return story;
    }

    test('holds when late usage takes the allowance from later usage', async () => {
      const { box, report, billed } = await changedAfter({ value: 10 });
      await report('calls', { value: 50, timestamp: at('2025-04-02') });
      await box.advanceTo('2025-05-01');
      expect((await billed('usage')).at(-1)).toBe(505);
    });

    test('credits no voided usage while other usage is waived', async () => {
      const { box, voidEvent } = await changedAfter({ id: 'wrong', value: 130 });
      await voidEvent('calls', 'wrong');
      await box.advanceTo('2025-05-01');
      // The 3.00 comes back from before the change, and the cap then has that much more room after it.
      expect(await box.invoiceTotals()).toEqual([1000, 300, 1205]);
    });
  });

  test('gives up what it waived first, when usage is voided', async () => {
    const { box, report, voidEvent, billed } = await capped();
    await report('calls', { value: 130 }, { id: 'wrong', value: 1000 });
    await voidEvent('calls', 'wrong');
    await box.advanceTo('2025-05-01');
    expect(await billed('usage')).toEqual([0, 300]);
  });
});
