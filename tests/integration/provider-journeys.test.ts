// The engine and each outside adapter together, against that provider's fake.
import { eq, isNotNull } from 'drizzle-orm';
import { expect, onTestFinished, test } from 'vitest';
import { checkoutAttempts } from '@/db/schema/checkout';
import { emails } from '@/db/schema/mail';
import { payments } from '@/db/schema/payments';
import { findRows } from '@/lib/operation/rows';
import { deliverWebhooks, payerAt, placeOrder } from '../support/checkout';
import { FAKES } from '../support/fakes/outside-providers';
import { createSandbox } from '../support/sandbox';
import { drainWorker } from '../support/worker';

const SAVES_NO_METHOD = ['paddle', 'billium', 'vonpay'];

async function orderedAt(slug, customer?) {
  const fake = await FAKES[slug]();
  onTestFinished(() => fake.stop());
  const box = await createSandbox('2025-04-01');
  await box.post(`/providers/${slug}/connect`, { settings: fake.settings });
  await box.addPlan('basic', 10_000);
  await box.addCustomer({ card: null, ...customer });
  const session = await box.post('/checkout_sessions', { customer: 'acme', plan: 'basic' });
  await placeOrder(session);

  /** The newest checkout at the provider. */
  async function checkout() {
    const { providerReference: reference, presentation } = (
      await findRows(await box.context(), checkoutAttempts)
    ).at(-1);
    return { reference, presentation };
  }
  return { box, fake, checkout };
}

test.each(Object.keys(FAKES))('%s sells a plan and renews it, by a charge or by a pay link', async (slug) => {
  const { box, fake, checkout } = await orderedAt(slug, { phone: '+96550000000' });
  await fake.pay(await checkout());
  await deliverWebhooks(box, fake, { duplicate: true, reorder: true });
  expect(await box.all('/subscriptions')).toMatchObject([{ status: 'active' }]);

  await box.advanceTo('2025-05-01T01:00:00Z');
  if (SAVES_NO_METHOD.includes(slug)) {
    expect(await box.all('/subscriptions')).toMatchObject([{ status: 'active', collection: 'invoice' }]);
    await payerAt((await box.invoices())[1].payment_url)('pay_invoice', { expected_amount_due: 10_000 });
    await fake.pay(await checkout());
  }
  await deliverWebhooks(box, fake);
  expect((await box.invoices()).map(({ status, amount_paid }) => [status, amount_paid])).toEqual([
    ['paid', 10_000],
    ['paid', 10_000],
  ]);
  expect(await box.get('/customers/acme')).toMatchObject({ credit_balance: 0 });
});

test("a merchant of record's tax and invoice are recorded, and ours is never added", async () => {
  const { box, fake, checkout } = await orderedAt('paddle', { taxes: [{ name: 'VAT', percent: '19' }] });
  await fake.pay(await checkout());
  await deliverWebhooks(box, fake);
  expect(await box.all('/payments')).toMatchObject([
    { amount: 10_000, merchant_of_record: { collected: 12_000, tax: 2000 } },
  ]);

  await box.advanceTo('2025-05-01');
  expect(await box.invoices()).toMatchObject([
    { tax: 0, merchant_of_record: { name: 'Paddle', invoice_number: expect.any(String) } },
    { tax: 0, total: 10_000 },
  ]);

  // The renewal is asked for with no invoice of ours, since Paddle will send its own.
  await drainWorker(box);
  const [email, ...others] = (await box.all('/emails')).filter(({ kind }) => kind !== 'notification');
  expect(others).toEqual([]);
  const sent = await box.get(`/emails/${email.id}`);
  expect(sent.body.text).toContain('Paddle takes the payment');
  expect(JSON.stringify(sent)).not.toContain('INV-');
  expect(await findRows(await box.context(), emails, isNotNull(emails.attachment))).toEqual([]);
});

test('an underpayment in a coin waits for a person to say what it was worth', async () => {
  const { box, fake, checkout } = await orderedAt('billium');
  fake.receive((await checkout()).reference, 'UNDERPAID', '0.001', 'BTC');
  await deliverWebhooks(box, fake, { duplicate: true });
  const [payment, ...others] = await box.all('/payments');
  expect([payment.status, payment.needs_review, others]).toEqual(['processing', true, []]);

  await box.post(`/payments/${payment.id}/verify`, { amount: 6000 });
  await box.advanceTo('2025-04-01T03:00:00Z');
  expect(await box.invoices()).toMatchObject([{ status: 'open', amount_paid: 6000, amount_due: 4000 }]);
  expect(await box.all('/payments')).toHaveLength(1);
});

test('a lost reply that the provider can no longer recognise is put to the operator, not sent again', async () => {
  const { box, fake, checkout } = await orderedAt('tap', { phone: '+96550000000' });
  await fake.pay(await checkout());
  await deliverWebhooks(box, fake);
  fake.down = true;
  await box.advanceTo('2025-05-01');
  const [{ id }] = await box.all('/payments?status=processing');
  await (
    await box.context()
  ).db
    .update(payments)
    .set({ startedAt: new Date('2020-01-01') })
    .where(eq(payments.id, id));

  fake.down = false;
  await box.advanceTo('2025-05-01T00:05:00Z');
  expect(await box.get(`/payments/${id}`)).toMatchObject({ status: 'processing', needs_review: true });
  expect(await box.all('/subscriptions')).toMatchObject([{ status: 'active' }]);

  await box.post(`/payments/${id}/reject`);
  await box.post(`/invoices/${(await box.invoices())[1].id}/charge`);
  expect((await box.all('/payments')).map(({ status }) => status)).toEqual([
    'succeeded',
    'failed',
    'succeeded',
  ]);
});
