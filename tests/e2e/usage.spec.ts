import { perUnit } from '../support/api-client';
import { openBy } from '../support/dialogs';
import { usageOf } from '../support/usage';
import { expect, expectAccessible, test } from './fixtures';

async function seed(api) {
  await api.addFeature('credits', 'metered', { name: 'AI credits' });
  await api.addFeature('calls', 'metered', { name: 'API calls' });
  const calls = { feature: 'calls', included: 10, overage: 'charge', price: perUnit(100) };
  await api.addPlan('pro', 2000, { name: 'Pro', items: [{ feature: 'credits', included: 100 }, calls] });
  await api.post('/credit_packs', {
    key: 'small',
    name: 'Small pack',
    feature: 'credits',
    value: 500,
    amount: 900,
    currency: 'USD',
  });
  await api.addCustomer();
  await api.subscribe('pro');
  return usageOf(api);
}

test('a customer reaches a limit, sees why, buys more and carries on', async ({
  page,
  operator: { api },
}) => {
  const { track } = await seed(api);
  await track('credits', 100);
  expect(await track('credits')).toMatchObject({ allowed: false, reason: 'limit_reached' });

  await page.goto((await api.post('/customers/acme/portal_links')).url);
  const meter = page.getByRole('listitem').filter({ hasText: 'AI credits' });
  await expect(meter).toContainText('100 of 100');
  await expect(meter).toContainText('You have reached your limit. Buy more to carry on.');
  await expectAccessible(page);
  await meter.getByRole('button', { name: 'Buy more' }).click();
  await expect(page.getByRole('dialog')).toContainText('Due today$9.00');
  await page.getByRole('button', { name: 'Pay and add' }).click();
  await expect(meter).toContainText('Credits left: 500');
  expect(await track('credits')).toMatchObject({ allowed: true, remaining: 499 });

  await page.getByRole('button', { name: 'Spend cap' }).click();
  await page.getByLabel('Most per period').fill('5');
  await page.getByRole('button', { name: 'Save' }).click();
  await expect(page.getByText('Extra usage costs at most $5.00 a period.')).toBeVisible();
  expect(await track('calls', 16)).toMatchObject({ reason: 'spend_cap_reached' });
});

test('an operator has a usage line explained, down to its events', async ({ page, operator: { api } }) => {
  const { report } = await seed(api);
  await report('calls', { value: 9 }, { value: 5 });
  await api.advanceTo('2025-05-01');

  await page.goto(`/invoices/${(await api.invoices()).at(-1).id}`);
  const dialog = await openBy(page, /^Explain: .*API calls/);
  await expect(dialog.getByRole('row')).toHaveText([
    /^Included in the plan\s*10$/,
    /^Charged\s*4 × \$1\.00\s*\$4\.00$/,
    /^Amount of the line\s*\$4\.00$/,
  ]);
  await expect(dialog.getByRole('heading', { name: '2 usage events' })).toBeVisible();
  await expectAccessible(page);
});

test('an operator finds a wrong event and voids it, and sees what was rejected', async ({
  page,
  operator: { api },
}) => {
  const { report, check } = await seed(api);
  await report(
    'calls',
    { value: 3 },
    { value: 9000, properties: { region: 'mars' } },
    { customer: 'nobody' },
  );

  await page.goto('/usage/events');
  await page
    .getByRole('row')
    .filter({ hasText: 'region: mars' })
    .getByRole('button', { name: 'Void' })
    .click();
  await page.getByRole('button', { name: 'Void event' }).click();
  await expect(page.getByRole('cell', { name: 'Voided' })).toBeVisible();
  expect(await check('calls')).toMatchObject({ used: 3 });

  await page.getByRole('link', { name: 'Rejected' }).click();
  await expect(page.getByText('There is no customer "nobody".')).toBeVisible();
  await expectAccessible(page);
});
