import { expect, test } from 'vitest';
import { LANGUAGES } from '@/lib/core/i18n';
import { settlePayment } from '@/lib/collection/outcome';
import { announceTransfer } from '@/lib/collection/transfers';
import { lockInvoice } from '@/lib/invoices/find';
import { finalizeDraft } from '@/lib/invoices/drafts';
import { EMAIL_KEYS } from '@/lib/notifications/emails/kinds';
import { writerFor } from '@/lib/notifications/emails/compose';
import { sampleEmail } from '@/lib/notifications/emails/samples';
import { savePaymentMethod } from '@/lib/payments/methods';
import { inTransaction } from '@/lib/operation/context';
import { openPayment } from '@/lib/payments/record';
import { pdfText } from '../support/pdf';
import { sandboxWithPlans } from '../support/subscriptions';
import { drainWorker } from '../support/worker';

/** Answers the customer's e-mails since it was last asked. */
function mailbox(box) {
  let seen = 0;
  const fresh = async () => {
    await drainWorker(box);
    const all = (await box.all('/emails')).filter(({ kind }) => kind !== 'notification');
    const unseen = all.slice(seen);
    seen = all.length;
    return unseen;
  };
  return {
    kinds: async () => (await fresh()).map(({ kind }) => kind),
    texts: async () =>
      Promise.all((await fresh()).map(async ({ id }) => (await box.get(`/emails/${id}`)).body.text)),
  };
}

test('a subscription is paid, changed, fails at renewal, is suspended, recovers and is cancelled', async () => {
  const box = await sandboxWithPlans();
  const mail = mailbox(box);
  const { id } = await box.subscribe('basic');
  expect(await mail.kinds()).toEqual(['receipt']);
  await box.advanceTo('2025-04-16');
  await box.post(`/subscriptions/${id}/change`, { plan: 'pro' });
  expect((await mail.kinds()).sort()).toEqual(['plan_changed', 'receipt']);

  await box.addCard('declines');
  await box.advanceTo('2025-05-01');
  const [failed] = await mail.texts();
  expect(failed).toContain('We could not charge $20.00');
  expect(failed).toContain('we will try again on May 2, 2025');
  expect(failed).toContain((await box.invoices()).at(-1).payment_url);
  await box.advanceTo('2025-05-15');
  expect(await mail.kinds()).toEqual([...Array(4).fill('payment_failed'), 'suspended']);

  await box.addCard('succeeds');
  expect(await mail.kinds()).toEqual(['receipt']);
  await box.post(`/subscriptions/${id}/cancel`);
  expect(await mail.texts()).toEqual([expect.stringContaining('Your subscription ends on Jun 1, 2025')]);
  await box.advanceTo('2025-06-01');
  expect(await mail.texts()).toEqual([expect.stringContaining('pro ended on Jun 1, 2025')]);
});

test('a trial and a yearly renewal are announced beforehand, with their price', async () => {
  const box = await sandboxWithPlans();
  const mail = mailbox(box);
  await box.subscribe('yearly', { trial_days: 14 });
  await box.advanceTo('2025-04-14');
  expect(await mail.texts()).toEqual([expect.stringMatching(/ends on Apr 15, 2025[^]*\$120\.00 a year/)]);
  await box.advanceTo('2026-04-14');
  expect(await mail.kinds()).toEqual(['receipt', 'renewal_coming']);
});

test('a charge that needs the bank asks for it, and one with nothing to charge sends a link', async () => {
  const box = await sandboxWithPlans({ card: null });
  const mail = mailbox(box);
  const invoice = await box.issueInvoice(1000, { collection: 'automatic' });
  expect(await mail.kinds()).toEqual(['payment_link']);
  await box.post(`/invoices/${invoice.id}/void`);
  await box.addCard('requires_action');
  await box.issueInvoice(1000, { collection: 'automatic' });
  expect(await mail.kinds()).toEqual(['action_required']);
});

test('a subscription that was never paid for lapses without a word of cancelling', async () => {
  const box = await sandboxWithPlans({ card: null });
  const { id } = await box.subscribe('basic');
  await box.advanceTo('2025-04-03');
  expect((await box.get(`/subscriptions/${id}`)).status).toBe('canceled');
  expect(await mailbox(box).kinds()).toEqual([]);
});

test('an invoice is issued, reminded of, and paid by a transfer whose instructions were sent', async () => {
  const box = await sandboxWithPlans();
  const mail = mailbox(box);
  const [seller] = await box.all('/sellers');
  await box.patch(`/sellers/${seller.id}`, { bank_details: { interac_email: 'pay@example.com' } });
  const invoice = await box.issueInvoice(30_000, { currency: 'CAD', payment_terms_days: 10 });
  await box.advanceTo('2025-04-12');
  expect(await mail.kinds()).toEqual(['invoice_issued', 'overdue_reminder', 'overdue_reminder']);

  await inTransaction(await box.context(), async (tx) =>
    announceTransfer(tx, await lockInvoice(tx, invoice.id), 'interac'),
  );
  const [instructions] = await mail.texts();
  expect(instructions).toContain('Please transfer CA$300.00');
  expect(instructions).toContain(invoice.security_answer);
  expect(instructions.replaceAll(' ', '')).toContain(invoice.transfer_reference);
  await box.post('/payments', { invoice: invoice.id, provider: 'manual', amount: 10_000 });
  expect(await mail.texts()).toEqual([
    expect.stringMatching(/We received CA\$100\.00[^]*Still to pay: CA\$200\.00/),
  ]);
});

test('a card that expires in June is warned of on 1 June', async () => {
  const box = await sandboxWithPlans({ card: null });
  const mail = mailbox(box);
  const owner = { customerId: (await box.get('/customers/acme')).id, provider: 'sandbox' };
  const card = { token: 'succeeds', last4: '4242', expiryMonth: 6, expiryYear: 2025 };
  await inTransaction(await box.context(), (tx) => savePaymentMethod(tx, owner, card));
  await box.advanceTo('2025-05-31');
  expect(await mail.kinds()).toEqual([]);
  await box.advanceTo('2025-06-01');
  expect(await mail.texts()).toEqual([expect.stringContaining('The card ending in 4242 expires')]);
});

test("a merchant of record's sale gets no receipt of ours, and its PDF is no invoice", async () => {
  const box = await sandboxWithPlans({ card: null });
  const mail = mailbox(box);
  const { id } = await box.issueInvoice(1000);
  await mail.kinds();
  await inTransaction(await box.context(), async (tx) => {
    const payment = await openPayment(tx, await lockInvoice(tx, id), { provider: 'paddle', amount: 1000 });
    const merchantOfRecord = { tax: 200, invoiceNumber: '325-10001' };
    await settlePayment(tx, payment, {
      status: 'succeeded',
      reference: 'txn_1',
      amount: 1200,
      currency: 'USD',
      merchantOfRecord,
    });
  });
  expect(await mail.kinds()).toEqual([]);
  expect(await pdfText(await box.get(`/invoices/${id}/pdf`))).toMatch(
    /Record of sale.*325-10001 \(Paddle\).*not a tax document/,
  );
});

test('usage warns at 80%, and once only for a jump past 90% to 100%', async () => {
  const box = await sandboxWithPlans();
  const mail = mailbox(box);
  await box.addFeature('calls', 'metered', { name: 'API calls' });
  await box.addPlan('free', 0, { items: [{ feature: 'calls', included: 1000 }] });
  await box.subscribe('free');
  const track = (value) => box.post('/track', { customer: 'acme', feature: 'calls', value });
  await track(799);
  expect(await mail.kinds()).toEqual([]);
  await track(1);
  expect(await mail.texts()).toEqual([expect.stringMatching(/80%[^]*API calls: 800 of 1,000 used/)]);
  await track(200);
  expect(await mail.texts()).toEqual([expect.stringMatching(/100%[^]*is refused/)]);
});

test('a kind that is switched off is not sent, unless someone presses Send; nor is a quiet event', async () => {
  const box = await sandboxWithPlans();
  const mail = mailbox(box);
  const lines = [{ description: 'Old work', quantity: 1, unit_amount: '500' }];
  const draft = await box.post('/invoices', { customer: 'acme', currency: 'USD', lines });
  await inTransaction({ ...(await box.context()), quiet: true }, async (tx) =>
    finalizeDraft(tx, await lockInvoice(tx, draft.id)),
  );
  expect(await mail.kinds()).toEqual([]);

  await box.patch('/settings/email', { invoice_issued: false });
  const { id } = await box.issueInvoice(1000);
  expect(await mail.kinds()).toEqual([]);
  await box.post(`/invoices/${id}/send`);
  await box.post('/payments', { invoice: id, provider: 'manual', amount: 1000 });
  expect(await mail.kinds()).toEqual(['invoice_issued', 'receipt']);
});

test('every kind can be written in every language, and Arabic is laid out right to left', async () => {
  const box = await sandboxWithPlans();
  const ctx = await box.context();
  const subjects = LANGUAGES.flatMap((locale) => {
    const writer = writerFor(ctx, { locale, timezone: 'UTC' }, { name: 'Northwind', bankDetails: {} });
    return EMAIL_KEYS.map((kind) => sampleEmail(writer, kind, ctx.now).content.subject);
  });
  expect(new Set(subjects).size).toBe(LANGUAGES.length * EMAIL_KEYS.length);
  expect((await box.get('/email_previews/receipt?locale=ar')).html).toContain('dir="rtl"');
});
