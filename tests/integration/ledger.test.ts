import { parse } from 'csv-parse/sync';
import { describe, expect, it } from 'vitest';
import { postEntry } from '@/lib/ledger/post';
import { inTransaction } from '@/lib/operation/context';
import { createSandbox } from '../support/sandbox';

/** Invoices 100.00 plus 20% in April, and in May takes the payment and refunds a quarter. */
async function twoMonths() {
  const box = await createSandbox();
  await box.addCustomer({ card: null, name: '=Acme' });
  const invoice = await box.issueInvoice(10000, {}, { taxes: [{ name: 'VAT', percent: '20' }] });
  await box.advanceTo('2025-05-01');
  const payment = await box.post('/payments', { invoice: invoice.id, provider: 'manual', amount: 12000 });
  await box.post(`/payments/${payment.id}/refund`, { amount: 3000 });
  return { box, invoice, payment };
}

const readJournal = async (box, query = '') =>
  parse(await box.get(`/ledger/journal${query}`), { bom: true, columns: true });

describe('the ledger', () => {
  it('gives a trial balance for any range of days', async () => {
    const { box } = await twoMonths();
    const figures = async (query) =>
      (await box.get(`/ledger/trial_balance?${query}`)).data.map((row) => [
        row.key,
        row.opening,
        row.debit,
        row.credit,
        row.closing,
      ]);
    expect(await figures('to=2025-04-30')).toEqual([
      ['receivable', 0, 12000, 0, 12000],
      ['tax_payable', 0, 0, 2000, -2000],
      ['revenue', 0, 0, 10000, -10000],
    ]);
    expect(await figures('from=2025-05-01&to=2025-05-01')).toEqual([
      ['cash', 0, 12000, 3000, 9000],
      ['receivable', 12000, 0, 12000, 0],
      ['tax_payable', -2000, 500, 0, -1500],
      ['revenue', -10000, 2500, 0, -7500],
    ]);
    expect(await box.refusal('GET', '/ledger/trial_balance?from=2025-05-02&to=2025-05-01')).toMatchObject({
      param: 'to',
    });
  });

  it('links each entry to its cause, and filters by account', async () => {
    const { box, invoice, payment } = await twoMonths();
    expect((await box.all('/ledger/entries')).map(({ cause }) => [cause.type, cause.path])).toEqual([
      ['invoice', `/invoices/${invoice.id}`],
      ['payment', `/payments/${payment.id}`],
      ['credit_note', `/invoices/${invoice.id}`],
    ]);
    expect(await box.all('/ledger/entries?account=cash')).toMatchObject([{ total: 12000 }, { total: 3000 }]);
  });

  it("exports the journal with the operator's codes, and no formulas", async () => {
    const { box, invoice } = await twoMonths();
    await box.patch('/ledger/accounts/revenue', { code: '4000' });
    await box.patch('/ledger/accounts/receivable', { code: '1200' });
    const rows = await readJournal(box, '?to=2025-04-30');
    expect(rows.map((row) => [row.account_code, row.debit, row.credit]).sort()).toEqual([
      ['1200', '120.00', ''],
      ['4000', '', '100.00'],
      ['tax_payable', '', '20.00'],
    ]);
    expect(rows[0]).toMatchObject({ date: '2025-04-01', reference: invoice.number, customer_name: "'=Acme" });
  });

  it('exports every entry once when there are more than one read takes', async () => {
    const box = await createSandbox();
    await inTransaction(await box.context(), async (tx) => {
      const entry = {
        customerId: null,
        causeId: 'fee',
        description: 'Bank fee',
        currency: 'JPY',
        debit: { provider_fees: 7 },
        credit: { cash: 7 },
      };
      await Promise.all(Array.from({ length: 501 }, () => postEntry(tx, entry)));
    });
    const rows = await readJournal(box);
    expect([rows.length, new Set(rows.map((row) => row.entry)).size]).toEqual([1002, 501]);
  });
});
