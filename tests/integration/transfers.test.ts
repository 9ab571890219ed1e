import { expect, test } from 'vitest';
import { transferReferencesIn } from '@/lib/invoices/transfer-reference';
import { NEW_BUYER, payerAt, placeOrder } from '../support/checkout';
import { pdfText } from '../support/pdf';
import { createSandbox } from '../support/sandbox';

async function sellerWithBank() {
  const box = await createSandbox('2025-04-01');
  await box.patch('/sellers/default', {
    bank_details: { iban: 'DE89370400440532013000', interac_email: 'pay@northwind.example' },
  });
  await box.addCustomer({ card: null });
  return box;
}

const announce = (invoice, method = 'bank_transfer') =>
  payerAt(invoice.payment_url)('announce_transfer', { method });

test('each invoice has its own valid creditor reference, which is found however a bank spaces it', async () => {
  const box = await sellerWithBank();
  const [{ transfer_reference: first }, { transfer_reference: second }] = [
    await box.issueInvoice(100),
    await box.issueInvoice(100),
  ];
  expect(first).not.toBe(second);
  const digits = [...(first.slice(4) + first.slice(0, 4))]
    .map((character) => parseInt(character, 36))
    .join('');
  expect(BigInt(digits) % 97n).toBe(1n);
  expect(transferReferencesIn(`SEPA ${first.toLowerCase().replace(/..../g, '$& ')}thanks`)).toEqual([first]);
});

test('an e-Transfer has its reference and answer on the PDF, and waits until it is verified', async () => {
  const box = await sellerWithBank();
  const invoice = await box.issueInvoice(5000, { currency: 'CAD' });
  const printed = (await pdfText(await box.get(`/invoices/${invoice.id}/pdf`))).replace(/\s/g, '');
  expect(printed).toContain(invoice.transfer_reference);
  expect(printed).toContain(invoice.security_answer);

  const { id } = await announce(invoice, 'interac');
  expect(await announce(invoice, 'interac')).toEqual({ id });
  await announce(await box.issueInvoice(100, { currency: 'CAD' }));
  expect(await box.all(`/payments?ids=${id},pay_unknown`)).toMatchObject([{ id, needs_review: true }]);
  await box.advanceTo('2025-04-10');
  expect(await box.get(`/invoices/${invoice.id}`)).toMatchObject({ status: 'open', amount_paid: 0 });

  expect(await box.post(`/payments/${id}/verify`, { amount: 5200 })).toMatchObject({
    status: 'succeeded',
    excess: 200,
    recorded_by: expect.stringMatching(/\w/),
  });
  expect(await box.get(`/invoices/${invoice.id}`)).toMatchObject({ status: 'paid' });
  expect(await box.refusal('POST', `/payments/${id}/verify`, {})).toMatchObject({ code: 'invalid_state' });
});

test('a rejected transfer leaves the invoice due, and cannot be announced for ever', async () => {
  const box = await sellerWithBank();
  const invoice = await box.issueInvoice(5000);
  await expect(announce(invoice, 'interac')).rejects.toMatchObject({ param: 'method' });
  for (let attempt = 1; attempt <= 2; attempt += 1) {
    const rejected = await box.post(`/payments/${(await announce(invoice)).id}/reject`, {
      reason: 'Not on the statement',
    });
    expect(rejected).toMatchObject({
      status: 'failed',
      failure_message: 'Not on the statement',
      recorded_by: expect.stringMatching(/\w/),
    });
  }
  await expect(announce(invoice)).rejects.toMatchObject({ code: 'invalid_state' });
  expect(await box.get(`/invoices/${invoice.id}`)).toMatchObject({ amount_due: 5000 });
});

test('recording the money settles the announced transfer, rather than adding a payment', async () => {
  const box = await sellerWithBank();
  const invoice = await box.issueInvoice(5000);
  const { id } = await announce(invoice);
  await box.post('/payments', { invoice: invoice.id, provider: 'manual', amount: 5000 });
  expect(await box.all('/payments')).toMatchObject([{ id, status: 'succeeded', needs_review: false }]);
});

test('a plan ordered by transfer outlasts its checkout, starts when verified and renews by invoice', async () => {
  const box = await sellerWithBank();
  await box.addPlan('basic', 1000);
  const session = await box.post('/checkout_sessions', { plan: 'basic' });
  await placeOrder(session, { buyer: NEW_BUYER, method: 'bank_transfer' });
  await box.advanceTo('2025-04-04');
  expect(await box.all('/subscriptions')).toMatchObject([{ status: 'incomplete' }]);

  const [payment] = await box.all('/payments?needs_review=true');
  await box.post(`/payments/${payment.id}/verify`);
  await box.advanceTo('2025-05-05');
  expect(await box.get(`/checkout_sessions/${session.id}`)).toMatchObject({ status: 'succeeded' });
  expect(await box.all('/subscriptions')).toMatchObject([{ status: 'active', collection: 'invoice' }]);
  expect(await box.invoices(payment.customer)).toMatchObject([
    { status: 'paid' },
    { status: 'open', amount_due: 1000 },
  ]);
});
