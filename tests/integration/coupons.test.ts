import { describe, expect, it } from 'vitest';
import { at } from '../support/api-client';
import { sandboxWithPlans } from '../support/subscriptions';

const HALF = { key: 'half', name: 'Half', percent: '50', duration: 'forever' };

async function withCoupon(rest?) {
  const box = await sandboxWithPlans();
  await box.post('/coupons', { ...HALF, ...rest });
  return box;
}

/** Why a subscription with the coupon is refused. */
async function refusalOf(box, rest?) {
  const order = { customer: 'acme', plan: 'pro', coupon: 'half', ...rest };
  const { code, message } = await box.refusal('POST', '/subscriptions', order);
  expect(code).toBe('coupon_not_applicable');
  return message;
}

describe('a coupon', () => {
  it('for some plans is refused on others, and discounts only their lines', async () => {
    const box = await withCoupon({ plans: ['pro'] });
    await box.addPlan('support', 600, { kind: 'addon' });
    expect(await refusalOf(box, { plan: 'basic' })).toBe('The coupon Half does not apply to this plan.');

    const { id } = await box.subscribe('pro', { coupon: 'half', addons: [{ plan: 'support' }] });
    await box.post(`/subscriptions/${id}/change`, { plan: 'basic' });
    await box.advanceTo('2025-05-01');
    // Half of pro and all of the add-on, then all of basic and the add-on.
    expect(await box.invoiceTotals()).toEqual([1000 + 600, 1000 + 600]);
    expect((await box.invoices()).map(({ subtotal }) => subtotal)).toEqual([2600, 1600]);
  });

  it('for an amount is refused in another currency', async () => {
    const box = await withCoupon({ percent: undefined, amount: 500, currency: 'EUR' });
    expect(await refusalOf(box)).toBe('The coupon Half is for purchases in EUR.');
    await box.addPlan('euro', 2000, { currency: 'EUR' });
    await box.subscribe('euro', { coupon: 'half' });
    expect(await box.invoiceTotals()).toEqual([1500]);
  });

  it('is taken from its start until its expiry, and kept after that', async () => {
    const box = await withCoupon({ starts_at: at('2025-04-10'), expires_at: at('2025-04-20') });
    await box.advanceTo('2025-04-09T23:59:59.999Z');
    expect(await refusalOf(box)).toBe('The coupon Half is not valid yet.');
    await box.advanceTo('2025-04-10');
    await box.subscribe('pro', { coupon: 'half' });

    await box.advanceTo('2025-04-20');
    await box.addCustomer({ external_id: 'late' });
    expect(await refusalOf(box, { customer: 'late' })).toBe('The coupon Half has expired.');
    await box.advanceTo('2025-05-10');
    expect(await box.invoiceTotals()).toEqual([1000, 1000]);
  });

  it('for a first purchase is refused only to someone who has paid an invoice', async () => {
    const box = await withCoupon({ first_purchase_only: true });
    await box.issueInvoice(500, { collection: 'automatic' });
    expect(await refusalOf(box)).toBe('The coupon Half is for a first purchase only.');

    await box.addCustomer({ external_id: 'newcomer' });
    await box.issueInvoice(500, { customer: 'newcomer' });
    await box.subscribe('pro', { customer: 'newcomer', coupon: 'half' });
    expect(await box.invoiceTotals('newcomer')).toEqual([500, 1000]);
  });

  it('counts no preview or refusal, and is used up until its limit is raised', async () => {
    const box = await withCoupon({ max_redemptions: 1, plans: ['pro'] });
    await box.post('/subscriptions/preview', { customer: 'acme', plan: 'pro', coupon: 'half' });
    await refusalOf(box, { plan: 'basic' });
    await box.subscribe('pro', { coupon: 'half' });
    await box.addCustomer({ external_id: 'second' });
    expect(await refusalOf(box, { customer: 'second' })).toBe(
      'The coupon Half has been used as often as it allows.',
    );

    await box.patch('/coupons/half', { max_redemptions: 2 });
    await box.subscribe('pro', { customer: 'second', coupon: 'half' });
    expect((await box.get('/coupons/half')).redemptions).toBe(2);
  });

  it('is held to the same rules when it is added to a subscription', async () => {
    const box = await withCoupon({ plans: ['pro'] });
    const { id } = await box.subscribe('basic');
    expect((await box.refusal('PATCH', `/subscriptions/${id}`, { coupon: 'half' })).message).toBe(
      'The coupon Half does not apply to this plan.',
    );
  });
});

it("a promotion code has its own limit and expiry, within its coupon's rules", async () => {
  const box = await withCoupon({ plans: ['pro'] });
  await box.post('/promotion_codes', { coupon: 'half', code: 'ONE', max_redemptions: 1 });
  await box.post('/promotion_codes', { coupon: 'half', code: 'BRIEF', expires_at: at('2025-04-02') });
  await box.subscribe('pro', { promotion_code: 'one' });
  await box.addCustomer({ external_id: 'second' });
  const refuse = (promotion_code, plan = 'pro') =>
    refusalOf(box, { customer: 'second', coupon: undefined, promotion_code, plan });

  expect(await refuse('one')).toBe('The code ONE has been used as often as it allows.');
  expect(await refuse('brief', 'basic')).toBe('The code BRIEF does not apply to this plan.');
  await box.advanceTo('2025-04-02');
  expect(await refuse('brief')).toBe('The code BRIEF has expired.');
});

describe('managing a coupon', () => {
  it('changes what is named and nothing else, and never the discount', async () => {
    const box = await withCoupon({ starts_at: at('2025-04-10'), max_redemptions: 5 });
    expect(await box.patch('/coupons/half', { name: 'Spring' })).toMatchObject({
      name: 'Spring',
      percent: '50',
      starts_at: at('2025-04-10'),
      max_redemptions: 5,
    });
    for (const [change, param] of [
      [{ percent: '90' }, 'percent'],
      [{ expires_at: at('2025-04-10') }, 'expires_at'],
    ]) {
      expect(await box.refusal('PATCH', '/coupons/half', change)).toMatchObject({ status: 400, param });
    }

    await box.patch('/coupons/half', { starts_at: null });
    await box.subscribe('pro', { coupon: 'half' });
    expect(await box.invoices()).toMatchObject([{ total: 1000, discount_name: 'Spring' }]);
  });

  it('withdraws it and its codes from new customers only, until it is restored', async () => {
    const box = await withCoupon();
    await box.post('/promotion_codes', { coupon: 'half', code: 'SPRING' });
    await box.subscribe('pro', { coupon: 'half' });
    await box.addCustomer({ external_id: 'second' });
    const byCode = { customer: 'second', coupon: undefined, promotion_code: 'spring' };

    expect((await box.post('/coupons/half/archive')).archived_at).toBe(at('2025-04-01'));
    expect(await box.all('/coupons')).toEqual([]);
    expect(await refusalOf(box, { customer: 'second' })).toBe('The coupon Half is no longer offered.');
    expect(await refusalOf(box, byCode)).toBe('The code SPRING is no longer offered.');
    await box.advanceTo('2025-05-01');
    expect(await box.invoiceTotals()).toEqual([1000, 1000]);

    expect((await box.post('/coupons/half/restore')).archived_at).toBeNull();
    await box.subscribe('pro', byCode);
    expect(await box.invoiceTotals('second')).toEqual([1000]);
  });
});
