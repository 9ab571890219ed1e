import { expect, test } from 'vitest';
import { pdfText } from '../support/pdf';
import { createSandbox } from '../support/sandbox';
import { drainWorker } from '../support/worker';

/** A plan at half price beside an add-on at full price, with 10% of tax. */
async function partlyDiscounted(customer?) {
  const box = await createSandbox('2025-04-01');
  await box.addPlan('pro', 2000, { name: 'Pro' });
  await box.addPlan('support', 500, { name: 'Support', kind: 'addon' });
  await box.post('/coupons', {
    key: 'half',
    name: '50% off',
    percent: '50',
    duration: 'once',
    plans: ['pro'],
  });
  await box.post('/tax_rates', { country: 'DE', name: 'VAT', percent: '10' });
  await box.addCustomer({ address: { country: 'DE' }, ...customer });
  await box.subscribe('pro', { coupon: 'half', addons: [{ plan: 'support' }] });
  return { box, invoice: (await box.invoices())[0] };
}

async function receiptOf(box) {
  await drainWorker(box);
  const { id } = (await box.all('/emails')).find(({ kind }) => kind === 'receipt');
  return (await box.get(`/emails/${id}`)).body;
}

test('a PDF names a discount on the line that it covers, and not among the totals', async () => {
  const { box, invoice } = await partlyDiscounted();
  const text = await pdfText(await box.get(`/invoices/${invoice.id}/pdf`));
  expect(text).toContain('$20.00 Apr 1 – 30, 2025 Discount (50% off) -$10.00 Support');
  expect(text).toContain('$5.00 Apr 1 – 30, 2025 Subtotal $25.00 Total discount -$10.00');
});

test("Explain's rows lead to each line's part of the total", async () => {
  const { box, invoice } = await partlyDiscounted();
  const totalsOf = async (position) => {
    const { totals } = await box.get(`/invoices/${invoice.id}/lines/${position}/explanation`);
    return totals.map(({ text, amount }) => `${text}: ${amount}`);
  };
  expect(await totalsOf(0)).toEqual([
    'Amount of the line: $20.00',
    'Discount on this line: -$10.00',
    'VAT, 10% of $10.00: $1.00',
    'In all: $11.00',
  ]);
  expect(await totalsOf(1)).toEqual([
    'Amount of the line: $5.00',
    'VAT, 10% of $5.00: $0.50',
    'In all: $5.50',
  ]);
  expect(invoice.total).toBe(1650);
});

test("a receipt lists the invoice's lines and totals", async () => {
  const { text, html } = await receiptOf((await partlyDiscounted()).box);
  expect(text.replace(/[^\S\n]/g, ' ')).toContain(
    [
      'Pro: $20.00',
      '  Apr 1 – 30, 2025',
      '  Discount (50% off): -$10.00',
      'Support: $5.00',
      '  Apr 1 – 30, 2025',
      'Subtotal: $25.00',
      'Total discount: -$10.00',
      'VAT 10% on $15.00: $1.50',
      'Total (USD): $16.50',
    ].join('\n'),
  );
  expect(html).toMatch(/Pro<.*Discount \(50% off\).*Support<.*Total \(USD\)/s);

  const german = await receiptOf((await partlyDiscounted({ locale: 'de' })).box);
  expect(german.text).toMatch(/Rabatt \(50% off\): -10,00\s\$/);
});

test('the receipt of a long invoice sums the lines that it leaves out', async () => {
  const box = await createSandbox('2025-04-01');
  await box.addCustomer({ card: null });
  const lines = Array.from({ length: 23 }, (_, index) => ({
    description: `Item ${index + 1}`,
    quantity: 1,
    unit_amount: '100',
  }));
  const { id } = await box.issueInvoice(0, { lines });
  await box.post('/payments', { invoice: id, provider: 'manual', amount: 2300 });
  expect((await receiptOf(box)).text).toContain('Item 20: $1.00\n3 more lines: $3.00\nTotal (USD): $23.00');
});
