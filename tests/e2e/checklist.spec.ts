import { expect, test } from './fixtures';

const step = (page, name) => page.getByRole('main').getByRole('link', { name });

test('a test payment leads on to the live checklist', async ({ page, operator: { api } }) => {
  await api.addPlan('pro', 4900);
  await api.addCustomer();
  await api.subscribe('pro');
  await page.goto('/');
  await page.getByRole('button', { name: 'Set up live' }).click();
  await expect(page.getByRole('heading', { name: 'Get your first payment' })).toBeVisible();
  await expect(page.getByText('0 of 6')).toBeVisible();
});

test.describe('in live', () => {
  test.use({ operatorOptions: { mode: 'live' } });

  test('the checklist ends in a payment by bank transfer', async ({ page, operator: { api } }) => {
    await page.goto('/');
    await step(page, 'Choose how you get paid').click();
    await step(page, 'add your bank details').click();
    await page.getByLabel('Address', { exact: true }).fill('1 Imaginary Lane');
    await page.getByLabel('Country').selectOption('DE');
    await page.getByLabel('IBAN').fill('DE89370400440532013000');
    await page.getByRole('button', { name: 'Save' }).click();
    await expect.poll(() => api.get('/checklist')).toMatchObject({ company: true, provider: true });

    await api.addPlan('pro', 4900);
    await api.addCustomer({ card: null });
    await api.subscribe('pro', { collection: 'invoice' });
    await page.goto('/');
    await expect(page.getByText('5 of 6')).toBeVisible();
    await step(page, 'Receive a payment').click();
    await step(page, 'INV-000001').click();
    await page.getByRole('button', { name: 'Record payment' }).click();
    await page
      .getByRole('dialog')
      .getByRole('button', { name: /^Record/ })
      .click();
    await expect(page.getByRole('dialog')).toBeHidden();

    await page.goto('/');
    await expect(step(page, 'Billed this month')).toContainText('$49.00');
    await expect(page.getByRole('heading', { name: 'Get your first payment' })).toBeHidden();
  });
});
