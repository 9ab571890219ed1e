import { describe, expect, it } from 'vitest';
import { at, perUnit } from '../support/api-client';
import { eventTypes, linesOf, sandboxWithPlans } from '../support/subscriptions';
import { subscribedWith } from '../support/usage';

const CALLS = { feature: 'calls', included: 100, overage: 'charge', price: perUnit(10) };
const TAXED = { customer: { taxes: [{ name: 'VAT', percent: '20' }] } };

const stateOf = async ({ box, subscription }) => ({
  subscription: await box.get(`/subscriptions/${subscription.id}`),
  customer: await box.get('/customers/acme'),
  invoices: await box.invoices(),
  creditNotes: await box.all('/credit_notes'),
  events: await eventTypes(box, ''),
});

/** Previews an action, which must change nothing, then takes it, which must bill or credit what was quoted. */
async function previewThenAct(story, verb, input?) {
  const before = await stateOf(story);
  const quote = await story.act(`preview_${verb}`, input);
  expect(await stateOf(story)).toEqual(before);

  await story.act(verb, input);
  const after = await stateOf(story);
  const billed = after.invoices.slice(before.invoices.length);
  const credited = after.creditNotes.slice(before.creditNotes.length);
  const totals = [...billed.map(({ total }) => total), ...credited.map(({ total }) => -total)];
  expect(totals).toEqual(quote.total === 0 ? [] : [quote.total]);
  for (const invoice of billed) {
    expect(linesOf(invoice)).toEqual(linesOf(quote));
    expect(invoice.amount_paid).toBe(quote.amount_due);
  }
  return quote;
}

async function expectBothRefused({ box, subscription }, verb) {
  const refuse = (name) => box.refusal('POST', `/subscriptions/${subscription.id}/${name}`, {});
  const { code, message } = await refuse(verb);
  expect(await refuse(`preview_${verb}`)).toMatchObject({ code, message });
}

describe('a preview of cancelling', () => {
  // Half of April is left, which is worth 5.00. Each call past 100 costs 0.10. Tax adds a fifth.
  it.each([
    { input: { timing: 'period_end' }, calls: 180, total: 0 },
    { input: { timing: 'now' }, calls: 180, total: 800 + 160 },
    { input: { timing: 'now', prorate: true }, calls: 180, total: 300 + 60 },
    { input: { timing: 'now', prorate: true }, calls: 100, total: -500 - 100 },
  ])('with $input after $calls calls comes to $total', async ({ input, calls, total }) => {
    const story = await subscribedWith(CALLS, TAXED);
    await story.track('calls', calls);
    await story.box.advanceTo('2025-04-16');
    expect((await previewThenAct(story, 'cancel', input)).total).toBe(total);
  });

  it('is refused once the subscription has ended', async () => {
    const story = await subscribedWith(CALLS);
    await story.act('cancel', { timing: 'now' });
    await expectBothRefused(story, 'cancel');
  });
});

describe('a preview of resuming', () => {
  async function pausedAfter130Calls() {
    const story = await subscribedWith(CALLS, TAXED);
    await story.box.advanceTo('2025-04-11');
    await story.act('pause', { keep_access: true });
    await story.track('calls', 130);
    return story;
  }

  it.each([
    { on: '2025-04-21', extend_period: false, total: 0 },
    { on: '2025-05-11', extend_period: true, total: 0 },
    { on: '2025-05-11', extend_period: false, total: 1000 + 300 + 260 },
  ])('on $on with extend_period $extend_period comes to $total', async ({ on, extend_period, total }) => {
    const story = await pausedAfter130Calls();
    await story.box.advanceTo(on);
    expect((await previewThenAct(story, 'resume', { extend_period })).total).toBe(total);
  });

  it('follows a downgrade that was waiting for the period to end', async () => {
    const story = await subscribedWith(CALLS);
    await story.box.addPlan('small', 400);
    await story.act('change', { plan: 'small' });
    await story.act('pause');
    await story.box.advanceTo('2025-05-11');
    expect((await previewThenAct(story, 'resume')).total).toBe(400);
  });

  it('is refused unless the subscription is paused', async () => {
    await expectBothRefused(await subscribedWith(CALLS), 'resume');
  });
});

describe('a preview of ending a trial', () => {
  const onTrial = () => subscribedWith(CALLS, { ...TAXED, plan: { trial_days: 14 } });

  it("is the first period, after its coupon, and none of the trial's usage", async () => {
    const story = await onTrial();
    const { box, subscription, report } = story;
    await box.post('/coupons', { key: 'quarter', percent: '25', duration: 'once' });
    await box.patch(`/subscriptions/${subscription.id}`, { coupon: 'quarter' });
    await report('calls', { value: 150 });
    await box.advanceTo('2025-04-06');
    expect(await previewThenAct(story, 'end_trial')).toMatchObject({
      total: 750 + 150,
      lines: [{ amount: 1000, period_start: at('2025-04-06'), period_end: at('2025-05-06') }],
    });
    await expectBothRefused(story, 'end_trial');
  });

  it('is refused while the subscription is set to end with it', async () => {
    const story = await onTrial();
    await story.act('cancel');
    await expectBothRefused(story, 'end_trial');
  });
});

it('latest_version moves a plan and its add-ons to their current prices, which nothing else does', async () => {
  const box = await sandboxWithPlans();
  await box.addPlan('support', 400, { kind: 'addon' });
  const { id } = await box.subscribe('basic', { addons: [{ plan: 'support' }] });
  await box.patch('/plans/basic', { amount: 1600 });
  await box.patch('/plans/support', { amount: 600 });
  await box.advanceTo('2025-04-16');
  const change = async (rest) =>
    (await box.post(`/subscriptions/${id}/change`, { plan: 'basic', ...rest })).subscription;

  expect(await change({ addons: [{ plan: 'support', quantity: 2 }] })).toMatchObject({
    plan_version: 1,
    recurring_amount: 1000 + 2 * 400,
  });
  expect(await change({ latest_version: true })).toMatchObject({
    plan_version: 2,
    recurring_amount: 1600 + 2 * 600,
  });
  await box.advanceTo('2025-05-01');
  // Each change bills half of the rise: from 14.00 to 18.00, then to 28.00.
  expect(await box.invoiceTotals()).toEqual([1400, 200, 500, 2800]);
});

describe('the setting', () => {
  it('downgrade_timing applies a downgrade at once, unless the change names its own timing', async () => {
    const box = await sandboxWithPlans();
    const { id } = await box.subscribe('pro');
    await box.advanceTo('2025-04-16');
    const preview = (rest?) => box.post(`/subscriptions/${id}/preview_change`, { plan: 'basic', ...rest });
    expect(await preview()).toMatchObject({ timing: 'period_end', total: 0 });

    await box.patch('/settings/subscriptions', { downgrade_timing: 'now' });
    expect(await preview({ timing: 'period_end' })).toMatchObject({ timing: 'period_end', total: 0 });
    expect(await preview()).toMatchObject({ timing: 'now', total: -1000 + 500 });
    await box.post(`/subscriptions/${id}/change`, { plan: 'basic' });
    expect(await box.get(`/subscriptions/${id}`)).toMatchObject({ plan: 'basic', scheduled_change: null });
    expect((await box.get('/customers/acme')).credit_balance).toBe(500);
  });

  it('grace_days says how long access outlasts a failed renewal, also for one that has failed', async () => {
    const { box, check } = await subscribedWith(CALLS);
    await box.patch('/settings/dunning', { grace_days: 0 });
    await box.addCard('declines');
    await box.advanceTo('2025-05-01');
    expect(await check('calls')).toMatchObject({ allowed: false, reason: 'past_due' });

    await box.patch('/settings/dunning', { grace_days: 5 });
    await box.advanceTo('2025-05-05T23:59:59.999Z');
    expect(await check('calls')).toMatchObject({ allowed: true });
    await box.advanceTo('2025-05-06');
    expect(await check('calls')).toMatchObject({ allowed: false, reason: 'past_due' });
  });
});
