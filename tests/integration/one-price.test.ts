// Dated stories in which features meet. Every amount is worked out by hand, in the comment beside it.
import { sql } from 'drizzle-orm';
import { describe, expect, it } from 'vitest';
import { getDatabase } from '@/db/client';
import { at, perUnit } from '../support/api-client';
import { enterPortal } from '../support/portal';
import { createSandbox } from '../support/sandbox';
import { linesOf } from '../support/subscriptions';
import { subscribedWith, usageOf } from '../support/usage';

const calls = (rest) => ({ feature: 'calls', overage: 'charge', price: perUnit(10), ...rest });
const volume = (upTo, dear, cheap) => ({
  model: 'volume',
  tiers: [
    { up_to: upTo, unit_amount: String(dear) },
    { up_to: null, unit_amount: String(cheap) },
  ],
});

/** A customer on the first of these plans, with the features `calls` and `seats`. */
async function shop(plans, { now = '2025-04-01', coupon, customer, feature, verify, ...choice } = {}) {
  const box = await createSandbox(now, { verify });
  await box.addFeature('calls', 'metered', feature);
  await box.addFeature('seats', 'entity');
  for (const [key, { amount, ...plan }] of Object.entries(plans)) await box.addPlan(key, amount, plan);
  await box.addCustomer(customer);
  if (coupon)
    await box.post('/coupons', { key: 'deal', ...coupon, ...(coupon.amount && { currency: 'USD' }) });
  const { id } = await box.subscribe(Object.keys(plans)[0], { coupon: coupon && 'deal', ...choice });
  return {
    box,
    id,
    ...usageOf(box),
    act: (verb, body) => box.post(`/subscriptions/${id}/${verb}`, body),
    latest: async () => (await box.invoices()).at(-1),
    credited: async () => (await box.all('/credit_notes')).map(({ total }) => total),
  };
}

const discounted = ({ lines }) => lines.map(({ type, amount, discount }) => [type, amount, discount]);

describe('a coupon belongs to its periods', () => {
  it("covers last month's usage beside next month's fee, and late usage too", async () => {
    const coupon = { percent: '50', duration: 'once' };
    const { box, track, report, latest } = await shop(
      { pro: { amount: 2000, items: [calls()] } },
      { coupon },
    );
    await track('calls', 100);
    await box.advanceTo('2025-05-02');
    expect(discounted(await latest())).toEqual([
      ['plan', 2000, 0],
      ['usage', 1000, 500],
    ]);
    await report('calls', { value: 40, timestamp: at('2025-04-20') });
    await box.advanceTo('2025-06-01');
    expect(discounted(await latest())).toEqual([
      ['plan', 2000, 0],
      ['usage_adjustment', 400, 200],
    ]);
  });

  it('passes the share of a fixed amount that unused time gives back to the new charge', async () => {
    const crew = { amount: 0, items: [{ feature: 'seats', price: perUnit(5000) }] };
    const coupon = { amount: 1000, duration: 'forever' };
    const { box, act } = await shop({ crew }, { coupon, quantities: { seats: 1 } });
    await box.advanceTo('2025-04-16');
    expect(discounted(await act('change', { quantities: { seats: 2 } }))).toEqual([
      ['unused_time', -2000, 0],
      ['remaining_time', 5000, 500],
    ]);
  });

  it('gives a period that is cut short its share of a fixed amount, and the next the rest', async () => {
    const plans = { monthly: { amount: 3000 }, yearly: { amount: 30_000, interval: 'year' } };
    const { box, act } = await shop(plans, { coupon: { amount: 1000, duration: 'once' } });
    await box.advanceTo('2025-04-16');
    expect(discounted(await act('change', { plan: 'yearly' }))).toEqual([
      ['unused_time', -1000, 0],
      ['plan', 30_000, 500],
    ]);
  });

  it('turns what is left of a free month into as many days of a year', async () => {
    const plans = { monthly: { amount: 2000 }, yearly: { amount: 36_500, interval: 'year' } };
    const { box, act } = await shop(plans, { coupon: { percent: '100', duration: 'once' } });
    await box.advanceTo('2025-04-21');
    const change = await act('change', { plan: 'yearly' });
    expect([discounted(change), change.renewal.total]).toEqual([[['plan', 36_500, 1000]], 36_500]);
  });

  it.each([
    // April to June are 91 of 365 days.
    [{ interval: 'year' }, '2026-04-01', [27_400, 36_500]],
    [{}, '2025-07-01', [0, 0, 0, 36_500]],
    [{ interval_count: 2 }, '2025-08-01', [0, 18_549, 36_500]], // 31 of the 61 days of June and July.
  ])('that lasts three months covers that time on a plan with %j', async (interval, until, totals) => {
    const coupon = { percent: '100', duration: 'repeating', months: 3 };
    const { box } = await shop({ plan: { amount: 36_500, ...interval } }, { coupon });
    await box.advanceTo(until);
    expect(await box.invoiceTotals()).toEqual(totals);
  });

  it('that runs out within a year covers the usage of its own months', async () => {
    const coupon = { percent: '50', duration: 'repeating', months: 1 };
    const { box, track, latest } = await shop(
      { plan: { amount: 0, interval: 'year', items: [calls()] } },
      { coupon },
    );
    await track('calls', 100);
    await box.advanceTo('2025-05-01');
    await track('calls', 30);
    await box.advanceTo('2026-04-01');
    expect(discounted(await latest())).toEqual([
      ['usage', 1000, 500],
      ['usage', 300, 0],
    ]);
  });

  it('that has run out keeps its discount on the days that it covered, and the credit says so', async () => {
    const coupon = { percent: '50', duration: 'repeating', months: 3 };
    const { box, act } = await shop({ plan: { amount: 36_500, interval: 'year' } }, { coupon });
    await box.advanceTo('2025-06-01');
    // 304 days are left at 1.00, and the 30 of June were at half price.
    const { lines } = await act('preview_cancel', { timing: 'now', prorate: true });
    expect(lines).toMatchObject([
      { amount: -28_900, steps: [{ amount: '30400' }, { kind: 'discount_returned', amount: '1500' }] },
    ]);
  });

  it('spends no cycle on a free plan, and then covers the set-up fee', async () => {
    const plans = { free: { amount: 0 }, oak: { amount: 3000, setup_fee: 5000 } };
    const { box, act } = await shop(plans, { coupon: { percent: '10', duration: 'once' } });
    await box.advanceTo('2025-06-16');
    await act('change', { plan: 'oak' });
    await box.advanceTo('2025-07-01');
    expect(await box.invoiceTotals()).toEqual([(1500 + 5000) * 0.9, 3000]);
  });

  it('that comes mid-period takes no more off a change than the change adds', async () => {
    const crew = { amount: 0, items: [{ feature: 'seats', price: perUnit(2000) }] };
    const { box, id, act } = await shop({ crew }, { quantities: { seats: 3 } });
    await box.post('/coupons', { key: 'half', percent: '50', duration: 'forever' });
    await box.advanceTo('2025-04-16');
    await box.patch(`/subscriptions/${id}`, { coupon: 'half' });
    const change = await act('change', { quantities: { seats: 4 } });
    expect(discounted(change)).toEqual([
      ['unused_time', -3000, 0],
      ['remaining_time', 4000, 1000],
    ]);
  });
});

describe('usage costs the same however it is invoiced', () => {
  it('comes back net of its coupon when a volume price falls after an early invoice', async () => {
    const bulk = { amount: 20_000, items: [calls({ price: volume(100, 100, 50) })] };
    const { box, track, latest } = await shop({ bulk }, { coupon: { percent: '50', duration: 'forever' } });
    await box.patch('/settings/usage', { early_invoice_amounts: { USD: 5000 } });
    await track('calls', 100);
    await box.advanceTo('2025-04-10');
    await track('calls', 20);
    await box.advanceTo('2025-05-01');
    expect(linesOf(await latest())).toEqual([
      ['plan', 20_000],
      ['usage_adjustment', -2000],
    ]);
  });

  it('is left alone by a change of seats, and its line names the plan', async () => {
    const items = [{ feature: 'seats', price: perUnit(3000) }, calls({ included: 20 })];
    const { box, act, track, latest } = await shop(
      { team: { amount: 0, items } },
      { quantities: { seats: 1 } },
    );
    await track('calls', 50);
    await box.advanceTo('2025-04-16');
    const change = await act('change', { quantities: { seats: 2 } });
    expect(change.lines.map(({ description }) => description)).toEqual([
      'Unused time on team: seats (1)',
      'Remaining time on team: seats (2)',
    ]);
    await box.advanceTo('2025-05-01');
    expect((await latest()).lines[1]).toMatchObject({
      description: 'team: calls (50 used, 20 included)',
      amount: 300,
    });
  });

  it('does not use up a larger allowance with units that were paid for, and explains the proration', async () => {
    const plans = {
      elm: { amount: 1000, items: [calls({ included: 100 })] },
      oak: { amount: 5000, items: [calls({ included: 1100 })] },
    };
    const { box, act, track, check, latest } = await shop(plans);
    await track('calls', 500);
    await box.advanceTo('2025-04-16');
    await act('change', { plan: 'oak' });
    expect(await check('calls')).toMatchObject({ limit: 600, used: 500, remaining: 500 });
    await track('calls', 510);
    await box.advanceTo('2025-05-01');
    const [, usage] = (await latest()).lines;
    expect([usage.amount, ...usage.steps]).toMatchObject([
      100,
      { kind: 'allowance_proration', full: '1100', prorated: '600' },
      { kind: 'allowance_used', quantity: '100' },
      { kind: 'included', included: '500' },
      { kind: 'units', quantity: '410', amount: '4100' },
      { kind: 'earlier_units', quantity: '400', amount: '4000' },
    ]);
  });

  it.each([
    ['max', [{ value: 10 }, { value: 10 }]],
    ['last', [{ value: 10 }, { value: 10 }]],
    ['unique_count', [{ properties: { user: 'ada' } }, { properties: { user: 'ada' } }]],
  ])('of %s goes by timestamps across a change of price', async (aggregation, [later, earlier]) => {
    const plans = {
      old: { amount: 0, items: [calls({ price: perUnit(100) })] },
      new: { amount: 0, items: [calls({ price: perUnit(300) })] },
    };
    const feature = { aggregation, ...(aggregation === 'unique_count' && { property: 'user' }) };
    const { box, act, report, voidEvent } = await shop(plans, { feature });
    await box.advanceTo('2025-04-16');
    await act('change', { plan: 'new', timing: 'now' });
    await box.advanceTo('2025-04-25');
    await report(
      'calls',
      { ...later, timestamp: at('2025-04-24') },
      { ...earlier, id: 'first', timestamp: at('2025-04-10') },
    );
    await box.advanceTo('2025-05-01');
    await voidEvent('calls', 'first');
    await box.advanceTo('2025-06-01');
    // At the old price, and then at the new once the earlier event is gone.
    const units = later.value ?? 1;
    expect(await box.invoiceTotals()).toEqual([units * 100, units * 200]);
  });

  it('draws late usage on a grant that has expired since, and moves later usage off another', async () => {
    const { box, grant, track, report, latest } = await subscribedWith(calls()).then((story) => ({
      ...story,
      latest: async () => (await story.box.invoices()).at(-1),
    }));
    await grant('calls', 30, { expires_at: at('2025-04-10') });
    await grant('calls', 50);
    await box.advanceTo('2025-05-05');
    await track('calls', 50);
    await report('calls', { value: 60, timestamp: at('2025-04-05') });
    await box.advanceTo('2025-06-01');
    // April takes the 30 that expired and 30 of the 50, which leaves May 30 to pay for.
    expect(linesOf(await latest())).toEqual([
      ['plan', 1000],
      ['usage', 300],
    ]);
  });

  it('is covered by a pack that was refunded before the usage arrived, as it would have been on time', async () => {
    const { box, report, billed } = await subscribedWith(calls());
    await box.post('/credit_packs', {
      key: 'crate',
      name: 'Crate',
      feature: 'calls',
      currency: 'USD',
      value: 1000,
      amount: 5000,
    });
    await box.post('/credit_packs/crate/purchase', { customer: 'acme' });
    await box.advanceTo('2025-04-10');
    await box.post(`/payments/${(await box.all('/payments')).at(-1).id}/refund`);
    await report('calls', { value: 50, timestamp: at('2025-04-05') }, { value: 7 });
    await box.advanceTo('2025-05-01');
    expect(await billed('usage')).toEqual([0, 0, 70]);
    expect(await box.all('/customers/acme/grants')).toMatchObject([{ remaining: 0 }]);
  });

  it('gets nothing back from a refunded pack when the mistake that drained it is voided', async () => {
    const { box, track, voidEvent, check } = await subscribedWith(calls());
    await box.post('/credit_packs', {
      key: 'crate',
      name: 'Crate',
      feature: 'calls',
      currency: 'USD',
      value: 1000,
      amount: 5000,
    });
    await box.post('/credit_packs/crate/purchase', { customer: 'acme' });
    await track('calls', 1000, { id: 'mistake' });
    await box.post(`/payments/${(await box.all('/payments')).at(-1).id}/refund`);
    await voidEvent('calls', 'mistake');
    expect(await check('calls')).toMatchObject({ used: 0, remaining: 0 });
  });

  it('applies an override from when it is set, also to late usage', async () => {
    const { box, track, report, billed } = await subscribedWith(calls({ included: 10 }));
    await track('calls', 30);
    await box.advanceTo('2025-04-10');
    await box.put('/customers/acme/overrides/calls', { included: 'unlimited', expires_at: at('2025-04-20') });
    await box.advanceTo('2025-04-25');
    await report(
      'calls',
      { value: 500, timestamp: at('2025-04-15') },
      { value: 5, timestamp: at('2025-04-05') },
      { value: 1 },
    );
    await box.advanceTo('2025-05-01');
    expect(await billed('usage')).toEqual([0, (20 + 5 + 1) * 10]);
  });

  it('owes its minimum under any spend cap, prorated where unused time is credited', async () => {
    const meter = { amount: 0, items: [calls({ price: { ...perUnit(10), minimum_amount: 1000 } })] };
    const { box, act } = await shop({ meter }, { customer: { spend_cap: 0 } });
    await box.advanceTo('2025-05-16T12:00:00Z');
    await act('cancel', { timing: 'now', prorate: true });
    expect(await box.invoiceTotals()).toEqual([1000, 500]);
  });

  it('counts what is reserved of every feature toward a spend cap, and bills it after the end', async () => {
    const box = await createSandbox('2025-04-01');
    for (const feature of ['calls', 'renders']) await box.addFeature(feature, 'metered');
    await box.addPlan('meter', 500, { items: [calls(), calls({ feature: 'renders' })] });
    await box.addCustomer({ spend_cap: 1000 });
    const { id } = await box.subscribe('meter');
    const { reserve } = usageOf(box);
    const held = await reserve('calls', 100);
    expect(await reserve('renders', 1)).toMatchObject({ reason: 'spend_cap_reached' });
    await box.post(`/subscriptions/${id}/cancel`, { timing: 'now' });
    await box.post(`/reservations/${held.id}/settle`, { value: 80 });
    await box.advanceTo('2025-04-02');
    expect(await box.invoiceTotals()).toEqual([500, 800]);
  });
});

describe('rollover', () => {
  const keep = (rollover, rest) => ({
    keep: { amount: 1000, items: [calls({ included: 100, rollover, ...rest })] },
  });

  it('comes from usage that is voided after the reset', async () => {
    const { box, track, voidEvent, check } = await shop(keep({ max: 100 }));
    await track('calls', 100, { id: 'mistake' });
    await box.advanceTo('2025-05-02');
    await track('calls', 150);
    await voidEvent('calls', 'mistake');
    expect(await check('calls')).toMatchObject({ remaining: 50 });
    await box.advanceTo('2025-06-01');
    expect(await box.invoiceTotals()).toEqual([1000, 1000, 1000]);
  });

  it('expires on a boundary that is counted from the anchor', async () => {
    const { box } = await shop(keep({ max: 100, periods: 1 }), { now: '2025-01-31' });
    await box.advanceTo('2025-03-01');
    expect(await box.all('/customers/acme/grants')).toMatchObject([{ expires_at: at('2025-03-31') }]);
  });

  it('is not made larger afterwards by units that an operator takes away', async () => {
    const { box, report, check } = await shop(keep({ max: 150 }));
    await box.advanceTo('2025-06-02');
    await box.post('/customers/acme/grant_adjustments', { feature: 'calls', value: -100, reason: 'Agreed' });
    await report('calls', { value: 0, timestamp: at('2025-04-02') });
    // April passed on 100, which left room for 50 of May's.
    expect(await check('calls')).toMatchObject({ remaining: 100 + 50 });
  });

  it('goes on after an upgrade that was paid late', async () => {
    const yearly = (amount) => ({
      ...keep({ max: 1000 }, { reset: 'month' }).keep,
      interval: 'year',
      amount,
    });
    const { box, act, check } = await shop({ small: yearly(1000), big: yearly(2000) });
    await box.addCard('requires_action');
    const { invoice, total } = await act('change', { plan: 'big' });
    await box.advanceTo('2025-04-01T06:00:00Z');
    await box.post('/payments', { invoice, provider: 'manual', amount: total });
    await box.advanceTo('2025-06-01');
    expect(await check('calls')).toMatchObject({ remaining: 300 });
  });

  it('outlasts a pause without access, and ends with the period that it was for', async () => {
    const { box, act, check } = await shop(keep({ max: 100, periods: 2 }));
    await box.advanceTo('2025-05-02');
    await act('pause', { keep_access: false });
    await box.advanceTo('2025-08-01');
    await act('resume', { extend_period: true });
    expect(await check('calls')).toMatchObject({ remaining: 200, resets_at: at('2025-08-31') });
    expect(await box.all('/customers/acme/grants')).toMatchObject([{ expires_at: at('2025-09-30') }]);
    expect((await box.all('/events')).map(({ type }) => type)).not.toContain('grant.expired');
  });
});

describe('no trick pays', () => {
  it.each([
    ['year', 'month', '2025-04-30'],
    ['month', 'year', '2025-06-15'],
  ])('a pause refills nothing on a plan by the %s that resets by the %s', async (interval, reset, until) => {
    const plan = { amount: 1000, interval, items: [{ feature: 'calls', included: 100, reset }] };
    const { box, act, track, check } = await shop({ plan });
    await track('calls', 100);
    await act('pause', { keep_access: false });
    await box.advanceTo('2025-04-01T00:00:01Z');
    await act('resume', { extend_period: true });
    await box.advanceTo(until);
    expect(await check('calls')).toMatchObject({ allowed: false, used: 100 });
  });

  it("a customer's downgrade waits once they have used the allowance of the time that it would credit", async () => {
    const plans = {
      big: { amount: 3000, items: [{ feature: 'calls', included: 300 }] },
      small: { amount: 1000, items: [{ feature: 'calls', included: 100 }] },
    };
    const { box, id, track } = await shop(plans);
    await box.patch('/settings/subscriptions', { downgrade_timing: 'now' });
    await box.advanceTo('2025-04-16');
    const portal = await enterPortal(box);
    await track('calls', 200);
    expect(await portal('preview_change', { id, plan: 'small' })).toMatchObject({
      timing: 'now',
      total: -1000,
    });
    await track('calls', 1);
    expect(await portal('preview_change', { id, plan: 'small' })).toMatchObject({ timing: 'period_end' });
  });

  it("a customer's upgrade waits too, if it would credit an add-on whose units they have used", async () => {
    const plans = {
      small: { amount: 1000, items: [{ feature: 'calls', included: 100 }] },
      dear: { amount: 5000, items: [{ feature: 'calls', included: 100 }] },
      extra: { amount: 2000, kind: 'addon', items: [{ feature: 'calls', included: 900 }] },
    };
    const { box, id, track } = await shop(plans, { addons: [{ plan: 'extra' }] });
    await track('calls', 1000);
    const portal = await enterPortal(box);
    const preview = (addons) => portal('preview_change', { id, plan: 'dear', addons });
    expect(await preview([])).toMatchObject({ timing: 'period_end', total: 0 });
    // 50.00 less 10.00, and the add-on stays paid for.
    expect(await preview([{ plan: 'extra' }])).toMatchObject({ timing: 'now', total: 4000 });
  });

  it('an upgrade from a free plan never waits', async () => {
    const plans = {
      free: { amount: 0, items: [{ feature: 'calls', included: 100 }] },
      paid: { amount: 1000 },
    };
    const { box, id, track } = await shop(plans);
    await track('calls', 100);
    const portal = await enterPortal(box);
    expect(await portal('preview_change', { id, plan: 'paid' })).toMatchObject({
      timing: 'now',
      total: 1000,
    });
  });

  it('a trip to a longer interval and back refills no allowance', async () => {
    const items = [{ feature: 'calls', included: 100 }];
    const plans = { monthly: { amount: 1000, items }, yearly: { amount: 36_500, interval: 'year', items } };
    const { box, id, track } = await shop(plans);
    await box.patch('/settings/subscriptions', { downgrade_timing: 'now' });
    const portal = async (verb, plan) => (await enterPortal(box))(verb, { id, plan });
    await track('calls', 100);
    await portal('change', 'yearly');
    expect(await portal('preview_change', 'monthly')).toMatchObject({ timing: 'period_end' });
    // Once April has been paid for after all: 335 days at 1.00 come back, less May's 10.00.
    await box.advanceTo('2025-05-01');
    expect(await portal('preview_change', 'monthly')).toMatchObject({ timing: 'now', total: -32_500 });
  });

  it('an add-on has one trial, across subscriptions', async () => {
    const plans = { elm: { amount: 1000 }, extra: { amount: 5000, kind: 'addon', trial_days: 45 } };
    const addons = [{ plan: 'extra' }];
    const { box, act } = await shop(plans, { addons });
    await act('cancel', { timing: 'now' });
    await box.subscribe('elm', { addons });
    expect(await box.invoiceTotals()).toEqual([1000, 6000]);
  });

  it('a seat within a band that is paid for comes at once, with no lines', async () => {
    const tiers = [
      { up_to: 10, flat_amount: 1000 },
      { up_to: null, flat_amount: 2200 },
    ];
    const team = { amount: 0, items: [{ feature: 'seats', price: { model: 'volume', tiers } }] };
    const { box, act } = await shop({ team }, { quantities: { seats: 12 } });
    await box.advanceTo('2025-04-16');
    expect(await act('change', { quantities: { seats: 13 } })).toMatchObject({ timing: 'now', lines: [] });
  });
});

describe('nothing comes back twice', () => {
  it('usage that was forgiven is credited only for the rest', async () => {
    const { box, track, voidEvent, latest } = await shop({ meter: { amount: 5000, items: [calls()] } });
    await track('calls', 400, { id: 'mistake' });
    await box.advanceTo('2025-05-03');
    const note = {
      invoice: (await latest()).id,
      lines: [{ line: 1, amount: 3000 }],
      reason: 'billing_error',
    };
    await box.post('/credit_notes', note);
    await voidEvent('calls', 'mistake');
    await box.advanceTo('2025-07-01');
    expect(await box.invoiceTotals()).toEqual([5000, 9000, 4000, 5000]);
  });

  it('an invoice says how much of it another has credited, with tax', async () => {
    const customer = { taxes: [{ name: 'VAT', percent: '20' }] };
    const { box, act } = await shop({ basic: { amount: 1000 }, pro: { amount: 3000 } }, { customer });
    const elsewhere = async () =>
      Promise.all(
        (await box.invoices()).map(
          async ({ id }) => (await box.get(`/invoices/${id}/credited_elsewhere`)).amount,
        ),
      );
    expect(await elsewhere()).toEqual([0]);
    await box.advanceTo('2025-04-16');
    await act('change', { plan: 'pro' });
    expect(await elsewhere()).toEqual([600, 0]);
  });
});

it('a period shows what it costs, what it was billed, and what was waived and why', async () => {
  const plan = { amount: 1000, trial_days: 10, items: [calls({ included: 100 })] };
  const { box, id, grant, report } = await shop({ plan }, { customer: { spend_cap: 500 } });
  await report('calls', { value: 130 });
  await box.advanceTo('2025-04-11');
  await grant('calls', 20);
  await report('calls', { value: 200 });
  expect((await box.get(`/subscriptions/${id}/charges?period=1`)).usage).toMatchObject([
    { used: 130, included: 100, waived: [{ reason: 'trial', quantity: 30 }] },
  ]);
  expect(await box.get(`/subscriptions/${id}/charges`)).toMatchObject({
    period: 2,
    charges: [
      { type: 'plan', amount: 1000, billed: 1000 },
      { type: 'usage', amount: 500, billed: 0 },
    ],
    usage: [
      { used: 200, included: 100, covered: 20, overage: 80, waived: [{ reason: 'spend_cap', amount: 300 }] },
    ],
  });
});

describe('verifying the books', () => {
  /** The period is billed from false facts, which are then put right. Every document and entry agrees with the others. */
  async function billedFrom(table, column, right, wrong) {
    const { box, track } = await shop({ plan: { amount: 1000, items: [calls()] } }, { verify: false });
    await track('calls', 70);
    const { id } = await box.get('/customers/acme');
    const replace = (from, to) =>
      getDatabase().execute(
        sql`update ${sql.raw(table)} set ${sql.raw(column)} = replace(${sql.raw(column)}::text, ${from}, ${to})::jsonb where customer_id = ${id}`,
      );
    await replace(right, wrong);
    await box.advanceTo('2025-05-01');
    await replace(wrong, right);
    return box;
  }

  it.each([
    ['usage_counters', 'segments', '"*": "70"', '"*": "69"', 690],
    ['subscription_periods', 'facts', '"unit_amount": "10"', '"unit_amount": "11"', 770],
  ])('notices a wrong amount that came from %s, though the ledger balances', async (...story) => {
    const [box, wrong] = [await billedFrom(...story), story.at(-1)];
    expect(await box.invoiceTotals()).toEqual([1000, 1000 + wrong]);
    expect((await box.post('/books/verify')).problems).toEqual([
      expect.stringContaining(`was billed ${wrong} for plan: calls (70 used), but that costs 700.`),
    ]);
  });

  it('notices a grant that covered too much', async () => {
    const { box, grant, track, subscription } = await subscribedWith(calls({ included: 10 }), {
      verify: false,
    });
    await grant('calls', 50);
    await track('calls', 30);
    await getDatabase().execute(
      sql`update usage_counters set segments = replace(segments::text, '"limit": "10"', '"limit": "15"')::jsonb where customer_id = ${subscription.customer}`,
    );
    expect((await box.post('/books/verify')).problems).toContainEqual(
      expect.stringContaining('has 30 unspent, but the usage of calls'),
    );
  });
});
