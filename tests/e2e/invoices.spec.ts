import { createMember } from '../support/operator';
import { expect, expectAccessible, test } from './fixtures';

test('a recurring invoice asks for its seat count, and is issued once it has it', async ({
  page,
  operator: { api },
}) => {
  await api.addCustomer({ card: null });
  await page.goto('/recurring-invoices/new?customer=acme');
  await expect(page.getByRole('button', { name: 'Start invoicing' })).toBeEnabled();
  await page.getByLabel('Name', { exact: true }).fill('Hosting');
  await page.getByLabel('Description').fill('Seats');
  await page.getByLabel('Unit price').fill('12.00');
  await page.getByLabel('Ask for the quantity').check();
  await page.getByLabel('Metric key').fill('seats');
  await expectAccessible(page);
  await page.getByRole('button', { name: 'Start invoicing' }).click();
  await page.getByRole('dialog').getByRole('button', { name: 'Start' }).click();
  await expect(page.getByText('Every month, when the period closes')).toBeVisible();

  await api.advanceTo('2025-05-01');
  await page.goto('/');
  await page.getByRole('link', { name: /1 invoice is waiting for a quantity/ }).click();
  await page.getByRole('link', { name: 'Draft', exact: true }).click();
  await page.getByRole('button', { name: 'Enter quantity' }).click();
  const dialog = page.getByRole('dialog');
  await dialog.getByLabel('Seats').fill('14');
  await expect(dialog).toContainText('$168.00');
  await dialog.getByRole('button', { name: 'Issue invoice' }).click();
  await expect(page.getByRole('heading', { name: 'INV-000001' })).toBeVisible();
  expect(await api.invoices()).toMatchObject([{ status: 'open', total: 16_800 }]);
});

test('a large invoice is drafted, approved by someone else, and paid by transfer', async ({
  page,
  context,
  baseURL,
  operator,
}) => {
  const { api, environment } = operator;
  const [seller] = await api.all('/sellers');
  await api.patch(`/sellers/${seller.id}`, { bank_details: { iban: 'DE89370400440532013000' } });
  await api.patch('/settings/invoices', { approval_thresholds: [{ currency: 'USD', amount: 100_000 }] });
  await api.addCustomer({ card: null, taxes: [{ name: 'VAT', percent: '20' }] });
  await api.post('/products', { name: 'Workshop', currency: 'USD', unit_amount: '90000' });
  const checker = await createMember(environment, { role: 'finance', name: 'Cem Checker', baseURL });
  const dialog = page.getByRole('dialog');

  await page.goto('/invoices/new?customer=acme');
  await expect(page.getByRole('button', { name: 'Save draft' })).toBeEnabled();
  await page.getByRole('combobox', { name: 'Add a saved product' }).click();
  await page.getByRole('option', { name: /Workshop/ }).click();
  await page.getByLabel('Quantity').fill('2');
  await page.getByLabel('Discount').selectOption('percent');
  await page.getByLabel('Percent off').fill('10');
  await expect(page.getByText('$1,944.00')).toBeVisible();
  await page.getByRole('button', { name: 'Save draft' }).click();
  await page.getByRole('button', { name: 'Submit for approval' }).click();
  await dialog.getByRole('button', { name: 'Submit' }).click();
  await expect(page.getByText('Waiting for approval')).toBeVisible();
  await expect(page.getByRole('button', { name: 'Approve' })).toBeHidden();

  await context.addCookies(checker.cookies);
  await expect.poll(async () => (await api.get('/emails?kind=notification')).data.length).toBe(1);
  await page.goto('/invoices?status=awaiting_approval');
  await page.getByRole('button', { name: 'Notifications, 1 unread' }).click();
  await page.getByRole('link', { name: /was submitted for approval/ }).click();
  await page.getByRole('button', { name: 'Approve' }).click();
  await expect(dialog).toContainText('$1,944.00');
  await dialog.getByRole('button', { name: 'Approve and issue' }).click();
  await expect(page.getByRole('heading', { name: 'INV-000001' })).toBeVisible();

  const [{ id, payment_url }] = await api.invoices();
  await page.goto(payment_url);
  await page.getByRole('button', { name: 'I have sent the bank transfer' }).click();
  await expect.poll(async () => (await api.get('/payments')).data.length).toBe(1);

  await page.goto(`/invoices/${id}`);
  await expectAccessible(page);
  await page.getByRole('button', { name: 'Verify' }).click();
  await dialog.getByRole('button', { name: 'Verify payment' }).click();
  await expect(page.getByText('Invoice INV-000001 was paid.')).toBeVisible();
  expect((await api.get('/payments')).data).toMatchObject([
    { status: 'succeeded', amount: 194_400, recorded_by: 'Cem Checker' },
  ]);
});
