import { readFile } from 'node:fs/promises';
import { concurrently } from '../support/api-client';
import { expect, expectAccessible, test } from './fixtures';

test('an operator creates a customer, is shown the field at fault, and gives credit', async ({
  page,
  operator,
}) => {
  await operator.api.addCustomer({ card: null, external_id: 'taken' });
  await page.goto('/customers?new=1');
  const dialog = page.getByRole('dialog');
  await dialog.getByLabel('Name', { exact: true }).fill('Müller & Söhne');
  await dialog.getByLabel('E-mail').fill('rechnung@mueller.example');
  await dialog.getByLabel('External ID').fill('taken');
  await dialog.getByRole('button', { name: 'Create customer' }).click();
  await expect(dialog.getByRole('alert')).toHaveText('Acme already has the external ID "taken".');
  await expect(dialog.getByLabel('External ID')).toBeFocused();
  await expectAccessible(page);

  await dialog.getByLabel('External ID').fill('mueller');
  await dialog.getByRole('button', { name: 'Create customer' }).dblclick();
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('Müller & Söhne');

  await page.getByRole('button', { name: 'Adjust credit balance' }).click();
  await dialog.getByLabel('Currency').selectOption('EUR');
  await dialog.getByLabel('Amount').fill('1.234');
  await dialog.getByLabel('Reason').fill('Goodwill');
  await expect(dialog.getByRole('alert')).toContainText('could be read two ways');
  await dialog.getByLabel('Amount').fill('1.234,50');
  await expect(dialog).toContainText('€1,234.50');
  await dialog.getByRole('button', { name: 'Adjust balance' }).dblclick();
  await expect(dialog).toBeHidden();
  await expect(page.getByRole('main')).toContainText('€1,234.50');
  expect((await operator.api.get('/customers/mueller')).credit_balance).toBe(123450);
  await expectAccessible(page);
});

test('a table pages, sorts and searches through its address, and exports what it shows', async ({
  page,
  operator,
}) => {
  await concurrently(27, (index) =>
    operator.api.addCustomer({ card: null, external_id: `c${index}`, name: `Shop ${index + 10}` }),
  );
  await page.goto('/customers');
  const names = page.getByRole('table').getByRole('link');
  await page.getByRole('button', { name: 'Name' }).click();
  await expect(page).toHaveURL(/sort=name&order=asc/);
  await expect(names.first()).toHaveText('Shop 10');
  await page.getByRole('button', { name: 'Next', exact: true }).click();
  await expect(names).toHaveText(['Shop 35', 'Shop 36']);

  await page.getByRole('searchbox').fill('shop 12');
  await expect(names).toHaveText(['Shop 12']);
  await page.goto(page.url());
  await expect(page.getByRole('searchbox')).toHaveValue('shop 12');
  const [download] = await Promise.all([
    page.waitForEvent('download'),
    page.getByRole('link', { name: /Export/ }).click(),
  ]);
  expect((await readFile(await download.path(), 'utf8')).match(/Shop \d+/g)).toEqual(['Shop 12']);
  await expectAccessible(page);

  await page.keyboard.press('Control+k');
  await page.getByRole('dialog').getByRole('combobox').fill('shop 31');
  await expect(page.getByRole('option', { name: /Shop 31/ })).toHaveAttribute('aria-selected', 'true');
  await expectAccessible(page);
  await page.keyboard.press('Enter');
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('Shop 31');
});

test('advancing the clock renews, and the home page shows the revenue', async ({ page, operator }) => {
  await operator.api.addPlan('pro', 4900);
  await operator.api.addCustomer();
  await operator.api.subscribe('pro');
  await page.goto('/');
  await page.getByRole('button', { name: 'Advance to next renewal' }).click();
  await expect(page.getByRole('link', { name: /Billed this month/ })).toContainText('$49.00 last month');

  await page.getByRole('button', { name: 'Advance clock' }).click();
  await page.getByRole('menuitem', { name: 'To a date…' }).click();
  await page.getByLabel('New time').fill('2025-06-15T12:00');
  await page.getByRole('dialog').getByRole('button', { name: 'Advance' }).click();
  await expect(page.getByRole('region', { name: 'Sandbox' })).toContainText('Jun 15, 2025');
  expect(await operator.api.invoiceTotals()).toEqual([4900, 4900, 4900]);
  await expectAccessible(page);
});

test('a tab left open on a sandbox still acts there after the browser has moved to live', async ({
  page,
  context,
  operator,
}) => {
  await page.goto('/customers?new=1');
  await page.getByRole('dialog').getByLabel('Name', { exact: true }).fill('Only a test');
  await page.getByRole('dialog').getByLabel('E-mail').fill('test@example.com');
  await context.addCookies([{ ...operator.cookies[1], value: operator.live.id }]);
  await page.getByRole('button', { name: 'Create customer' }).click();
  await expect
    .poll(async () => (await operator.api.get('/customers')).data)
    .toMatchObject([{ name: 'Only a test' }]);
});

test.describe('a viewer on a phone', () => {
  test.use({
    operatorOptions: { role: 'viewer' },
    viewport: { width: 375, height: 740 },
    colorScheme: 'dark',
  });

  test('reads a customer, and is offered nothing that they may not do', async ({ page, operator }) => {
    await operator.api.addCustomer({ card: null });
    await page.goto('/');
    await page.getByRole('button', { name: 'Open navigation' }).click();
    await expect(page.getByRole('link', { name: 'Developers' })).toHaveCount(0);
    await page.getByRole('dialog').getByRole('link', { name: 'Customers' }).click();
    await page.getByRole('link', { name: 'Acme' }).click();
    await expect(page.getByRole('heading', { level: 1 })).toHaveText('Acme');
    await expect(page.getByRole('button', { name: /Edit|Adjust|Add|Advance/ })).toHaveCount(0);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(375);
    await expectAccessible(page);
  });
});
