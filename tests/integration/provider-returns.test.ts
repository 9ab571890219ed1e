// Refunds and disputes that begin at the provider: each is booked once and in full, whether or not its webhook comes.
import { eq } from 'drizzle-orm';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { checkoutAttempts } from '@/db/schema/checkout';
import { notifications } from '@/db/schema/notifications';
import { payments } from '@/db/schema/payments';
import { recheckJob, startRechecks } from '@/lib/collection/recheck';
import { DAY_MS } from '@/lib/core/time';
import { findRows } from '@/lib/operation/rows';
import { deliverWebhooks, placeOrder } from '../support/checkout';
import { FAKES } from '../support/fakes/outside-providers';
import { createSandbox } from '../support/sandbox';
import { drainWorker } from '../support/worker';

/** A plan of 100.00, paid at a provider's checkout. At Stripe, other money may have `arrived`. */
async function paidAt(slug, arrived?) {
  const fake = await FAKES[slug]();
  onTestFinished(() => fake.stop());
  const box = await createSandbox('2025-04-01');
  await box.post(`/providers/${slug}/connect`, { settings: fake.settings });
  await box.addPlan('basic', 10_000);
  await box.addCustomer({ card: null });
  await placeOrder(await box.post('/checkout_sessions', { customer: 'acme', plan: 'basic' }));
  const ctx = await box.context();
  const [{ providerReference, presentation }] = await findRows(ctx, checkoutAttempts);
  if (arrived) Object.assign(fake.get(providerReference).line_items[0].price_data, arrived);
  await fake.pay({ reference: providerReference, presentation });
  await deliverWebhooks(box, fake);
  const [payment] = await box.all('/payments');

  return {
    ...{ box, fake, ctx, payment },
    reference: payment.provider_reference,
    refresh: () => box.post(`/payments/${payment.id}/refresh`),
    /** The accounts, leaving out the payment's own fee. */
    async books() {
      const rows = await ctx.db.$client`
        select account, sum(amount)::int as balance from journal_lines
        where environment_id = ${ctx.environment.id} group by account`;
      const of = (account) => rows.find((row) => row.account === account)?.balance ?? 0;
      return {
        cash: of('cash') + payment.fee,
        revenue: 0 - of('revenue'),
        losses: of('payment_losses'),
        fees: of('provider_fees') - payment.fee,
      };
    },
  };
}

const books = (cash, revenue, losses = 0, fees = 0) => ({ cash, revenue, losses, fees });

async function daysToRecheck({ ctx }) {
  const [{ nextRecheckAt }] = await findRows(ctx, payments);
  return nextRecheckAt && Math.round((nextRecheckAt.getTime() - Date.now()) / DAY_MS);
}

/** Runs its look-up as when it is this many days old, and answers the days until the next. */
async function recheckAt({ ctx, box, payment }, days) {
  await ctx.db
    .update(payments)
    .set({ startedAt: new Date(Date.now() - days * DAY_MS), nextRecheckAt: new Date(0) })
    .where(eq(payments.id, payment.id));
  await startRechecks(ctx.db);
  await drainWorker(box);
  return daysToRecheck({ ctx });
}

describe('a PayPal claim', () => {
  const dollars = (value) => ({ currency_code: 'USD', value });

  test.each(['before', 'with', 'after'])(
    'is booked once when its refund is seen %s its loss',
    async (when) => {
      const paid = await paidAt('paypal');
      const { fake, reference, refresh } = paid;
      await fake.dispute(reference);
      fake.refund(reference, dollars('40.00'));
      if (when === 'before') await refresh();
      await fake.dispute(reference, 'RESOLVED_BUYER_FAVOUR', { refunded: dollars('40.00') });
      if (when === 'after') {
        const { refunds } = fake.get(reference).purchase_units[0].payments;
        const late = refunds.pop();
        await refresh();
        refunds.push(late);
      }
      await refresh();
      expect(await paid.books()).toEqual(books(6000, 6000));
      const [refund, ...others] = await paid.box.all('/refunds');
      expect(others).toEqual([]);
      expect(await paid.box.all('/disputes')).toMatchObject([
        { status: 'lost', amount: 4000, refund: refund.id },
      ]);

      await fake.dispute(reference);
      await refresh();
      expect(await paid.books()).toEqual(books(6000, 6000));
      await fake.dispute(reference, 'RESOLVED_SELLER_FAVOUR');
      await refresh();
      expect(await refresh()).toMatchObject({ amount_refunded: 0 });
      expect(await paid.books()).toEqual(books(10_000, 6000, -4000));
    },
  );

  test('is other money than the refunds before and after it', async () => {
    const paid = await paidAt('paypal');
    const { fake, reference } = paid;
    fake.refund(reference, dollars('30.00'));
    await fake.dispute(reference, 'RESOLVED_BUYER_FAVOUR', { refunded: dollars('30.00') });
    fake.refund(reference, dollars('30.00'));
    await paid.refresh();
    expect(await paid.books()).toEqual(books(1000, 1000));
  });

  const back = { party: 'SELLER', type: 'CREDIT', reason: 'DISPUTE_SETTLEMENT', amount: dollars('100.00') };

  test.each([
    ['undoes its refund if the money came back', [back], books(10_000, 0, -10_000)],
    ['leaves its refund otherwise', [], books(0, 0)],
  ])('that is withdrawn %s', async (_what, movements, expected) => {
    const paid = await paidAt('paypal');
    const { fake, reference } = paid;
    await fake.dispute(reference);
    fake.refund(reference, dollars('100.00'));
    await paid.refresh();
    await fake.dispute(reference, 'CANCELED_BY_BUYER', { fund_movements: movements });
    await paid.refresh();
    expect(await paid.books()).toEqual(expected);
  });

  test.each([
    ['20.00', '80.00', 8000],
    ['50.00', '50.00', 5000],
  ])('that is won leaves a refund of %s when the other %s is released', async (refunded, released, kept) => {
    const paid = await paidAt('paypal');
    const { fake, reference } = paid;
    await fake.dispute(reference);
    fake.refund(reference, dollars(refunded));
    await paid.refresh();
    const movements = [{ ...back, amount: dollars(released) }];
    await fake.dispute(reference, 'RESOLVED_SELLER_FAVOUR', { fund_movements: movements });
    await paid.refresh();
    expect(await paid.books()).toEqual(books(kept, kept));
    expect(await paid.box.all('/refunds')).toMatchObject([{ status: 'succeeded' }]);
  });

  test.each([
    ['the one refund that equals it', ['30.00', '70.00'], '70.00', 0],
    ['one of two refunds that equal it', ['40.00', '40.00'], '40.00', 2000],
    ['the refunds that add up to it', ['30.00', '40.00'], '70.00', 3000],
    ['no smaller refund', ['20.00'], '70.00', 1000],
  ])('that is lost takes as its money %s', async (_what, refunded, lost, kept) => {
    const paid = await paidAt('paypal');
    const { fake, reference } = paid;
    await fake.dispute(reference);
    for (const value of refunded) fake.refund(reference, dollars(value));
    await paid.refresh();
    await fake.dispute(reference, 'RESOLVED_BUYER_FAVOUR', { refunded: dollars(lost) });
    await paid.refresh();
    expect(await paid.books()).toEqual(books(kept, kept));
  });
});

describe('a payment that arrived in another currency', () => {
  /** 80.00 euros, which a person says were worth the 100.00 dollars. */
  async function verifiedEuros() {
    const paid = await paidAt('stripe', { currency: 'eur', unit_amount: 8000 });
    expect(await paid.refresh()).toMatchObject({ status: 'processing', needs_review: true });
    await paid.box.post(`/payments/${paid.payment.id}/verify`);
    return paid;
  }

  test('has its chargeback booked at the verified rate, and the operator is told', async () => {
    const paid = await verifiedEuros();
    const { box, fake, reference } = paid;
    await fake.dispute(reference, 'lost', [{ fee: 1600 }]);
    await deliverWebhooks(box, fake);
    await drainWorker(box);
    expect(await box.all('/disputes')).toMatchObject([{ currency: 'USD', amount: 10_000, fee: 2000 }]);
    expect(await paid.books()).toEqual(books(-2000, 0, 0, 2000));
    expect(await findRows(paid.ctx, notifications, eq(notifications.topic, 'disputes'))).toMatchObject([
      { text: expect.stringContaining('A dispute over $100.00 was lost') },
    ]);
  });

  test('has its refunds booked once, and together as just what it was worth', async () => {
    const paid = await verifiedEuros();
    paid.fake.refund(paid.reference, 2002);
    expect(await paid.refresh()).toMatchObject({ amount_refunded: 2502 });
    paid.fake.refund(paid.reference, 5998);
    await paid.refresh();
    expect(await paid.refresh()).toMatchObject({ amount_refunded: 10_000 });
    expect(await paid.books()).toEqual(books(0, 0));
  });

  test('gives the rounding to one refund only, though another fails and is sent again', async () => {
    const paid = await verifiedEuros();
    const made = [2002, 5998].map((amount) => paid.fake.refund(paid.reference, amount));
    await paid.refresh();
    for (const { id, amount } of made) {
      paid.fake.failRefund(id);
      await paid.refresh();
      paid.fake.refund(paid.reference, amount);
      await paid.refresh();
      expect(await paid.books()).toEqual(books(0, 0));
    }
  });

  test('is read again until no dispute can come, like any other', async () => {
    expect(await recheckAt(await verifiedEuros(), 182)).toBeNull();
  });

  test('is not refunded from here, which would pay the amount in that currency', async () => {
    const { box, fake, payment } = await verifiedEuros();
    expect(await box.post(`/payments/${payment.id}/refund`, { amount: 5000 })).toMatchObject({
      status: 'failed',
      failure_message: 'This payment arrived in another currency. Refund it at Stripe.',
    });
    expect(fake.all('refund')).toEqual([]);
  });
});

test('a lost Polar dispute and the refund that names it are booked once', async () => {
  const paid = await paidAt('polar');
  const { id } = await paid.fake.dispute(paid.reference, 'lost');
  paid.fake.refund(paid.reference, 10_000, { dispute: { id } });
  await paid.refresh();
  expect(await paid.books()).toEqual(books(0, 0));
});

test("a dispute's fee is booked when it is charged, and when it comes back", async () => {
  const paid = await paidAt('stripe');
  async function decide(status, ...fees) {
    await paid.fake.dispute(paid.reference, status, fees);
    await paid.refresh();
    return paid.books();
  }
  expect(await decide('needs_response', { fee: 1500 })).toEqual(books(8500, 10_000, 0, 1500));
  expect(await decide('under_review', { fee: 1500 }, { fee: 900, currency: 'eur' })).toEqual(
    books(7000, 10_000, 0, 3000),
  );
  expect(await decide('won', { fee: -1500 })).toEqual(books(8500, 10_000, 0, 1500));
  expect(await paid.box.all('/disputes')).toMatchObject([{ fee: 1500 }]);
});

describe('a refund at the provider of more than is left', () => {
  test.each([7000, 10_000])('after %i by hand is a loss, which the operator is told of', async (byHand) => {
    const paid = await paidAt('stripe');
    const { box, fake, payment, refresh } = paid;
    await box.post(`/payments/${payment.id}/refund`, { amount: byHand, by_hand: true });
    const made = fake.refund(paid.reference, 5000);
    await refresh();
    expect(await refresh()).toMatchObject({ amount_refunded: 10_000 });
    const beyond = byHand - 5000;
    expect(await paid.books()).toEqual(books(-beyond, 0, beyond));
    expect(await box.all('/events?type=refund.exceeded_payment')).toMatchObject([
      { data: { amount: 5000, beyond_payment: beyond, origin: 'provider' } },
    ]);

    fake.failRefund(made.id);
    await refresh();
    expect(await paid.books()).toEqual(books(10_000 - byHand, 0));
  });

  test('takes the place of a refund of ours that is then refused', async () => {
    const paid = await paidAt('stripe');
    const { box, fake, payment } = paid;
    fake.down = true;
    await box.post(`/payments/${payment.id}/refund`, { amount: 8000 });
    fake.down = false;
    fake.refund(paid.reference, 6000);
    await paid.refresh();
    expect(await paid.books()).toEqual(books(4000, 8000, 4000));

    await box.advanceTo('2025-04-01T00:01:00Z');
    expect(await box.all('/refunds')).toMatchObject([
      { status: 'failed', amount: 8000 },
      { status: 'succeeded', amount: 6000, beyond_payment: 0 },
    ]);
    expect(await paid.books()).toEqual(books(4000, 4000));
  });

  test('costs the customer none of their credit when the dispute before it is won', async () => {
    const paid = await paidAt('stripe');
    const { box, fake, reference, refresh } = paid;
    await fake.dispute(reference, 'lost');
    await refresh();
    fake.refund(reference, 10_000);
    await refresh();
    expect(await paid.books()).toEqual(books(-10_000, 0, 10_000));

    await box.post('/customers/acme/balance_adjustments', { amount: 500, reason: 'Goodwill' });
    await fake.dispute(reference, 'won');
    await refresh();
    expect(await paid.books()).toEqual(books(0, 0));
    expect(await box.get('/customers/acme')).toMatchObject({ credit_balance: 500 });
  });
});

describe('a payment that succeeded', () => {
  test('is read again at widening gaps, until no dispute can come or is open', async () => {
    const paid = await paidAt('stripe');
    const { box, fake, reference } = paid;
    expect(await daysToRecheck(paid)).toBe(1);
    fake.refund(reference, 2500);
    expect(await recheckAt(paid, 4)).toBe(4);
    expect(await box.all('/refunds')).toMatchObject([{ amount: 2500, origin: 'provider' }]);
    expect(await recheckAt(paid, 62)).toBe(30);
    expect(await recheckAt(paid, 182)).toBeNull();

    await fake.dispute(reference);
    expect(await recheckAt(paid, 182)).toBe(30);
    expect(await recheckAt(paid, 540)).toBeNull();
    expect(await box.all('/disputes')).toMatchObject([{ status: 'open' }]);
  });

  test('is read once in a backlog, however many jobs start', async () => {
    const { box, ctx, fake } = await paidAt('stripe');
    const [first] = await findRows(ctx, payments);
    // More than a batch. They are undecided, so that the books need no entries for them.
    const backlog = Array.from({ length: 21 }, (_, index) => ({
      ...first,
      id: `${first.id}${index}`,
      status: 'processing' as const,
      providerReference: fake.addIntent({ amount: 100, currency: 'usd' }, 'process').id,
      nextRecheckAt: new Date(0),
    }));
    await ctx.db.insert(payments).values(backlog);
    const sent = fake.requests.length;
    const reads = () => fake.requests.slice(sent).map(({ path }) => path);

    // The provider holds back its first answer until a second job has come and gone.
    let resume;
    fake.pause = new Promise((resolve) => (resume = resolve));
    const running = recheckJob.run(ctx, {});
    await vi.waitFor(() => expect(fake.pause).toBeNull(), { timeout: 10_000 });
    await recheckJob.run(ctx, {}).finally(resume);
    const readBySecond = reads();
    await running;
    expect(readBySecond).toEqual([]);

    await drainWorker(box);
    expect(reads()).toHaveLength(21);
    expect(new Set(reads()).size).toBe(21);
  });

  test('is tried again if its provider is away for the last look-up', async () => {
    const paid = await paidAt('paypal');
    paid.fake.down = true;
    expect(await recheckAt(paid, 182)).toBe(30);
  });

  test('is not read by an advance of the clock, nor where there is nothing to list', async () => {
    const paid = await paidAt('vonpay');
    const sent = paid.fake.requests.length;
    await paid.box.advanceTo('2025-04-20');
    expect(await daysToRecheck(paid)).toBe(1);
    expect(await recheckAt(paid, 1)).toBeNull();
    expect(paid.fake.requests).toHaveLength(sent);
  });

  test('is never read again at the sandbox provider, or when it came by hand', async () => {
    const box = await createSandbox('2025-04-01');
    await box.addCustomer();
    await box.issueInvoice(1000, { collection: 'automatic' });
    await box.post('/payments', {
      invoice: (await box.issueInvoice(1000)).id,
      provider: 'manual',
      amount: 1000,
    });
    const unwatched = { status: 'succeeded', nextRecheckAt: null };
    expect(await findRows(await box.context(), payments)).toMatchObject([unwatched, unwatched]);
  });
});
