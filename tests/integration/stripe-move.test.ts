import { afterEach, beforeEach, expect, test } from 'vitest';
import { at as iso } from '../support/api-client';
import { Refused } from '../support/fakes/fake-provider';
import { at, startStripeBilling } from '../support/fakes/stripe-billing';
import { startWorkerProcess, useOwnDatabase } from '../support/processes';
import { createSandbox } from '../support/sandbox';
import { drainWorker, makeJobsDue } from '../support/worker';

let stripe;
beforeEach(async () => {
  stripe = await startStripeBilling();
});
afterEach(() => stripe.stop());

const start = (box) => box.post('/stripe_move', { api_key: stripe.settings.secret_key });
const copiedCounts = async (box) =>
  Object.fromEntries((await box.get('/stripe_move')).counts.map(({ type, copied }) => [type, copied]));
const rowFor = async (box, { id }) =>
  (await box.all('/stripe_move/subscriptions')).find(({ stripe_id }) => stripe_id === id);
const takeOverPath = async (box, subscription) =>
  `/stripe_move/subscriptions/${(await rowFor(box, subscription)).id}/take_over`;
const problemsOf = async (box) =>
  Object.fromEntries(
    (await box.all('/stripe_move/problems')).map(({ stripe_id, problem }) => [stripe_id, problem]),
  );

async function copied() {
  const box = await createSandbox('2025-04-01');
  await start(box);
  await drainWorker(box);
  expect(await box.get('/stripe_move')).toMatchObject({ status: 'copied', failure_message: null });
  return box;
}

async function takeOver(box, subscription, choices = {}) {
  await box.post('/providers/stripe/connect', { settings: stripe.settings });
  stripe.cancelAtPeriodEnd(subscription);
  return box.post(await takeOverPath(box, subscription), choices);
}

test('copies everything over several pages, through a 429 and a killed worker, and only reads', async () => {
  await useOwnDatabase();
  const price = stripe.addPrice('Pro', 4900);
  stripe.addPrice('Team', 9900);
  stripe.addPrice('Workshop', 50000, { recurring: null });
  stripe.addCoupon('WELCOME', { percent_off: 12.5, duration: 'once' });
  for (const name of ['Ada', 'Bo', 'Cy', 'Di', 'Ed']) {
    const customer = stripe.addCustomer(name);
    stripe.addInvoice(customer, `${name}-1`, [4900, 100, 200]);
    stripe.addSubscription(customer, [[price, 1, 4900]]);
  }
  stripe.onLaterPage('/v1/prices', () =>
    Promise.reject(new Refused(429, 'Too many requests', { code: 'rate_limit' })),
  );
  const reached = new Promise((resolve) =>
    stripe.onLaterPage('/v1/customers', () => new Promise(() => resolve())),
  );

  const box = await createSandbox('2025-04-01');
  await start(box);
  const doomed = await startWorkerProcess({ PROVIDER_API_URLS: process.env.PROVIDER_API_URLS });
  await reached;
  await doomed.stop('SIGKILL');
  expect(await copiedCounts(box)).toMatchObject({ price: 3, customer: 2, invoice: 0 });

  // The dead worker's job would be freed once its lease ran out. Resuming by hand does not wait for that.
  await box.post('/stripe_move');
  await drainWorker(box);
  const everything = {
    product: 3,
    price: 3,
    coupon: 1,
    promotion_code: 0,
    customer: 5,
    payment_method: 5,
    invoice: 5,
    credit_note: 0,
    invoice_item: 0,
    credit_grant: 0,
    subscription: 5,
  };
  expect(await copiedCounts(box)).toEqual(everything);
  const cursorsOf = (path) =>
    stripe.requests
      .filter((request) => request.path === path)
      .map(({ input }) => Boolean(input.starting_after));
  expect(cursorsOf('/v1/prices')).toEqual([false, true, true]);
  expect(cursorsOf('/v1/customers')).toEqual([false, true, true, true]);

  await box.post('/stripe_move');
  await drainWorker(box);
  expect(await box.all('/customers')).toHaveLength(5);
  expect((await box.all('/plans')).map(({ name, amount }) => [name, amount]).sort()).toEqual([
    ['Pro', 4900],
    ['Team', 9900],
  ]);
  expect(await box.all('/products')).toMatchObject([{ name: 'Workshop', unit_amount: '50000' }]);
  expect(await box.all('/coupons')).toMatchObject([{ key: 'WELCOME', percent: '12.5' }]);
  expect(await box.all('/stripe_move/invoices?search=Ada')).toMatchObject([
    { total: 5200, lines: [{}, {}, { amount: 200 }] },
  ]);

  await box.advanceTo('2025-06-01');
  await drainWorker(box);
  for (const list of ['/subscriptions', '/invoices', '/emails'])
    expect(await box.all(list), list).toEqual([]);
  const writes = stripe.requests.filter(
    ({ method, path }) => method !== 'GET' && path !== '/v1/invoices/create_preview',
  );
  expect(writes).toEqual([]);
});

test('waits out an outage, and stops at a key that no longer works', async () => {
  const box = await createSandbox();
  expect(await box.refusal('POST', '/stripe_move', { api_key: 'rk_test_wrong' })).toMatchObject({
    status: 400,
    param: 'api_key',
  });
  expect((await box.refusal('POST', '/stripe_move', { api_key: 'rk_live_key' })).message).toContain(
    'needs a test key',
  );
  await start(box);
  stripe.down = true;
  await drainWorker(box);
  expect(await box.get('/stripe_move')).toMatchObject({
    status: 'copying',
    failure_message: expect.stringContaining('did not answer'),
  });

  stripe.down = false;
  stripe.settings.secret_key = 'rk_test_rolled';
  await makeJobsDue(box);
  await drainWorker(box);
  expect((await box.get('/stripe_move')).status).toBe('failed');
  await start(box);
  await drainWorker(box);
  expect((await box.post('/stripe_move/finish')).status).toBe('finished');
});

test('lists what could not be represented', async () => {
  const price = stripe.addPrice('Pro', 4900);
  const donation = stripe.addPrice('Donation', null, {
    recurring: null,
    custom_unit_amount: { minimum: 100 },
  });
  const anonymous = stripe.addCustomer('Anonymous', { email: null });
  const inCredit = stripe.addCustomer('Ada', { balance: -1500 });
  const orphan = stripe.addSubscription(anonymous, [[price, 1, 4900]]);
  const phased = stripe.addSubscription(inCredit, [[price, 1, 4900]], { schedule: 'sub_sched_1' });
  const box = await copied();

  expect(await problemsOf(box)).toEqual({
    [donation.id]: 'The buyer chooses its amount.',
    [donation.product]: 'Donation has no active price that could be copied.',
    [anonymous.id]: 'It has no e-mail address.',
    [inCredit.id]: expect.stringContaining('credit of $15.00 stays at Stripe'),
    [orphan.id]: expect.stringContaining('was not copied'),
    [phased.id]: 'It follows a schedule.',
  });
  stripe.cancelAtPeriodEnd(phased);
  expect((await box.refusal('POST', await takeOverPath(box, phased))).message).toBe('It follows a schedule.');
});

test('brings over promotion codes, and lists what Stripe still holds until it is gone', async () => {
  const coupon = stripe.addCoupon('WELCOME', { percent_off: 10, duration: 'once' });
  const ada = stripe.addCustomer('Ada');
  stripe.addPromotionCode('Hello10', coupon, {
    max_redemptions: 5,
    times_redeemed: 2,
    expires_at: at('2025-06-01'),
  });
  stripe.addPromotionCode('OLD', coupon, { active: false });
  const personal = stripe.addPromotionCode('ADA', coupon, { customer: ada.id });
  const invoice = stripe.addInvoice(ada, 'A-1', [4900]);
  const note = stripe.addCreditNote(invoice, 900);
  stripe.addCreditNote(invoice, 100, 'void');
  const items = [1200, -300, 50].map((amount) => stripe.addInvoiceItem(ada, amount));
  const grant = stripe.addCreditGrant(ada, 5000, 1250);
  stripe.addCreditGrant(ada, 5000, 0);
  const box = await copied();

  const lasting = {
    [personal.id]: 'ADA is limited to one customer.',
    [note.id]: expect.stringContaining('A-1-CN-01 credits $9.00'),
    [grant.id]: expect.stringContaining('has $12.50 of it left'),
    [items[1].id]: expect.stringContaining('A credit of $3.00 waits'),
    [items[2].id]: expect.stringContaining('A charge of $0.50 waits'),
  };
  expect(await problemsOf(box)).toEqual({ ...lasting, [items[0].id]: expect.stringContaining('$12.00') });
  items[0].invoice = invoice.id;
  await box.post('/stripe_move');
  await drainWorker(box);
  expect(await problemsOf(box)).toEqual(lasting);
  expect(await box.all('/promotion_codes')).toMatchObject([
    { code: 'HELLO10', coupon: 'WELCOME', max_redemptions: 5, redemptions: 2, expires_at: iso('2025-06-01') },
  ]);
});

test('compares each next invoice to the cent, and shows every difference', async () => {
  const seat = stripe.addPrice('Seat', 1999);
  const tiers = [
    { up_to: 10, unit_amount_decimal: '100', flat_amount: 500 },
    { up_to: null, unit_amount_decimal: '50.5' },
  ];
  const storage = stripe.addPrice('Storage', null, { tiers, tiers_mode: 'graduated' });
  const support = stripe.addPrice('Support', 1000, { active: false });
  const coupon = stripe.addCoupon('TENTH', { percent_off: 10, duration: 'forever' });
  const default_tax_rates = [{ display_name: 'VAT', percentage: 20, inclusive: false }];
  const items = [
    [seat, 3, 5997],
    [storage, 14, 1702],
    [support, 2, 2000],
  ];
  const same = stripe.addSubscription(stripe.addCustomer('Ada'), items, {
    coupon,
    discount: 970,
    tax: 1746,
    default_tax_rates,
  });
  const off = stripe.addSubscription(stripe.addCustomer('Bo'), [[seat, 1, 2000]], { tax: 177 });
  const box = await copied();

  expect(await rowFor(box, same)).toMatchObject({
    status: 'at_stripe',
    billwright_total: 10475,
    differences: [],
  });
  expect((await rowFor(box, off)).differences).toEqual([
    { what: 'Seat', stripe: '$20.00', billwright: '$19.99' },
    { what: 'Subtotal', stripe: '$20.00', billwright: '$19.99' },
    { what: 'Tax', stripe: '$1.77', billwright: '$0.00' },
    { what: 'Total', stripe: '$21.77', billwright: '$19.99' },
  ]);
  await expect(takeOver(box, off)).rejects.toThrow('price_changed');
  expect((await takeOver(box, off, { accept_differences: true })).status).toBe('taken_over');
  await takeOver(box, same);
  await box.advanceTo('2025-04-30');
  expect(await box.invoiceTotals(same.customer)).toEqual([10475]);
});

test('takes over only once Stripe is set to stop, and then bills from where Stripe left off', async () => {
  const coupon = stripe.addCoupon('SPRING', {
    amount_off: 900,
    currency: 'usd',
    duration: 'repeating',
    duration_in_months: 4,
  });
  const options = { coupon, couponEnd: at('2025-05-31'), discount: 900 };
  const subscription = stripe.addSubscription(
    stripe.addCustomer('Ada'),
    [[stripe.addPrice('Pro', 4900), 1, 4900]],
    options,
  );
  const box = await copied();
  expect(await box.all('/coupons')).toMatchObject([{ duration: 'repeating', months: 4, cycles: null }]);
  const path = await takeOverPath(box, subscription);
  expect((await box.refusal('POST', path)).message).toBe('Stripe is still set to renew this subscription.');
  stripe.cancelAtPeriodEnd(subscription);
  expect(await box.refusal('POST', path)).toMatchObject({ code: 'provider_not_connected' });
  await takeOver(box, subscription);
  expect(await box.refusal('POST', path)).toMatchObject({ code: 'invalid_state' });
  expect(await box.refusal('POST', '/stripe_move/finish')).toMatchObject({ code: 'invalid_state' });

  await box.advanceTo('2025-04-29');
  expect(stripe.countPayments()).toBe(0);
  await box.advanceTo('2025-05-31');
  expect(
    (await box.invoices(subscription.customer)).map(({ total, status, lines }) => [
      total,
      status,
      lines[0].period_start,
    ]),
  ).toEqual([
    [4000, 'paid', iso('2025-04-30')],
    [4900, 'paid', iso('2025-05-31')],
  ]);
  expect(stripe.countPayments()).toBe(2);
  await box.post('/stripe_move/finish');
});

test('does not renew one that was resumed at Stripe, or one that the customer had already ended', async () => {
  const item = [stripe.addPrice('Pro', 4900), 1, 4900];
  const [resumed, leaving] = ['Ada', 'Bo'].map((name) =>
    stripe.addSubscription(stripe.addCustomer(name), [item]),
  );
  stripe.cancelAtPeriodEnd(leaving);
  const box = await copied();
  await takeOver(box, resumed);
  await takeOver(box, leaving);
  stripe.cancelAtPeriodEnd(resumed, false);

  await box.advanceTo('2025-06-01');
  expect(await box.all('/invoices')).toEqual([]);
  expect(await box.all('/subscriptions')).toMatchObject([{ status: 'canceled' }, { status: 'canceled' }]);
  expect(await rowFor(box, resumed)).toMatchObject({ status: 'handed_back' });
});

/** Subscriptions that were taken over, a minute before their first renewal. */
async function aboutToRenew(...names) {
  const item = [stripe.addPrice('Pro', 4900), 1, 4900];
  const theirs = names.map((name) => stripe.addSubscription(stripe.addCustomer(name), [item]));
  const box = await copied();
  for (const subscription of theirs) await takeOver(box, subscription);
  await box.advanceTo('2025-04-29T23:59:00Z');
  return { box, theirs };
}

test('one resumed in the last minute is not billed, and one resumed after the renewal is pointed out', async () => {
  const { box, theirs } = await aboutToRenew('Ada', 'Bo');
  const [late, tooLate] = theirs;
  stripe.cancelAtPeriodEnd(late, false);
  await box.advanceTo('2025-04-30');
  expect(await box.invoiceTotals(tooLate.customer)).toEqual([4900]);
  stripe.cancelAtPeriodEnd(tooLate, false);

  await box.advanceTo('2025-06-01');
  expect(await box.invoiceTotals(late.customer)).toEqual([]);
  expect((await rowFor(box, late)).problem).toContain('will not renew here');
  expect((await rowFor(box, tooLate)).problem).toContain('both systems have billed');
});

test('a first renewal waits for Stripe to answer, unless the subscription is changed meanwhile', async () => {
  const { box, theirs } = await aboutToRenew('Ada', 'Bo');
  const [waiting, changed] = theirs;
  const advance = async (to) => {
    await box.post('/clock/advance', { to });
    for (const { customer } of theirs) await box.post(`/customers/${customer}/retry_billing`);
  };
  const { secret_key } = stripe.settings;
  stripe.settings.secret_key = 'rk_test_rolled';
  await advance('2025-04-30T00:01:00Z');
  await advance('2025-04-30T00:05:00Z');
  expect(await box.all('/invoices')).toEqual([]);

  stripe.settings.secret_key = secret_key;
  const { subscription } = await rowFor(box, changed);
  expect(await box.post(`/subscriptions/${subscription}/pause`)).toMatchObject({
    current_period_start: iso('2025-04-30'),
  });
  await box.advanceTo('2025-04-30T00:10:00Z');
  expect(await box.invoices(waiting.customer)).toMatchObject([
    { total: 4900, lines: [{ period_start: iso('2025-04-30') }] },
  ]);
});

test('usage is billed here only from the first period that Stripe does not bill', async () => {
  const calls = stripe.addPrice('Calls', 0.5, { meter: stripe.addMeter('calls') });
  const ada = stripe.addCustomer('Ada');
  const metered = stripe.addSubscription(ada, [[calls, undefined, 0]]);
  const second = stripe.addSubscription(ada, [[stripe.addPrice('Support', 1000), 1, 1000]]);
  const box = await copied();
  await takeOver(box, metered);
  await takeOver(box, second);

  const use = (value) =>
    box.post('/usage_events', { events: [{ customer: ada.id, feature: 'calls', value }] });
  await use(7000);
  await box.advanceTo('2025-05-01');
  await use(300);
  await box.advanceTo('2025-05-31');
  expect((await box.invoiceTotals(ada.id)).sort()).toEqual([1000, 1000, 150]);
});
