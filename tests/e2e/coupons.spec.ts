import { openBy } from '../support/dialogs';
import { expect, test } from './fixtures';

test('an operator makes a coupon that lasts some months', async ({ page, operator: { api } }) => {
  await page.goto('/coupons');
  const dialog = await openBy(page, 'New coupon');
  await dialog.getByLabel('Name').fill('Spring');
  await dialog.getByLabel('Percent', { exact: true }).fill('20');
  await dialog.getByLabel('Lasts for').selectOption('months');
  await dialog.getByLabel('Months', { exact: true }).fill('3');
  await dialog.getByRole('button', { name: 'Create coupon' }).click();
  await expect(page.getByText('20% off, for 3 months')).toBeVisible();
  expect(await api.all('/coupons')).toMatchObject([{ duration: 'repeating', months: 3, cycles: null }]);
});
