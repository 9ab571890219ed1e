// Rules that meet: commitments, coupons, tax classes and pauses, each across a change.
import { describe, expect, it } from 'vitest';
import { perUnit } from '../support/api-client';
import { createSandbox } from '../support/sandbox';
import { linesOf } from '../support/subscriptions';
import { subscribedWith } from '../support/usage';

const CALLS = { feature: 'calls', overage: 'charge', price: perUnit(100) };

async function trueUps(box) {
  const lines = (await box.invoices()).flatMap((invoice) => invoice.lines);
  return lines.filter(({ type }) => type === 'true_up').map(({ amount }) => amount);
}

describe('a minimum commitment', () => {
  async function withContract() {
    const box = await createSandbox('2025-04-01');
    await box.addPlan('contract', 10_000, { minimum_commitment: 12_000 });
    await box.addPlan('small', 1200);
    await box.addCustomer();
    return box;
  }

  it('counts the credit of an early renewal against the old period only', async () => {
    const box = await withContract();
    const { id } = await box.subscribe('contract');
    await box.advanceTo('2025-04-16');
    await box.post(`/subscriptions/${id}/renew`);
    await box.advanceTo('2025-05-16');
    expect(await trueUps(box)).toEqual([1000, 2000]);
  });

  it('counts the fee of an imported period, which another system billed', async () => {
    const box = await withContract();
    await box.post('/imports/subscriptions', Buffer.from('customer,plan,anchor\nacme,contract,2025-03-10'));
    await box.advanceTo('2025-04-10');
    expect(await trueUps(box)).toEqual([2000]);
  });

  // Two thirds of a month commit to 80.00, against 66.67 and 4.00 billed. One third is 40.00, against 33.33 and 8.00.
  it.each([
    ['small', 'contract', '2025-04-11', [933]],
    ['contract', 'small', '2025-04-21', [933]],
    ['small', 'contract', '2025-04-21', []],
  ])('holds only for its own days, from %s to %s on %s', async (first, second, date, expected) => {
    const box = await withContract();
    const { id } = await box.subscribe(first);
    await box.advanceTo(date);
    await box.post(`/subscriptions/${id}/change`, { plan: second, timing: 'now' });
    await box.advanceTo('2025-05-01');
    expect(await trueUps(box)).toEqual(expected);
  });
});

describe('a minimum commitment of 50.00, with a fee of 10.00 and calls at 1.00,', () => {
  const APRIL = '2025-04-01T00:00:00Z';

  async function committed(coupon?) {
    const story = await subscribedWith(CALLS, { plan: { minimum_commitment: 5000 } });
    const { box, subscription } = story;
    if (coupon) {
      await box.post('/coupons', { key: 'half', percent: '50', duration: coupon });
      await box.patch(`/subscriptions/${subscription.id}`, { coupon: 'half' });
    }
    const use = (id, value) => story.report('calls', { id, value, timestamp: APRIL });
    return { ...story, use, adjustments: () => story.billed('usage_adjustment') };
  }

  it('charges late usage only beyond the true-up, which it uses up once', async () => {
    const { box, use, adjustments } = await committed();
    await box.advanceTo('2025-05-01');
    await use('covered', 25);
    await box.advanceTo('2025-06-01');
    await use('partly covered', 25);
    await box.advanceTo('2025-07-01');
    expect(await adjustments()).toEqual([0, 0, 0, 1000]);
    expect(await trueUps(box)).toEqual([4000, 4000, 4000]);
    const { lines } = (await box.invoices()).at(-1);
    expect(lines.flatMap(({ steps }) => steps)).toContainEqual({
      kind: 'commitment_offset',
      amount: '-1500',
    });
  });

  it('credits voided usage only down to the commitment, net of its discount', async () => {
    const { box, use, voidEvent, adjustments } = await committed('forever');
    await use('mistake', 70);
    await box.advanceTo('2025-05-01');
    await voidEvent('calls', 'mistake');
    await box.advanceTo('2025-06-01');
    expect(await adjustments()).toEqual([0, 0, -1500]);
  });

  it('leaves the rest of the usage its discount, when a void passes some to the true-up', async () => {
    const { box, use, voidEvent, adjustments } = await committed('forever');
    await use('kept', 20);
    await use('mistake', 20);
    await box.advanceTo('2025-05-01');
    await voidEvent('calls', 'mistake');
    await box.advanceTo('2025-06-01');
    await use('late', 40);
    await box.advanceTo('2025-07-01');
    await voidEvent('calls', 'late');
    await box.advanceTo('2025-08-01');
    // The 20.00 beyond the commitment was paid at half price.
    expect(await adjustments()).toEqual([0, 0, 0, 2000, -1000]);
  });

  it('charges nothing for covered usage after the coupon on the true-up is removed', async () => {
    const { box, subscription, use, adjustments } = await committed('forever');
    await box.advanceTo('2025-05-01');
    await box.patch(`/subscriptions/${subscription.id}`, { coupon: null });
    await use('covered', 40);
    await box.advanceTo('2025-06-01');
    expect(await adjustments()).toEqual([0, 0, 0]);
  });

  it('holds for a period that a cancellation cut short', async () => {
    const { box, act, use, adjustments } = await committed();
    await box.advanceTo('2025-04-16');
    await act('cancel', { timing: 'now' });
    await use('covered', 15);
    await box.advanceTo('2025-04-17');
    await use('beyond', 2);
    await box.advanceTo('2025-04-18');
    expect(await trueUps(box)).toEqual([1500]);
    expect(await adjustments()).toEqual([0, 0, 200]);
  });

  it('counts usage that is voided within its period before the discount', async () => {
    const { box, use, voidEvent } = await committed('forever');
    await box.patch('/settings/usage', { early_invoice_amounts: { USD: 7000 } });
    await use('mistake', 70);
    await box.advanceTo('2025-04-16');
    await voidEvent('calls', 'mistake');
    await box.advanceTo('2025-05-01');
    // The 35.00 that the calls cost comes back, less half of the fee and of a true-up of 40.00.
    expect(await box.all('/credit_notes')).toMatchObject([{ total: 1000 }]);
  });
});

describe('a net credit under different tax rates', () => {
  async function withExemptPlans() {
    const box = await createSandbox('2025-04-01');
    await box.post('/tax_rates', { country: 'DE', name: 'VAT', percent: '20' });
    await box.post('/tax_rates', { country: 'DE', name: 'VAT', percent: '0', tax_class: 'exempt' });
    await box.addPlan('taxed', 20_000);
    await box.addPlan('training', 10_000, { kind: 'addon', tax_class: 'exempt' });
    await box.addPlan('course', 21_000, { tax_class: 'exempt' });
    await box.addCustomer({ address: { country: 'DE' } });
    return box;
  }

  it('returns the tax of the line that it is for', async () => {
    const box = await withExemptPlans();
    const { id } = await box.subscribe('taxed', { addons: [{ plan: 'training' }] });
    await box.advanceTo('2025-04-16');
    const { total } = await box.post(`/subscriptions/${id}/change`, { addons: [], timing: 'now' });
    expect(total).toBe(-5000);
    expect(await box.all('/credit_notes')).toMatchObject([{ total: 5000, tax: 0 }]);
  });

  it('credits one rate and invoices the other, and the difference is what was quoted', async () => {
    const box = await withExemptPlans();
    const { id } = await box.subscribe('taxed');
    await box.advanceTo('2025-04-16');
    const { total } = await box.post(`/subscriptions/${id}/change`, { plan: 'course' });
    expect(total).toBe(-1500);
    expect(await box.all('/credit_notes')).toMatchObject([{ total: 12_000, tax: 2000 }]);
    expect((await box.invoices()).at(-1)).toMatchObject({ total: 10_500, tax: 0, status: 'paid' });
    expect((await box.get('/customers/acme')).credit_balance).toBe(1500);
  });
});

describe('a coupon', () => {
  // The 15 days that April gives back run on to 1 June, which is 16 of the third period's 31 days.
  it.each([
    [{ amount: 200, currency: 'USD', duration: 'forever' }, [200, 200, 200]],
    [{ percent: '50', duration: 'once' }, [500, 250, 0]],
    [{ percent: '10', duration: 'repeating', cycles: 2 }, [100, 100, 52]],
  ])('keeps the time that an early renewal credits: %j', async (coupon, discounts) => {
    const box = await createSandbox('2025-04-01');
    await box.addPlan('plan', 1000);
    await box.addCustomer();
    await box.post('/coupons', { key: 'offer', ...coupon });
    const { id } = await box.subscribe('plan', { coupon: 'offer' });
    await box.advanceTo('2025-04-16');
    await box.post(`/subscriptions/${id}/renew`);
    await box.advanceTo('2025-05-16');
    expect((await box.invoices()).map((invoice) => invoice.discount_total)).toEqual(discounts);
  });

  it('is given up with the usage that it discounted, when that is voided', async () => {
    const { box, subscription, track, voidEvent } = await subscribedWith(CALLS, { plan: { amount: 20_000 } });
    await box.post('/coupons', { key: 'half', percent: '50', duration: 'forever' });
    await box.patch(`/subscriptions/${subscription.id}`, { coupon: 'half' });
    for (const [id, value] of [
      ['kept', 60],
      ['mistaken', 40],
    ])
      await track('calls', value, { id });
    await box.advanceTo('2025-05-01');
    await voidEvent('calls', 'mistaken');
    await box.advanceTo('2025-06-01');
    expect(linesOf((await box.invoices()).at(-1))).toEqual([
      ['plan', 20_000],
      ['usage_adjustment', -2000],
    ]);
  });
});

describe("an add-on's trial", () => {
  it('moves with a pause that is given back', async () => {
    const box = await createSandbox('2025-04-01');
    await box.addPlan('plan', 1000);
    await box.addPlan('extra', 3000, { kind: 'addon', trial_days: 14 });
    await box.addCustomer();
    const { id } = await box.subscribe('plan', { addons: [{ plan: 'extra' }] });
    await box.advanceTo('2025-04-10');
    await box.post(`/subscriptions/${id}/pause`);
    await box.advanceTo('2025-05-10');
    await box.post(`/subscriptions/${id}/resume`, { extend_period: true });
    await box.advanceTo('2025-05-15');
    expect(await box.invoiceTotals()).toEqual([1000, 1600]);
  });
});

describe('seats around a pause that is given back', () => {
  it.each([
    ['before it', ['seat', 'pause']],
    ['during it', ['pause', 'seat']],
  ])('bills one added %s for the half period that was left', async (_, steps) => {
    const seats = { feature: 'seats', overage: 'charge', price: perUnit(1000) };
    const { box, act, addSeat, billed } = await subscribedWith(seats, { type: 'entity' });
    await box.advanceTo('2025-04-16');
    for (const step of steps) await (step === 'seat' ? addSeat('ada') : act('pause'));
    await box.advanceTo('2025-06-01');
    await act('resume', { extend_period: true });
    await box.advanceTo('2025-06-16');
    expect(await billed('remaining_time')).toEqual([0, 500]);
  });

  it('restores one that was removed during it at no cost', async () => {
    const seats = { feature: 'seats', overage: 'charge', price: perUnit(1000) };
    const { box, act, addSeat, billed } = await subscribedWith(seats, { type: 'entity' });
    await addSeat('ada');
    await box.advanceTo('2025-05-16');
    await act('pause');
    await box.delete('/customers/acme/entities/seats/ada');
    await box.advanceTo('2025-07-01');
    await act('resume', { extend_period: true });
    await addSeat('ada');
    await box.advanceTo('2025-07-17');
    expect(await billed('remaining_time')).toEqual([0, 1000, 0]);
  });
});
