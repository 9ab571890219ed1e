import { expect, expectAccessible, test } from './fixtures';

test('an operator builds a plan with seats and tiers, and adds a yearly price', async ({
  page,
  operator,
}) => {
  const preview = page.getByRole('region', { name: 'Preview' });
  await page.goto('/plans/new');
  await expect(page.getByRole('button', { name: 'Create plan' })).toBeEnabled();
  await page.getByLabel('Name', { exact: true }).fill('Team');
  await page.getByRole('button', { name: 'Charge per seat' }).click();
  await page.getByLabel('Price per seat').fill('12');
  await expect(preview.getByRole('article', { name: 'Team' })).toContainText('$12.00a month');
  await expect(preview.getByLabel('Total for that quantity')).toHaveText('$120.00');

  await page.getByRole('button', { name: 'New feature' }).click();
  await page.getByRole('dialog').getByLabel('Name', { exact: true }).fill('API calls');
  await page.getByRole('radio', { name: 'Metered' }).check();
  await page.getByRole('button', { name: 'Create feature' }).click();
  const calls = page.getByRole('group', { name: 'API calls' });
  await calls.getByLabel('How it is sold').selectOption('Billed as used');
  await calls.getByLabel('Included').fill('1000');
  await calls.getByLabel('Price model').selectOption('Graduated tiers');
  await calls.getByLabel('Tier 1 up to').fill('9000');
  await calls.getByLabel('Tier 1 price for each').fill('0.002');
  await calls.getByLabel('Tier 2 price for each').fill('0.001');
  await expect(preview).toContainText('Up to 10,000: $0.002 each');
  await expectAccessible(page);

  await page.getByRole('button', { name: 'Create plan' }).click();
  await expect(page.getByRole('heading', { level: 1, name: 'Team', exact: true })).toBeVisible();
  const tiers = [
    { up_to: '9000', unit_amount: '0.2' },
    { up_to: null, unit_amount: '0.1' },
  ];
  expect((await operator.api.get('/plans/team')).items).toMatchObject([
    { feature: 'seats', overage: 'block', price: { model: 'per_unit', unit_amount: '1200' } },
    { feature: 'api_calls', overage: 'charge', included: '1000', price: { model: 'graduated', tiers } },
  ]);

  await page.getByRole('link', { name: 'Add a yearly price' }).click();
  await expect(page.getByLabel('Price per seat')).toHaveValue('144.00');
  await page.getByRole('button', { name: 'Create plan' }).click();
  await expect(page.getByRole('heading', { level: 1, name: 'Team (yearly)' })).toBeVisible();
  expect((await operator.api.get('/storefront/plans')).data).toMatchObject([
    { name: 'Team', plans: [{ interval: 'month' }, { interval: 'year' }] },
  ]);
});

test('saving a plan keeps every setting, and makes no needless version', async ({
  page,
  operator: { api },
}) => {
  await api.addFeature('seats', 'entity');
  await api.addFeature('tokens', 'metered');
  await api.addFeature('history', 'value');
  await api.addFeature('storage', 'gauge');
  const prices = { 'large-1.5': { model: 'package', size: 1000, amount: 300, maximum_amount: 9000 } };
  const plan = await api.addPlan('pro', 4900, {
    setup_fee: 100,
    tax_class: 'reduced',
    items: [
      {
        feature: 'seats',
        included: 2,
        price: { model: 'volume', tiers: [{ up_to: 5, flat_amount: 900 }, { up_to: null }] },
      },
      {
        feature: 'tokens',
        included: 50,
        overage: 'charge',
        price: { model: 'percentage', percent: '2.5' },
        price_by: { property: 'model', prices },
        reset: 'week',
        rollover: { max: 100, periods: 2 },
        prorate: false,
      },
      { feature: 'history', value: '30' },
      { feature: 'storage', included: 'unlimited', per: 'seats' },
    ],
  });
  await page.goto('/plans/pro/edit');
  await expect(page.getByRole('button', { name: 'Save plan' })).toBeEnabled();
  await page.getByLabel('Name', { exact: true }).fill('Pro');
  await page.getByRole('button', { name: 'Save plan' }).click();
  await expect(page.getByRole('heading', { level: 1, name: 'Pro', exact: true })).toBeVisible();
  expect(await api.get('/plans/pro')).toEqual({ ...plan, name: 'Pro' });
});
