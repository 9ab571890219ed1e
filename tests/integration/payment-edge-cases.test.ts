// What happens while a provider is away, and when money goes back in more than one way.
import { describe, expect, onTestFinished, test } from 'vitest';
import { getDatabase } from '@/db/client';
import { checkoutAttempts } from '@/db/schema/checkout';
import { findRows } from '@/lib/operation/rows';
import { deliverWebhooks, placeOrder } from '../support/checkout';
import { sandboxWithStripe } from '../support/connected-stripe';
import { FAKES } from '../support/fakes/outside-providers';
import { createSandbox } from '../support/sandbox';

const outcomes = async (box) => (await box.all('/payments')).map(({ status, amount }) => [status, amount]);
const wire = (box, invoice, amount) => box.post('/payments', { invoice, provider: 'manual', amount });
const disconnect = (box) => box.post('/providers/stripe/disconnect', { force: true });

async function balancesOf(box, ...accounts) {
  const { environment } = await box.context();
  const rows = await getDatabase().$client`
    select account, sum(amount)::int as balance from journal_lines
    where environment_id = ${environment.id} group by account`;
  return accounts.map((account) => rows.find((row) => row.account === account)?.balance ?? 0);
}

async function paidSubscription() {
  const stripe = await sandboxWithStripe();
  const method = await stripe.saveCard();
  const subscription = await stripe.box.subscribe('basic');
  await stripe.deliver();
  const [payment] = await stripe.box.all('/payments');
  return { ...stripe, method, subscription, payment, intent: payment.provider_reference };
}

/** 1 May: the renewal's charge never reached Stripe, which is still down. */
async function stuckRenewal() {
  const stripe = await paidSubscription();
  stripe.fake.down = true;
  await stripe.box.advanceTo('2025-05-01');
  const [stuck] = await stripe.box.all('/payments?status=processing');
  return { ...stripe, stuck };
}

/** A refund of 40.00 never reached Stripe, which is still down. */
async function stuckRefund() {
  const stripe = await paidSubscription();
  stripe.fake.down = true;
  const refund = await stripe.box.post(`/payments/${stripe.payment.id}/refund`, { amount: 4000 });
  return { ...stripe, refund };
}

describe('a charge that never reached its provider', () => {
  test.each([
    ['paid by transfer', (box, invoice) => wire(box, invoice, 10_000)],
    ['credited', (box, invoice) => box.post('/credit_notes', { invoice, reason: 'goodwill' })],
  ])('is not sent once its invoice is %s', async (_how, settle) => {
    const { box, fake, stuck } = await stuckRenewal();
    await settle(box, stuck.invoice);
    fake.down = false;
    await box.advanceTo('2025-05-02');
    expect(fake.countPayments()).toBe(1);
    expect(await box.get(`/payments/${stuck.id}`)).toMatchObject({
      status: 'failed',
      failure_code: 'not_sent',
    });
    expect(await box.get('/customers/acme')).toMatchObject({ credit_balance: 0 });
  });

  test('gives way to a charge of what is still due, and counts as no miss', async () => {
    const { box, fake, stuck } = await stuckRenewal();
    await wire(box, stuck.invoice, 3000);
    fake.down = false;
    await box.advanceTo('2025-05-01T01:00:00Z');
    expect((await outcomes(box)).slice(1)).toEqual([
      ['failed', 10_000],
      ['succeeded', 3000],
      ['succeeded', 7000],
    ]);
    const types = (await box.all('/events')).map(({ type }) => type);
    expect(types).not.toContain('invoice.payment_failed');
  });

  test('is not sent to a method that has been removed', async () => {
    const { box, fake, method } = await stuckRenewal();
    await box.delete(`/customers/acme/payment_methods/${method.id}`);
    await box.addCard('succeeds');
    fake.down = false;
    await box.advanceTo('2025-05-01T01:00:00Z');
    expect(fake.countPayments()).toBe(1);
    expect((await box.all('/payments')).slice(1)).toMatchObject([
      { status: 'failed', provider: 'stripe' },
      { status: 'succeeded', provider: 'sandbox', amount: 10_000 },
    ]);
  });

  test.each(['paypal', 'tap'])('is not made by the look-up at %s, which sends it again', async (slug) => {
    const fake = await FAKES[slug]();
    onTestFinished(() => fake.stop());
    const box = await createSandbox('2025-04-01');
    await box.post(`/providers/${slug}/connect`, { settings: fake.settings });
    await box.addPlan('basic', 10_000);
    await box.addCustomer({ card: null, phone: '+96550000000' });
    await placeOrder(
      await box.post('/checkout_sessions', { customer: 'acme', plan: 'basic', provider: slug }),
    );
    const [{ providerReference: reference, presentation }] = await findRows(
      await box.context(),
      checkoutAttempts,
    );
    await fake.pay({ reference, presentation });
    await deliverWebhooks(box, fake);

    fake.down = true;
    await box.advanceTo('2025-05-01');
    const [stuck] = await box.all('/payments?status=processing');
    await wire(box, stuck.invoice, 10_000);
    fake.down = false;
    await box.advanceTo('2025-05-01T01:00:00Z');
    expect(await box.get(`/payments/${stuck.id}`)).toMatchObject({
      status: 'processing',
      needs_review: true,
    });
    expect(await box.get('/customers/acme')).toMatchObject({ credit_balance: 0 });
  });
});

describe('a lost dispute', () => {
  async function decide({ fake, intent, deliver }, status) {
    await fake.dispute(intent, status);
    await deliver({ duplicate: true });
  }

  test.each([4000, 10_000])('after a refund of %i is booked whole, and so is its win', async (amount) => {
    const stripe = await paidSubscription();
    const { box, payment } = stripe;
    await box.post(`/payments/${payment.id}/refund`, { amount });
    const kept = 10_000 - payment.fee - amount;

    await decide(stripe, 'lost');
    expect(await balancesOf(box, 'cash', 'payment_losses')).toEqual([kept - 10_000, amount]);
    expect((await box.post('/books/verify')).problems).toEqual([]);

    await decide(stripe, 'won');
    // The credit note for the part that counted as a refund stands.
    expect(await balancesOf(box, 'cash', 'payment_losses')).toEqual([kept, amount - 10_000]);
  });

  test.each(['while under way', 'after succeeding'])(
    'takes the place of a refund that fails %s',
    async (when) => {
      const stripe = await paidSubscription();
      const { box, fake, deliver, payment, intent } = stripe;
      const refund = fake.refund(intent, 4000, {
        status: when === 'while under way' ? 'pending' : 'succeeded',
      });
      await decide(stripe, 'lost');
      fake.failRefund(refund.id);
      await deliver();
      expect(await balancesOf(box, 'cash', 'payment_losses', 'revenue')).toEqual([0 - payment.fee, 0, 0]);
      expect(await box.get(`/payments/${payment.id}`)).toMatchObject({ amount_refunded: 10_000 });
      expect(await box.get('/customers/acme')).toMatchObject({ credit_balance: 0 });

      await decide(stripe, 'won');
      expect(await balancesOf(box, 'cash')).toEqual([10_000 - payment.fee]);
    },
  );
});

describe('cancelling stops the retries', () => {
  const cancelNow = (box, { id }) => box.post(`/subscriptions/${id}/cancel`, { timing: 'now' });

  test.each(['renewal', 'retry'])('of a %s that fails afterwards', async (attempt) => {
    const { box, fake, subscription } = await paidSubscription();
    if (attempt === 'retry') {
      fake.declineNextCharge();
      await box.advanceTo('2025-05-01');
    }
    fake.down = true;
    await box.advanceTo(attempt === 'retry' ? '2025-05-02' : '2025-05-01');
    await cancelNow(box, subscription);
    fake.down = false;
    fake.declineNextCharge();
    await box.advanceTo('2025-06-01');
    expect(fake.countPayments()).toBe(1);
    expect((await box.invoices())[1]).toMatchObject({ status: 'open', next_collection_at: null });
  });

  test('even if a charge by hand is declined', async () => {
    const { box, fake, subscription } = await paidSubscription();
    fake.declineNextCharge();
    await box.advanceTo('2025-05-01');
    await cancelNow(box, subscription);
    fake.declineNextCharge();
    await box.refusal('POST', `/invoices/${(await box.invoices())[1].id}/charge`, {});
    await box.advanceTo('2025-06-01');
    expect(fake.countPayments()).toBe(1);
  });

  test('but not those of the closing invoice', async () => {
    const { box, fake, saveCard } = await sandboxWithStripe();
    await saveCard();
    await box.addFeature('calls', 'metered');
    const price = { model: 'per_unit', unit_amount: '100' };
    await box.addPlan('metered', 0, { items: [{ feature: 'calls', overage: 'charge', price }] });
    const subscription = await box.subscribe('metered');
    await box.post('/track', { customer: 'acme', feature: 'calls', value: 7 });
    fake.declineNextCharge();
    await cancelNow(box, subscription);
    await box.advanceTo('2025-04-02');
    expect(await outcomes(box)).toEqual([
      ['failed', 700],
      ['succeeded', 700],
    ]);
  });
});

describe('a provider that cannot be asked', () => {
  test('leaves a payment to a person once it is disconnected', async () => {
    const { box, stuck } = await stuckRenewal();
    await disconnect(box);
    await box.advanceTo('2025-05-01T01:00:00Z');
    expect(await box.post(`/payments/${stuck.id}/reject`)).toMatchObject({ status: 'failed' });
    expect(await box.post(`/invoices/${stuck.invoice}/void`)).toMatchObject({ status: 'void' });
  });

  test('leaves an authorisation to a person too', async () => {
    const { box, payAtStripe, deliver } = await sandboxWithStripe();
    await payAtStripe({ amount: 5000, currency: 'USD', description: 'Deposit', capture: false });
    await deliver();
    const [{ id, status }] = await box.all('/payments');
    expect(status).toBe('authorized');
    await disconnect(box);
    await box.advanceTo('2025-04-01T01:00:00Z');
    expect(await box.post(`/payments/${id}/reject`)).toMatchObject({ status: 'failed' });
  });

  test('leaves a payment to a person after three days of silence, and is then asked daily', async () => {
    const { box, fake, stuck } = await stuckRenewal();
    fake.down = false;
    const { isAuthorized } = fake.protocol;
    fake.protocol.isAuthorized = () => false;
    const read = () => box.get(`/payments/${stuck.id}`);
    await box.advanceTo('2025-05-03T23:00:00Z');
    expect(await read()).toMatchObject({ needs_review: false });
    await box.advanceTo('2025-05-04T03:00:00Z');
    expect(await read()).toMatchObject({ needs_review: true });

    fake.protocol.isAuthorized = isAuthorized;
    await box.advanceTo('2025-05-04T20:00:00Z');
    expect(await read()).toMatchObject({ status: 'processing' });
    await box.advanceTo('2025-05-05T03:00:00Z');
    expect(await read()).toMatchObject({ status: 'succeeded', needs_review: false });
  });

  test('leaves a refund to a person after three days of silence', async () => {
    const { box, fake, refund } = await stuckRefund();
    fake.down = false;
    fake.protocol.isAuthorized = () => false;
    await box.advanceTo('2025-04-03T23:00:00Z');
    expect(await box.refusal('POST', `/refunds/${refund.id}/verify`, {})).toMatchObject({
      code: 'invalid_state',
    });
    await box.advanceTo('2025-04-04T03:00:00Z');
    expect(await box.all('/refunds')).toMatchObject([{ needs_review: true }]);
    const todo = async () => (await box.get('/todos')).data.find(({ key }) => key === 'refunds_to_review');
    expect(await todo()).toMatchObject({ count: 1, path: '/payments/refunds?needs_review=true' });
    expect(await box.post(`/refunds/${refund.id}/verify`)).toMatchObject({
      status: 'succeeded',
      needs_review: false,
    });
    expect(await box.all('/credit_notes')).toMatchObject([{ total: 4000 }]);
    expect(await todo()).toBeUndefined();
  });

  test('is believed over a person who rejected a refund that it had made', async () => {
    const { box, fake, payment, intent, refund } = await stuckRefund();
    fake.refund(intent, 4000, { metadata: { billwright_refund: refund.id } });
    await disconnect(box);
    await box.advanceTo('2025-04-01T01:00:00Z');
    expect(await box.post(`/refunds/${refund.id}/reject`)).toMatchObject({ status: 'failed' });
    expect(await box.all('/credit_notes')).toEqual([]);

    fake.down = false;
    await box.post('/providers/stripe/connect', { settings: fake.settings });
    for (let reading = 1; reading <= 2; reading += 1)
      expect(await box.post(`/payments/${payment.id}/refresh`)).toMatchObject({ amount_refunded: 4000 });
  });
});

describe('a request that stalls past its lease', () => {
  /** Sends it twice under one key. The customer's lock holds the first up until the second has taken the key over. */
  async function sendOverlapping(box, path, body) {
    const sql = getDatabase().$client;
    const { environment } = await box.context();
    const send = () => box.request('POST', path, body, { 'idempotency-key': 'once' });
    const replies = [];
    await sql.begin(async (holder) => {
      await holder`select from customers where environment_id = ${environment.id} for update`;
      const [{ pid }] = await holder`select pg_backend_pid() as pid`;
      // The second waits behind the first.
      const waiting = () => sql`
        with first as (select pid from pg_stat_activity where ${pid} = any(pg_blocking_pids(pid)))
        select from pg_stat_activity
        where pid in (select pid from first) or pg_blocking_pids(pid) && array(select pid from first)`;
      replies.push(send());
      await expect.poll(waiting).toHaveLength(1);
      replies.push(send());
      // The first keeps renewing its lease, so it is ended until the second has got through.
      async function endLease() {
        await sql`update idempotency_keys set leased_until = null where environment_id = ${environment.id}`;
        return waiting();
      }
      await expect.poll(endLease).toHaveLength(2);
    });
    return Promise.all(replies);
  }

  test.each([{ amount: 4000 }, {}])('refunds %o once, and both get that answer', async (body) => {
    const { box, fake, payment } = await paidSubscription();
    const replies = await sendOverlapping(box, `/payments/${payment.id}/refund`, body);
    const [refund, ...others] = await box.all('/refunds');
    expect(others).toEqual([]);
    expect(replies.map((reply) => reply.body.id)).toEqual([refund.id, refund.id]);
    expect(new Set(fake.all('refund').map(({ metadata }) => metadata.billwright_refund)).size).toBe(1);
  });

  test('sends no charge that was rolled back', async () => {
    const { box, fake, saveCard } = await sandboxWithStripe();
    await saveCard();
    await box.addFeature('calls', 'metered');
    const pack = { key: 'small', name: 'Small', feature: 'calls', value: 10, currency: 'USD', amount: 500 };
    await box.post('/credit_packs', pack);
    const replies = await sendOverlapping(box, '/credit_packs/small/purchase', { customer: 'acme' });
    expect(replies.map(({ status }) => status < 300)).toEqual([true, true]);
    expect(await outcomes(box)).toEqual([['succeeded', 500]]);
    expect(fake.countPayments()).toBe(1);
  });
});

describe('a payment that includes carried amounts', () => {
  /** 0.10 and 0.20 were too small to charge, and are paid with an invoice of 10.00. */
  async function paidWithCarried() {
    const stripe = await sandboxWithStripe();
    await stripe.saveCard();
    for (const amount of [10, 20, 1000]) await stripe.box.issueInvoice(amount, { collection: 'automatic' });
    const [payment] = await stripe.box.all('/payments');
    expect(payment.amount).toBe(1030);
    return { ...stripe, payment };
  }
  const refunded = async (box) => (await box.invoices()).map((invoice) => invoice.amount_refunded);

  test('is refunded in full, with a credit note on each invoice that it paid', async () => {
    const { box, payment } = await paidWithCarried();
    expect(await box.post(`/payments/${payment.id}/refund`)).toMatchObject({
      status: 'succeeded',
      amount: 1030,
    });
    expect(await refunded(box)).toEqual([10, 20, 1000]);
    expect(await balancesOf(box, 'revenue', 'payment_losses')).toEqual([0, 0]);
  });

  test('is refunded in parts, its own invoice first', async () => {
    const { box, payment } = await paidWithCarried();
    await box.post(`/payments/${payment.id}/refund`, { amount: 1005 });
    expect(await refunded(box)).toEqual([0, 5, 1000]);
    await box.post(`/payments/${payment.id}/refund`);
    expect(await refunded(box)).toEqual([10, 20, 1000]);
  });

  test('never gives a carried amount back twice', async () => {
    const { box, fake, payment } = await paidWithCarried();
    const [first, second] = await box.invoices();
    await box.post('/credit_notes', { invoice: first.id, reason: 'goodwill' });
    const tooMuch = { code: 'amount_exceeds_invoice' };
    expect(await box.refusal('POST', `/payments/${payment.id}/refund`, {})).toMatchObject(tooMuch);

    fake.down = true;
    await box.post(`/payments/${payment.id}/refund`, { amount: 1020 });
    const credit = { invoice: second.id, reason: 'goodwill' };
    expect(await box.refusal('POST', '/credit_notes', credit)).toMatchObject(tooMuch);
    fake.down = false;
    await box.advanceTo('2025-04-01T01:00:00Z');
    expect(await refunded(box)).toEqual([0, 20, 1000]);
  });

  test('is no loss when it is refunded at the provider', async () => {
    const { box, fake, deliver, payment } = await paidWithCarried();
    fake.refund(payment.provider_reference, 1030);
    await deliver();
    expect(await balancesOf(box, 'revenue', 'payment_losses')).toEqual([0, 0]);
  });
});
