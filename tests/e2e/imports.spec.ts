import { csv, xlsx } from '../support/saved-tables';
import { expect, expectAccessible, test } from './fixtures';

async function choose(page, name, buffer) {
  const input = page.getByLabel('File', { exact: true });
  await expect(input).toBeEnabled();
  await input.setInputFiles({ name, mimeType: 'application/octet-stream', buffer });
}

test('a workbook is mapped, checked and imported', async ({ page, operator }) => {
  const rows = Array.from({ length: 3 }, (_, n) => [`00${n}`, `Shop ${n}`, `shop${n}@example.com`]);
  await page.goto('/settings/imports/new?kind=customers');
  await choose(
    page,
    'customers.xlsx',
    xlsx({
      Export: [['Our customers'], ['Customer ID', 'Company', 'Write to'], ...rows, ['009', 'Broken', 'none']],
    }),
  );
  await page.getByLabel('E-mail').selectOption('Write to');
  await expect(page.getByText('shop0@example.com')).toBeVisible();
  await expectAccessible(page);

  await page.getByRole('button', { name: 'Check the file' }).click();
  await expect(page.getByRole('row', { name: '6 email must be an e-mail address.' })).toBeVisible();
  expect(await operator.api.all('/customers')).toEqual([]);
  await expectAccessible(page);

  await page.getByRole('button', { name: 'Import 3 rows' }).click();
  await expect(page.getByRole('heading', { name: 'Import of customers' })).toBeVisible();
  expect((await operator.api.all('/customers')).map(({ external_id }) => external_id)).toEqual([
    '000',
    '001',
    '002',
  ]);
});

test('a statement is imported and reconciled', async ({ page, operator: { api } }) => {
  await api.addCustomer({ card: null });
  const [first, second] = [
    await api.issueInvoice(123450, { collection: 'invoice' }),
    await api.issueInvoice(5000, { collection: 'invoice' }),
  ];
  const statusOf = async ({ id }) => (await api.get(`/invoices/${id}`)).status;
  const lines = [
    ['01/04/2025', '1.234,50', 'USD', 'ACME INC', first.number],
    ['01/04/2025', '20,00', 'USD', 'J Doe', ''],
  ];
  await page.goto('/reconciliation/import');
  await choose(
    page,
    'april.csv',
    csv([['Date', 'Amount', 'Currency', 'Name', 'Reference'], ...lines], { delimiter: ';' }),
  );
  await page.getByRole('button', { name: 'Check the file' }).click();
  await page.getByRole('button', { name: 'Day first' }).click();
  await page.getByRole('button', { name: 'Import 2 lines' }).click();

  await expect(page.getByText('Same reference, amount and name')).toBeVisible();
  await expectAccessible(page);
  const dialog = page.getByRole('dialog');
  await page.getByRole('button', { name: 'Match', exact: true }).click();
  await dialog.getByRole('button', { name: 'Match' }).click();
  await expect.poll(() => statusOf(first)).toBe('paid');

  await page.getByRole('link', { name: 'J Doe' }).click();
  await page.getByRole('button', { name: 'Choose invoices' }).click();
  await dialog.getByLabel('Invoice', { exact: true }).click();
  await page.getByRole('option', { name: second.number }).click();
  await dialog.getByRole('button', { name: 'Match', exact: true }).click();
  await expect(page.getByText('Recorded a payment')).toBeVisible();
  expect((await api.get(`/invoices/${second.id}`)).amount_due).toBe(3000);

  await page.getByRole('button', { name: 'Unmatch' }).click();
  await dialog.getByRole('button', { name: 'Unmatch' }).click();
  await expect(page.getByText('None of this line is in the books.')).toBeVisible();
  expect((await api.post('/books/verify')).problems).toEqual([]);
});
