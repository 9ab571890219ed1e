import { describe, expect, it } from 'vitest';
import { getDatabase } from '@/db/client';
import { at, concurrently } from '../support/api-client';
import { createSandbox } from '../support/sandbox';

const vat = { taxes: [{ name: 'VAT', percent: '19' }] };
const pay = (box, { id }, amount, rest) =>
  box.post('/payments', { invoice: id, provider: 'manual', amount, ...rest });
const balanceOf = async (box) => (await box.get('/customers/acme')).credit_balance;
const giveCredit = (box, amount) =>
  box.post('/customers/acme/balance_adjustments', { amount, currency: 'USD', reason: 'Goodwill' });

async function sandboxWithCustomer(options) {
  const box = await createSandbox('2025-04-01', options);
  await box.addCustomer();
  return box;
}

describe('issuing', () => {
  it('numbers simultaneous invoices without gaps, and lets them share one credit only once', async () => {
    const box = await sandboxWithCustomer();
    await giveCredit(box, 1500);
    const invoices = await concurrently(5, () => box.issueInvoice(1000));
    expect(invoices.map(({ number }) => number).sort()).toEqual(
      [1, 2, 3, 4, 5].map((place) => `INV-00000${place}`),
    );
    expect(invoices.map(({ credit_applied }) => credit_applied).sort((a, b) => a - b)).toEqual([
      0, 0, 0, 500, 1000,
    ]);
    expect(await balanceOf(box)).toBe(0);
  });

  it("freezes the buyer's details, and the database refuses to change an issued invoice", async () => {
    const box = await sandboxWithCustomer();
    const { id } = await box.issueInvoice(1000);
    await box.patch('/customers/acme', { name: 'Renamed' });
    expect((await box.get(`/invoices/${id}`)).buyer_details.name).toBe('Acme');
    expect((await box.refusal('PATCH', `/invoices/${id}`, { notes: 'Late' })).code).toBe('invalid_state');

    const sql = getDatabase().$client;
    await expect(sql`update invoices set number = 'X' where id = ${id}`).rejects.toThrow('permanent');
    await expect(sql`update invoice_lines set amount = 1 where invoice_id = ${id}`).rejects.toThrow('issued');
    await expect(sql`delete from journal_entries where cause_id = ${id}`).rejects.toThrow('permanent');
  });

  it('returns the credit that a void or expired invoice used', async () => {
    const box = await sandboxWithCustomer();
    await giveCredit(box, 300);
    const { id } = await box.issueInvoice(1000, { expires_at: at('2025-04-10') }, vat);
    await box.post('/credit_notes', { invoice: id, amount: 119, reason: 'goodwill' });
    await box.advanceTo('2025-04-10');
    expect(await box.get(`/invoices/${id}`)).toMatchObject({
      status: 'void',
      number: 'INV-000001',
      amount_due: 0,
    });
    expect(await balanceOf(box)).toBe(300);
  });
});

it('pages invoices by amount due and by due date, with and without a status', async () => {
  const box = await sandboxWithCustomer();
  for (const [amount, days] of [
    [900, 20],
    [10_000, 5],
    [2000, 10],
  ])
    await box.issueInvoice(amount, { payment_terms_days: days });
  async function totals(query) {
    const first = await box.get(`/invoices?${query}&order=asc&limit=1`);
    const rest = await box.get(`/invoices?${query}&order=asc&cursor=${first.next_cursor}`);
    return [...first.data, ...rest.data].map(({ total }) => total);
  }
  for (const filter of ['', '&status=open']) {
    expect(await totals(`sort=amount_due${filter}`)).toEqual([900, 2000, 10_000]);
    expect(await totals(`sort=due_at${filter}`)).toEqual([10_000, 2000, 900]);
  }
});

describe('credits and refunds', () => {
  it('lowers what is due first, and sends only what was paid to the balance', async () => {
    const box = await sandboxWithCustomer();
    const invoice = await box.issueInvoice(1000);
    await pay(box, invoice, 600);
    const note = await box.post('/credit_notes', {
      invoice: invoice.id,
      amount: 700,
      reason: 'billing_error',
    });
    expect(note).toMatchObject({ number: 'CN-000001', against_due: 400, to_balance: 300 });
    const tooMuch = { invoice: invoice.id, amount: 301, reason: 'other' };
    expect((await box.refusal('POST', '/credit_notes', tooMuch)).code).toBe('amount_exceeds_invoice');
  });

  it("credits one line with that line's own tax", async () => {
    const box = await sandboxWithCustomer();
    const lines = [vat, { taxes: [] }].map((tax) => ({
      description: 'Work',
      quantity: 1,
      unit_amount: '1000',
      ...tax,
    }));
    const { id } = await box.issueInvoice(0, { lines });
    const credit = (line) =>
      box.post('/credit_notes', { invoice: id, lines: [{ line, amount: 500 }], reason: 'other' });
    expect([await credit(0), await credit(1)]).toMatchObject([
      { total: 595, tax: 95 },
      { total: 500, tax: 0 },
    ]);

    const choice = { invoice: id, lines: [{ line: 0, amount: 300 }] };
    const { uncredited_lines: left, ...preview } = await box.post('/credit_notes/preview', choice);
    expect(left).toEqual([0, 1].map((line) => ({ line, amount: 500 })));
    expect(preview).toMatchObject({ total: 357, against_due: 357, to_balance: 0 });
    expect(await box.post('/credit_notes', { ...choice, reason: 'other' })).toMatchObject(preview);
    expect(await box.refusal('POST', '/credit_notes/preview', choice)).toMatchObject({
      code: 'amount_exceeds_invoice',
      param: 'lines.0.amount',
    });
  });

  it('refunds exactly the net and the tax, however the refund is split', async () => {
    const box = await sandboxWithCustomer();
    const payment = await pay(box, await box.issueInvoice(10, {}, vat), 12);
    for (let cent = 0; cent < 12; cent += 1) await box.post(`/payments/${payment.id}/refund`, { amount: 1 });
    const notes = await box.all('/credit_notes');
    expect(notes.reduce((total, note) => total + note.tax, 0)).toBe(2);
  });

  it('lets only one of two racing refunds through', async () => {
    const box = await sandboxWithCustomer();
    await box.issueInvoice(1000, { collection: 'automatic' });
    const [payment] = await box.all('/payments');
    const replies = await concurrently(2, () =>
      box.request('POST', `/payments/${payment.id}/refund`, { amount: 600 }),
    );
    expect(replies.map(({ status }) => status).sort()).toEqual([200, 409]);
  });

  it('keeps a confirmed overpayment as credit, and refunds it without a credit note', async () => {
    const box = await sandboxWithCustomer();
    const payment = await pay(box, await box.issueInvoice(1000), 1250, { confirm_overpayment: true });
    expect(await balanceOf(box)).toBe(250);
    expect(await box.post(`/payments/${payment.id}/refund`, { amount: 250 })).toMatchObject({
      status: 'succeeded',
      credit_note: null,
    });
    expect(await balanceOf(box)).toBe(0);
  });

  it('recovers a written-off invoice when it is paid after all', async () => {
    const box = await sandboxWithCustomer();
    const invoice = await box.issueInvoice(1000);
    expect((await box.post(`/invoices/${invoice.id}/write_off`)).status).toBe('uncollectible');
    await pay(box, invoice, 1000);
    expect((await box.get(`/invoices/${invoice.id}`)).status).toBe('paid');
  });
});

describe('the books check', () => {
  it('notices a balance, a payment and a number series that were tampered with', async () => {
    const box = await sandboxWithCustomer({ verify: false });
    const payment = await pay(box, await box.issueInvoice(1000), 1000);
    const { environment } = await box.context();
    const sql = getDatabase().$client;
    await sql`update customers set credit_balance = 5 where environment_id = ${environment.id}`;
    await sql`update payments set amount = 999 where id = ${payment.id}`;
    await sql`update number_series set last_number = 2 where environment_id = ${environment.id}`;

    const { ok, problems } = await box.post('/books/verify');
    expect(ok).toBe(false);
    expect(problems.join('\n')).toMatch(/customer_credit[^]*series of seller[^]*payments give 999/);
  });
});
