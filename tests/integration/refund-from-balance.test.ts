// Credit that a payment bought can be paid back through it, once, and only while it is unspent.
import { describe, expect, it } from 'vitest';
import { inTransaction } from '@/lib/operation/context';
import { beginRefundOfCredit } from '@/lib/payments/begin-refund';
import { lockPayment } from '@/lib/payments/find';
import { settleRefund } from '@/lib/payments/send-refund';
import { concurrently } from '../support/api-client';
import { sandboxWithStripe } from '../support/connected-stripe';
import { createSandbox } from '../support/sandbox';
import { sandboxWithPlans } from '../support/subscriptions';

const actionsOn = (box, { id }) => ({
  payBack: (body?) => box.post(`/payments/${id}/refund`, { from_balance: true, ...body }),
  refusal: (body?) => box.refusal('POST', `/payments/${id}/refund`, { from_balance: true, ...body }),
  offered: async () => (await box.get(`/payments/${id}/refundable_credit`)).amount,
  balance: async () => (await box.get('/customers/acme')).credit_balance,
  give: (amount) =>
    box.post('/customers/acme/balance_adjustments', { amount, currency: 'USD', reason: 'Sorry' }),
});

/** 20.00 a month, cancelled with 24 of 30 days left: 16.00 of credit before tax. */
async function cancelled(customer?) {
  const box = await sandboxWithPlans(customer);
  const { id } = await box.subscribe('pro');
  await box.advanceTo('2025-04-07');
  await box.post(`/subscriptions/${id}/cancel`, { timing: 'now', prorate: true });
  const [payment] = await box.all('/payments');
  return { box, payment, ...actionsOn(box, payment) };
}

describe('a refund from the balance', () => {
  it('pays the credit back with its tax, and issues no second credit note', async () => {
    const { box, payment, payBack, offered, balance } = await cancelled({
      taxes: [{ name: 'VAT', percent: '20' }],
    });
    expect(await offered()).toBe(1920);
    expect(await payBack({ amount: 920 })).toMatchObject({ status: 'succeeded', credit_note: null });
    expect(await payBack()).toMatchObject({ amount: 1000 });
    expect([await balance(), await offered()]).toEqual([0, 0]);
    expect(await box.all('/credit_notes')).toMatchObject([{ total: 1920, tax: 320 }]);

    await box.post(`/payments/${payment.id}/refund`);
    expect(await box.all('/credit_notes')).toMatchObject([{ tax: 320 }, { total: 480, tax: 80 }]);
    expect(await box.get(`/payments/${payment.id}`)).toMatchObject({ amount_refunded: 2400 });
  });

  it('must be asked for', async () => {
    const { box, payment, refusal, balance } = await cancelled();
    expect(await refusal({ amount: 1600, from_balance: undefined })).toMatchObject({
      code: 'amount_exceeds_invoice',
    });
    await box.post(`/payments/${payment.id}/refund`, { amount: 400 });
    expect(await balance()).toBe(1600);
  });

  it('never pays out credit that was given', async () => {
    const { give, refusal, payBack, balance } = await cancelled();
    await give(5000);
    expect(await refusal({ amount: 1601 })).toMatchObject({
      code: 'amount_exceeds_payment',
      message: '$16.00 of the credit that this payment bought is left to refund.',
    });
    await payBack();
    expect(await refusal()).toMatchObject({ code: 'amount_exceeds_payment' });
    expect(await balance()).toBe(5000);
  });

  it('is refused for credit that was spent, even after other credit has come', async () => {
    const { box, give, refusal, offered } = await cancelled();
    await give(100);
    await box.issueInvoice(1100);
    expect(await refusal({ amount: 601 })).toMatchObject({ code: 'amount_exceeds_balance' });
    await give(5000);
    expect(await offered()).toBe(600);
    expect(await refusal({ amount: 601 })).toMatchObject({ code: 'amount_exceeds_balance' });
  });

  it('is possible again once the invoice that spent the credit is void or credited', async () => {
    const { box, offered } = await cancelled();
    const voided = await box.issueInvoice(5000, { collection: 'invoice' });
    expect(await offered()).toBe(0);
    await box.post(`/invoices/${voided.id}/void`);
    expect(await offered()).toBe(1600);
    const credited = await box.issueInvoice(1000);
    await box.post('/credit_notes', { invoice: credited.id, amount: 700, reason: 'billing_error' });
    expect(await offered()).toBe(1300);
  });

  it('is made once of several that race', async () => {
    const { box, payment, give, balance } = await cancelled();
    await give(5000);
    const replies = await concurrently(4, () =>
      box.request('POST', `/payments/${payment.id}/refund`, { amount: 1000, from_balance: true }),
    );
    expect(replies.filter(({ status }) => status < 300)).toHaveLength(1);
    expect(await balance()).toBe(5600);
  });

  it('holds the credit while it is under way, and returns it if it fails', async () => {
    const { box, payment, offered, balance } = await cancelled();
    const ctx = await box.context();
    const refund = await inTransaction(ctx, async (tx) =>
      beginRefundOfCredit(tx, await lockPayment(tx, payment.id), { amount: 1000 }),
    );
    expect([await balance(), await offered()]).toEqual([600, 600]);
    await inTransaction(ctx, (tx) =>
      settleRefund(tx, refund, { status: 'failed', reference: null, amount: 1000 }),
    );
    expect([await balance(), await offered()]).toEqual([1600, 1600]);
  });

  it('can be sent again after the bank has returned it', async () => {
    const { box, fake, deliver, saveCard } = await sandboxWithStripe();
    await saveCard();
    await box.subscribe('basic');
    const [payment] = await box.all('/payments');
    const { payBack, offered, balance, give } = actionsOn(box, payment);
    await box.post('/credit_notes', { invoice: payment.invoice, amount: 4000, reason: 'goodwill' });
    await give(9000);
    await payBack();
    fake.failRefund(fake.all('refund')[0].id);
    await deliver();
    expect([await balance(), await offered()]).toEqual([13_000, 4000]);
    await payBack();
    expect([await balance(), await offered()]).toEqual([9000, 0]);
  });

  it("shares an invoice's credit among its payments, each up to what it paid", async () => {
    const box = await createSandbox();
    await box.addCustomer({ card: null });
    const { id: invoice } = await box.issueInvoice(1000);
    const pay = async (amount) =>
      actionsOn(
        box,
        await box.post('/payments', { invoice, provider: 'manual', amount, confirm_overpayment: true }),
      );
    const [first, second] = [await pay(300), await pay(750)];
    await box.post('/credit_notes', { invoice, amount: 500, reason: 'goodwill' });
    expect([await first.offered(), await second.offered()]).toEqual([300, 550]);
    await first.payBack();
    await first.give(5000);
    expect(await second.payBack()).toMatchObject({ amount: 250 });
  });
});
