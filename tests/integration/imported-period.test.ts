// Unused time in a period that another system billed is credited against a record of that period.
import { describe, expect, it } from 'vitest';
import { subscriptions } from '@/db/schema/subscriptions';
import { issuePlannedCredits } from '@/lib/invoices/credit-subscription';
import { priceNetSale } from '@/lib/invoices/net-sale';
import { lockCustomer } from '@/lib/customers/find';
import { inTransaction } from '@/lib/operation/context';
import { findRow } from '@/lib/operation/rows';
import { requireSeller } from '@/lib/sellers/find';
import { enterPortal } from '../support/portal';
import { createSandbox } from '../support/sandbox';
import { csv } from '../support/saved-tables';
import { eventTypes } from '../support/subscriptions';

const vat = (percent, inclusive = false) => ({ taxes: [{ name: 'VAT', percent, inclusive }] });

/** Halfway through an imported April of 100.00, which bore 22%. */
async function imported(customer = vat('22')) {
  const box = await createSandbox('2025-04-16');
  await box.addPlan('lite', 4000);
  await box.addPlan('pro', 10_000);
  await box.addPlan('max', 30_000);
  await box.addCustomer(customer);
  const rows = [
    ['Customer', 'Plan', 'Anchor'],
    ['acme', 'pro', '2025-04-01'],
  ];
  expect(await box.post('/imports/subscriptions', csv(rows))).toMatchObject({ errors: [] });
  const [{ id }] = await box.all('/subscriptions');
  return {
    box,
    act: (action, body) => box.post(`/subscriptions/${id}/${action}`, { timing: 'now', ...body }),
    notes: async () => (await box.all('/credit_notes')).map(({ subtotal, tax }) => [subtotal, tax]),
    balance: async () => (await box.get('/customers/acme')).credit_balance,
  };
}

describe('the unused time of an imported period', () => {
  it('is credited with its tax, as a preview that stores nothing said', async () => {
    const { box, act, notes, balance } = await imported();
    expect(await act('preview_change', { plan: 'lite' })).toMatchObject({ tax: -660, total: -3660 });
    expect(await box.invoices()).toEqual([]);
    await act('change', { plan: 'lite', expected_total: -3660 });
    expect([await notes(), await balance()]).toEqual([[[3000, 660]], 3660]);
    expect(await box.invoices()).toMatchObject([
      { reason: 'import', status: 'paid', total: 12_200, amount_credited: 3660, payment_url: null },
    ]);
    const [{ id }] = await box.invoices();
    expect(await box.refusal('POST', `/invoices/${id}/send`)).toMatchObject({ code: 'invalid_state' });
    expect(await eventTypes(box, 'invoice.')).toEqual([]);
  });

  it('has one record, which takes no number and books nothing', async () => {
    const { box, act, notes } = await imported();
    await act('change', { plan: 'lite' });
    await act('cancel', { prorate: true });
    expect(await notes()).toEqual([
      [3000, 660],
      [2000, 440],
    ]);
    const accounts = (await box.get('/ledger/trial_balance')).data.filter(({ closing }) => closing !== 0);
    expect(Object.fromEntries(accounts.map(({ key, closing }) => [key, closing]))).toEqual({
      revenue: 5000,
      tax_payable: 1100,
      customer_credit: -6100,
    });
    expect((await box.get('/reports/tax')).rows).toEqual([
      { bucket: 'VAT 22%', figures: { taxable: -5000, tax: -1100 } },
    ]);
    const portal = await enterPortal(box);
    expect((await portal('list_invoices')).data).toEqual([]);
    expect((await portal('list_credit_notes')).data).toHaveLength(2);
    await box.issueInvoice(100);
    expect((await box.invoices()).map(({ number }) => number)).toEqual([
      expect.stringMatching(/^IMPORTED-/),
      expect.stringMatching(/0001$/),
    ]);
  });

  it('returns tax that the price included', async () => {
    const { act, notes, balance } = await imported(vat('25', true));
    await act('cancel', { prorate: true });
    expect([await notes(), await balance()]).toEqual([[[5000, 1000]], 5000]);
  });

  it('lowers an upgrade under the same rate, and needs no record', async () => {
    const { box, act } = await imported();
    await act('change', { plan: 'max' });
    expect(await box.invoiceTotals()).toEqual([12_200]);
    expect(await box.invoices()).toMatchObject([{ reason: 'subscription_change' }]);
  });

  it('comes back at the old rate beside an upgrade at the new one', async () => {
    const { box, act, notes, balance } = await imported();
    await box.patch('/customers/acme', vat('24'));
    const preview = await act('preview_change', { plan: 'max' });
    expect(preview).toMatchObject({ total: 12_500, credit_set_aside: 6100, amount_due: 18_600 });
    await act('change', { plan: 'max' });
    expect((await box.invoices()).at(-1)).toMatchObject({
      total: 18_600,
      taxes: [{ percent: '24', amount: 3600 }],
    });
    expect([await notes(), await balance()]).toEqual([[[5000, 1100]], 6100]);
  });

  it('leaves no record if that upgrade is declined', async () => {
    const { box, act, notes } = await imported();
    await box.patch('/customers/acme', vat('24'));
    await box.addCard('declines');
    await expect(act('change', { plan: 'max' })).rejects.toThrow('402');
    expect(await notes()).toEqual([]);
    expect(await box.invoices()).toMatchObject([{ reason: 'subscription_change', status: 'void' }]);
  });

  it('never passes what the period was worth, nor pays for a later one', async () => {
    const { box, notes } = await imported();
    const line = { type: 'plan', description: 'Pro', quantity: '1', steps: [], taxRates: vat('22').taxes };
    const credit = async (amount, origins) =>
      inTransaction(await box.context(), async (tx) => {
        const customer = await lockCustomer(tx, 'acme');
        const [seller, subscription] = [
          await requireSeller(tx, customer.sellerId),
          await findRow(tx, subscriptions),
        ];
        const sale = { currency: 'USD', lines: [{ ...line, amount: -amount }] };
        const { credits } = await priceNetSale(tx, { customer, seller, subscription }, sale, origins);
        await issuePlannedCredits(tx, credits, { reason: 'unused_time' });
      });
    const origins = { imported: [{ ...line, amount: 10_000 }] };
    await credit(7000, origins);
    await credit(1000, {});
    await credit(7000, origins);
    await credit(7000, origins);
    expect(await notes()).toEqual([
      [7000, 1540],
      [3000, 660],
    ]);
  });
});
