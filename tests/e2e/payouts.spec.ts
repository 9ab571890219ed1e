import { expect, expectAccessible, test } from './fixtures';

test('a payment is split, paid out and found in the books', async ({ page, operator: { api } }) => {
  await api.addCustomer({ card: null });
  await api.post('/recipients', { name: 'Ana Pottery', bank_account: { holder: 'Ana', number: '00123456' } });
  const invoice = await api.issueInvoice(10000);
  const payment = await api.post('/payments', { invoice: invoice.id, provider: 'manual', amount: 10000 });
  const dialog = page.getByRole('dialog');
  const payouts = page.getByRole('link', { name: 'Payouts' });

  await page.goto('/settings/marketplace');
  await expect(page.getByRole('button', { name: 'Save' })).toBeEnabled();
  await expect(payouts).toBeHidden();
  await page.getByLabel('Hold, split and pay out payments').check();
  await page.getByLabel('Your commission (%)').fill('10');
  await page.getByRole('button', { name: 'Save' }).click();
  await expect(payouts).toBeVisible();

  await page.goto(`/payments/${payment.id}`);
  await page.getByRole('button', { name: 'Split' }).click();
  await dialog.getByRole('combobox', { name: 'Recipient' }).click();
  await page.getByRole('option', { name: 'Ana Pottery' }).click();
  await page.getByLabel('Share (%)').fill('80');
  await expect(dialog.getByText('$72.00')).toBeVisible();
  await dialog.getByRole('button', { name: 'Split payment' }).click();
  await expect(page.getByText('You keep $28.00.')).toBeVisible();

  await payouts.click();
  await page.getByRole('button', { name: 'Pay out' }).click();
  await expect(dialog.getByText('To be paid')).toBeVisible();
  await expectAccessible(page);
  await dialog.getByRole('button', { name: 'Make batch' }).click();
  await page.getByRole('button', { name: 'Mark all as paid' }).click();
  await dialog.getByLabel('Transfer reference').fill('T-1');
  await dialog.getByRole('button', { name: 'Mark as paid' }).click();
  await expect(page.getByRole('cell', { name: 'Completed' })).toBeVisible();

  await page.goto('/ledger');
  await expect(page.getByRole('row', { name: /Cash and provider balances/ })).toContainText('$28.00');
  await expectAccessible(page);
});
