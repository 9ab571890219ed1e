import { createHmac } from 'node:crypto';
import { describe, expect, test } from 'vitest';
import { requireSession } from '@/lib/checkout/find';
import { addressAfter } from '@/lib/checkout/signed-return';
import { concurrently, perUnit } from '../support/api-client';
import { completeCheckout, NEW_BUYER, payerAt, payTestPage, placeOrder } from '../support/checkout';
import { createLive, createSandbox, TestEnvironment } from '../support/sandbox';
import { drainWorker } from '../support/worker';

const WORKSHOP = { amount: 5000, currency: 'USD', description: 'Workshop' };

async function shop() {
  const box = await createSandbox('2025-04-01');
  await box.addFeature('seats', 'entity');
  await box.addPlan('team', 0, { items: [{ feature: 'seats', price: perUnit(1200) }] });
  await box.addPlan('basic', 1000);
  await box.addCustomer({ card: null });
  box.checkout = (input) => box.post('/checkout_sessions', input);
  box.reread = ({ id }) => box.get(`/checkout_sessions/${id}`);
  return box;
}

const outcomes = async (box) => (await box.all('/payments')).map(({ status, amount }) => [status, amount]);

describe('a plan', () => {
  test('is not discounted again by a code whose coupon the customer had before they cancelled', async () => {
    const box = await shop();
    await box.post('/coupons', { key: 'launch', percent: '25', duration: 'once' });
    await box.post('/promotion_codes', { coupon: 'launch', code: 'HELLO' });
    const buy = async () =>
      completeCheckout(await box.checkout({ customer: 'acme', plan: 'basic' }), { promotion_code: 'HELLO' });
    await buy();
    const [{ id }] = await box.all('/subscriptions');
    await box.post(`/subscriptions/${id}/cancel`);
    await box.advanceTo('2025-05-02');
    await expect(buy()).rejects.toMatchObject({ code: 'coupon_not_applicable' });
    await box.subscribe('basic', { promotion_code: 'HELLO' });
    expect(await box.invoiceTotals()).toEqual([750, 750]);
  });

  test('is bought by a new customer with seats and a code, and renews on the saved card', async () => {
    const box = await shop();
    await box.post('/coupons', { key: 'launch', percent: '25', duration: 'once' });
    await box.post('/promotion_codes', { coupon: 'launch', code: 'HELLO' });
    const session = await box.checkout({ plan: 'team', adjustable_quantities: true });

    const order = { buyer: NEW_BUYER, quantities: { seats: 5 }, promotion_code: 'HELLO' };
    expect(await completeCheckout(session, order)).toMatchObject({ stage: 'succeeded' });
    const { customer, subscription } = await box.reread(session);
    expect(await box.get(`/subscriptions/${subscription}`)).toMatchObject({
      status: 'active',
      customer_name: 'Globex',
    });

    await box.advanceTo('2025-05-01');
    expect((await box.invoices(customer)).map(({ status, total }) => [status, total])).toEqual([
      ['paid', 4500],
      ['paid', 6000],
    ]);
  });

  test('keeps the quantities that the operator fixed', async () => {
    const box = await shop();
    const session = await box.checkout({ customer: 'acme', plan: 'team', quantities: { seats: 10 } });
    await completeCheckout(session, { quantities: { seats: 1 } });
    expect(await outcomes(box)).toEqual([['succeeded', 12_000]]);
  });

  test('with a trial saves the card, and charges it when the trial ends', async () => {
    const box = await shop();
    await box.addPlan('trial', 3000, { trial_days: 14, trial_needs_payment_method: true });
    const session = await box.checkout({ customer: 'acme', plan: 'trial' });
    const page = await placeOrder(session);
    expect(await box.all('/subscriptions')).toEqual([]);

    await payTestPage(page);
    await payerAt(session.url)('get_progress');
    expect(await box.all('/subscriptions')).toMatchObject([{ status: 'trialing' }]);
    await box.advanceTo('2025-04-15');
    expect(await outcomes(box)).toEqual([['succeeded', 3000]]);
  });

  test('stays open after a decline, and is then paid once', async () => {
    const box = await shop();
    const session = await box.checkout({ customer: 'acme', plan: 'basic' });
    expect(await completeCheckout(session, {}, 'declines')).toMatchObject({ stage: 'pay', declined: true });
    expect(await completeCheckout(session)).toMatchObject({ stage: 'succeeded' });
    expect(await outcomes(box)).toEqual([
      ['failed', 1000],
      ['succeeded', 1000],
    ]);
  });

  test('can be changed before it is paid, which closes the first page', async () => {
    const box = await shop();
    const session = await box.checkout({ plan: 'team', adjustable_quantities: true });
    const firstPage = await placeOrder(session, { buyer: NEW_BUYER, quantities: { seats: 2 } });
    await payerAt(session.url)('reopen_order');
    await payTestPage(firstPage);
    await completeCheckout(session, { buyer: NEW_BUYER, quantities: { seats: 3 } });
    await box.advanceTo('2025-04-03');
    expect(await outcomes(box)).toEqual([['succeeded', 3600]]);
    expect(await box.all('/customers?search=Globex')).toHaveLength(1);
  });
});

test('clicks at the same moment make one customer, one invoice and one payment', async () => {
  const box = await shop();
  const session = await box.checkout(WORKSHOP);
  const pages = await concurrently(4, () => placeOrder(session, { buyer: NEW_BUYER }));
  expect(new Set(pages).size).toBe(1);
  await payTestPage(pages[0]);
  await concurrently(4, () => payerAt(session.url)('get_progress'));
  expect(await box.all('/invoices')).toMatchObject([{ status: 'paid', total: 5000 }]);
  expect(await outcomes(box)).toEqual([['succeeded', 5000]]);
  expect(await box.all('/customers?search=Globex')).toHaveLength(1);
});

test('a buyer is never asked for more than they were shown', async () => {
  const box = await shop();
  const { url } = await box.checkout(WORKSHOP);
  await expect(payerAt(url)('order', { buyer: NEW_BUYER, expected_amount_due: 4999 })).rejects.toMatchObject({
    code: 'price_changed',
  });
  expect(await box.all('/customers?search=Globex')).toEqual([]);
});

test('coming back proves nothing, and never coming back loses nothing', async () => {
  const box = await shop();
  const session = await box.checkout({ customer: 'acme', ...WORKSHOP });
  const page = await placeOrder(session);
  expect(await payerAt(session.url)('get_progress')).toMatchObject({ stage: 'pay' });

  await payTestPage(page);
  await box.advanceTo('2025-04-01T01:00:00Z');
  expect(await box.reread(session)).toMatchObject({ status: 'succeeded' });
});

test('the return address is signed', async () => {
  const box = await shop();
  const session = await box.checkout({
    customer: 'acme',
    ...WORKSHOP,
    success_url: 'https://app.example/done?order=7',
  });
  const ctx = await box.context();
  const onward = async () => new URL(await addressAfter(ctx, await requireSession(ctx, session.id)));
  expect((await onward()).href).toBe(session.url);

  await completeCheckout(session);
  const { searchParams: query } = await onward();
  const signature = query.get('checkout_signature');
  query.delete('checkout_signature');
  query.sort();
  const { secret } = await box.get('/checkout_secret');
  expect(signature).toBe(
    createHmac('sha256', secret).update(`https://app.example/done?${query}`).digest('hex'),
  );
  expect(Object.fromEntries(query)).toMatchObject({
    order: '7',
    checkout_session: session.id,
    checkout_status: 'succeeded',
  });
});

test('rotating the checkout secret replaces it at once', async () => {
  const box = await shop();
  const before = await box.get('/checkout_secret');
  const rotated = await box.post('/checkout_secret/rotate');
  expect(rotated).not.toEqual(before);
  expect(await box.get('/checkout_secret')).toEqual(rotated);
});

test('expiry undoes the order, leaves nothing owed and closes the page', async () => {
  const box = await shop();
  const session = await box.checkout({ customer: 'acme', plan: 'basic', expires_in: 3600 });
  const untouched = await box.checkout({ plan: 'basic', expires_in: 3600 });
  const page = await placeOrder(session);
  await box.advanceTo('2025-04-01T01:00:00Z');
  await payTestPage(page);
  await box.advanceTo('2025-04-02');

  expect(await box.all('/checkout_sessions?status=expired')).toHaveLength(2);
  expect(await box.invoices()).toMatchObject([{ status: 'void' }]);
  expect(await outcomes(box)).toEqual([]);
  await expect(placeOrder(untouched, { buyer: NEW_BUYER })).rejects.toMatchObject({ code: 'link_expired' });
  expect(await completeCheckout(await box.checkout({ customer: 'acme', plan: 'basic' }))).toMatchObject({
    stage: 'succeeded',
  });
});

test('too little leaves the rest due, and too much becomes credit', async () => {
  const box = await shop();
  const session = await box.checkout({ customer: 'acme', ...WORKSHOP, style: 'instructions' });
  const payer = payerAt(session.url);
  async function send(amount) {
    await placeOrder(session);
    await payTestPage((await payer('get_checkout')).presentation.url, 'succeeds', amount);
    return payer('get_progress');
  }
  expect(await send(3000)).toMatchObject({ stage: 'pay', quote: { amount_paid: 3000, amount_due: 2000 } });
  expect(await send(2500)).toMatchObject({ stage: 'succeeded' });
  expect(await box.get('/customers/acme')).toMatchObject({ credit_balance: 500 });
});

test('an authorised payment is captured or released', async () => {
  const box = await shop();
  for (let attempt = 1; attempt <= 2; attempt += 1)
    await completeCheckout(await box.checkout({ customer: 'acme', ...WORKSHOP, capture: false }));
  await box.advanceTo('2025-04-02T02:00:00Z');
  const [kept, released] = await box.all('/payments?status=authorized');

  expect(await box.refusal('POST', `/payments/${kept.id}/capture`, { amount: 5001 })).toMatchObject({
    code: 'amount_exceeds_payment',
  });
  await box.post(`/payments/${kept.id}/capture`);
  await box.post(`/payments/${released.id}/cancel`);
  expect(await box.refusal('POST', `/payments/${released.id}/capture`, {})).toMatchObject({
    code: 'invalid_state',
  });
  await box.advanceTo('2025-04-02T04:00:00Z');
  expect((await box.invoices()).map(({ status }) => status)).toEqual(['paid', 'void']);
});

describe('the hosted invoice page', () => {
  test('mends a failed renewal in one step, and keeps the new card', async () => {
    const box = await shop();
    await box.addCard('succeeds');
    const { id } = await box.subscribe('basic');
    await box.addCard('requires_action');
    await box.advanceTo('2025-05-01');
    const { payment_url } = await box.get(`/subscriptions/${id}`);

    await payTestPage((await payerAt(payment_url)('pay_invoice', { expected_amount_due: 1000 })).url);
    await box.advanceTo('2025-06-01');
    expect(await box.get(`/subscriptions/${id}`)).toMatchObject({ status: 'active' });
    expect((await outcomes(box)).map(([status]) => status)).toEqual([
      'succeeded',
      'failed',
      'succeeded',
      'succeeded',
    ]);
  });

  test('closes its checkout when the invoice is paid some other way', async () => {
    const box = await shop();
    const invoice = await box.issueInvoice(5000);
    const { url } = await payerAt(invoice.payment_url)('pay_invoice', { expected_amount_due: 5000 });
    await box.post('/payments', { invoice: invoice.id, provider: 'manual', amount: 5000 });
    await drainWorker(box);
    await payTestPage(url);
    await box.advanceTo('2025-04-03');
    expect(await outcomes(box)).toEqual([['succeeded', 5000]]);
  });

  test("shows none of the operator's labels, and opens nothing else", async () => {
    const box = await shop();
    const invoice = await box.issueInvoice(5000, { metadata: { risk: 'slow payer' } });
    const payer = payerAt(invoice.payment_url);
    expect(JSON.stringify(await payer('get_invoice'))).not.toContain('slow payer');
    await expect(payer('get_checkout')).rejects.toMatchObject({ code: 'not_found' });
  });
});

test('a pay link sells to each visitor until it is deactivated', async () => {
  const box = await shop();
  const lines = [
    { description: 'Ticket', quantity: 2, unit_amount: '1500' },
    { description: 'Lunch', quantity: 1, unit_amount: '900' },
  ];
  const link = await box.post('/pay_links', { name: 'Conference', currency: 'EUR', lines });
  for (let attempt = 1; attempt <= 2; attempt += 1)
    await completeCheckout(await payerAt(link.url)('open_link'), { buyer: NEW_BUYER });
  expect(await outcomes(box)).toEqual([
    ['succeeded', 3900],
    ['succeeded', 3900],
  ]);

  expect(await box.post(`/pay_links/${link.id}/deactivate`)).toMatchObject({ completed_checkouts: 2 });
  await expect(payerAt(link.url)('open_link')).rejects.toMatchObject({ code: 'link_expired' });
});

test('a publishable key starts only a public plan, at its public price', async () => {
  const box = await shop();
  await box.addPlan('secret', 1, { public: false });
  const browser = new TestEnvironment(
    (await box.post('/api_keys', { name: 'Site', kind: 'publishable' })).token,
  );
  const statusOf = async (path, input) => (await browser.request('POST', path, input)).status;
  expect(await statusOf('/storefront/checkout_sessions', { plan: 'basic' })).toBeLessThan(300);
  expect(await statusOf('/storefront/checkout_sessions', { plan: 'secret' })).toBe(404);
  expect(await statusOf('/storefront/checkout_sessions', { plan: 'basic', customer: 'acme' })).toBe(400);
  expect(await statusOf('/storefront/checkout_sessions', { plan: 'basic', trial_days: 700 })).toBe(400);
  expect(await statusOf('/checkout_sessions', { plan: 'basic' })).toBe(403);
});

test('validating prices a checkout and names its faults, and creates nothing', async () => {
  const box = await shop();
  expect(await box.post('/checkout_sessions/validate', { plan: 'basic' })).toMatchObject({
    provider: 'sandbox',
    quote: { amount_due: 1000 },
  });
  const faults = [
    [{}, 'invalid_request', 'plan'],
    [{ plan: 'basic', ...WORKSHOP }, 'invalid_request', 'amount'],
    [{ amount: 100, currency: 'USD' }, 'invalid_request', 'description'],
    [{ plan: 'missing' }, 'not_found', 'plan'],
    [{ plan: 'basic', provider: 'missing' }, 'invalid_request', 'provider'],
    [{ plan: 'basic', provider: 'stripe' }, 'provider_not_connected', 'provider'],
    [{ plan: 'basic', success_url: 'javascript:void(0)' }, 'invalid_request', 'success_url'],
  ];
  for (const [input, code, param] of faults) {
    expect(await box.refusal('POST', '/checkout_sessions/validate', input)).toMatchObject({ code, param });
  }
  expect(await box.all('/checkout_sessions')).toEqual([]);
  expect(await (await createLive()).refusal('POST', '/checkout_sessions', WORKSHOP)).toMatchObject({
    code: 'provider_not_connected',
  });
});
