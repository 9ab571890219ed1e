import { expect, test } from 'vitest';
import { pdfPages, pdfText } from '../support/pdf';
import { createSandbox } from '../support/sandbox';

const VAT = [{ name: 'VAT', percent: '10' }];

async function printed(customer, amount, invoice, line) {
  const box = await createSandbox('2025-04-01');
  await box.addCustomer({ card: null, ...customer });
  const { id } = await box.issueInvoice(amount, invoice, line);
  return { box, id, read: async () => pdfText(await box.get(`/invoices/${id}/pdf`)) };
}

test('an invoice has all that an accountant looks for, and keeps the buyer as they were', async () => {
  const customer = {
    address: { line1: '1 Quay Street', city: 'Cork', country: 'IE' },
    tax_ids: [{ type: 'VAT', value: 'IE6388047V' }],
  };
  const period = { start: '2025-03-01T00:00:00Z', end: '2025-04-01T00:00:00Z' };
  const { box, id, read } = await printed(
    customer,
    100_000,
    { purchase_order: 'PO-7', discount: { percent: '5' } },
    { taxes: VAT, period },
  );
  await box.post('/payments', { invoice: id, provider: 'manual', amount: 4500 });
  await box.patch('/customers/acme', { name: 'Renamed' });
  const text = await read();
  for (const fact of [
    'INV-000001',
    'Northwind Software',
    'Acme',
    '1 Quay Street',
    'IE6388047V',
    'PO-7',
    'May 1, 2025',
    'Mar 1 – 31, 2025',
    '-$50.00',
    '$95.00',
    '$1,045.00',
    'Amount due $1,000.00',
  ]) {
    expect(text).toContain(fact);
  }
});

test.each([
  ['JPY', 12_345, '¥13,580'],
  ['KWD', 12_345, 'KWD 13.580'],
])('%s has its own number of decimals', async (currency, amount, total) => {
  const { read } = await printed({}, amount, { currency }, { taxes: VAT });
  expect(await read()).toContain(`Amount due ${total}`);
});

test.each([
  'Ångström & Łukasz Nguyễn',
  'ООО «Ромашка»',
  '北京示例科技有限公司',
  '株式会社さくらテスト',
  '주식회사 한빛',
  'شركة النور للتجارة',
])('the name %s can be copied out', async (name) => {
  const { read } = await printed({ name }, 1000);
  expect((await read()).normalize('NFKC')).toContain(name);
});

test('300 lines each print once, under a header and over a number on every page', async () => {
  const lines = Array.from({ length: 300 }, (_, index) => ({
    description: `Item ${index + 1}.`,
    quantity: 1,
    unit_amount: '100',
  }));
  const { box, id } = await printed({}, 0, { lines });
  const pages = await pdfPages(await box.get(`/invoices/${id}/pdf`));
  expect(pages.join(' ').match(/Item \d+\./g)).toEqual(lines.map(({ description }) => description));
  for (const [index, page] of pages.entries()) {
    expect(page).toContain(`Page ${index + 1} of ${pages.length}`);
    if (page.includes('Item ')) expect(page).toContain('Description');
  }
  expect(pages.at(-1)).toContain('Amount due $300.00');
});

test('a credit note names its invoice, and the statement ends on what is owed', async () => {
  const { box, id } = await printed({}, 10_000, {}, { taxes: VAT });
  await box.advanceTo('2025-04-05');
  const note = await box.post('/credit_notes', {
    invoice: id,
    amount: 2200,
    reason: 'goodwill',
    memo: 'For the outage',
  });
  await box.post('/payments', { invoice: id, provider: 'manual', amount: 5000 });
  expect(await pdfText(await box.get(`/credit_notes/${note.id}/pdf`))).toMatch(
    /CN-000001.*INV-000001.*\$20\.00.*\$2\.00.*\$22\.00.*For the outage/,
  );
  expect(await pdfText(await box.get('/customers/acme/statement/pdf'))).toMatch(
    /\$110\.00.*\$88\.00.*\$38\.00/,
  );
});
