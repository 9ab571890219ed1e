import { openBy } from '../support/dialogs';
import { expect, expectAccessible, test } from './fixtures';

async function submit(dialog, name) {
  await dialog.getByRole('button', { name, exact: true }).click();
  await expect(dialog).toBeHidden();
}

test('an operator gives a payment its outside reference, and verifies the books', async ({
  page,
  operator: { api },
}) => {
  await api.addCustomer({ card: null });
  const invoice = await api.issueInvoice(5000);
  await page.goto(`/invoices/${invoice.id}`);
  const recording = await openBy(page, 'Record payment');
  await recording.getByText('Outside reference').click();
  await recording.getByLabel('Kind of outside record').fill('order');
  await recording.getByLabel('Its ID').fill('SO-77');
  await submit(recording, 'Record payment');

  const [payment] = await api.all('/payments?search=SO-77');
  await page.goto(`/payments/${payment.id}`);
  const editing = await openBy(page, 'Edit reference');
  await editing.getByLabel('Its ID').fill('SO-78');
  await submit(editing, 'Save');
  await expect(page.getByText('order SO-78')).toBeVisible();

  await page.goto('/ledger');
  await expect(await openBy(page, 'Verify the books')).toContainText('Everything agrees');
  await expectAccessible(page);
});

test('a developer reads and rotates the checkout secret', async ({ page, operator: { api } }) => {
  const { secret } = await api.get('/checkout_secret');
  await page.goto('/developers');
  await expect(await openBy(page, 'Show secret')).toContainText(secret);
  await page.keyboard.press('Escape');

  const dialog = await openBy(page, 'Rotate secret');
  await dialog.getByRole('button', { name: 'Rotate', exact: true }).click();
  await expect(dialog).toContainText('rtsec_');
  await expect(dialog).not.toContainText(secret);
});

test('an operator sees a grant, releases a reservation and renames a seat', async ({
  page,
  operator: { api },
}) => {
  await api.addFeature('credits', 'metered', { name: 'AI credits' });
  await api.addFeature('seats', 'entity', { name: 'Seats' });
  await api.addPlan('pro', 2000, {
    items: [
      { feature: 'credits', included: 100 },
      { feature: 'seats', included: 2 },
    ],
  });
  await api.addCustomer();
  await api.subscribe('pro');
  await api.post('/customers/acme/grants', { feature: 'credits', value: 50 });
  await api.post('/customers/acme/entities', { feature: 'seats', id: 'a', name: 'Ada' });
  await api.post('/reservations', { customer: 'acme', feature: 'credits', value: 30 });

  await page.goto('/customers/acme/usage');
  await expect(page.getByRole('table', { name: 'Grants' })).toContainText('50 of 50');
  await expectAccessible(page);
  await submit(await openBy(page, 'Release'), 'Release units');
  await expect(page.getByRole('table', { name: 'Reservations' })).toBeHidden();

  const dialog = await openBy(page, 'Edit Ada');
  await dialog.getByLabel('Name').fill('Ada Lovelace');
  await submit(dialog, 'Save');
  await expect(page.getByRole('table', { name: 'Seats' })).toContainText('Ada Lovelace');
});

test("an operator expires a checkout and chooses a subscription's provider", async ({
  page,
  operator: { api },
}) => {
  await api.addPlan('pro', 2000);
  await api.addCustomer();
  const { id } = await api.subscribe('pro');
  const sale = { amount: 900, currency: 'USD', description: 'Audit' };
  const session = await api.post('/checkout_sessions', { customer: 'acme', ...sale });

  await page.goto('/customers/acme');
  await submit(await openBy(page, 'Expire'), 'Expire checkout');
  expect(await api.get(`/checkout_sessions/${session.id}`)).toMatchObject({ status: 'expired' });

  await page.goto(`/subscriptions/${id}`);
  await (await openBy(page, 'More actions', 'menu')).getByText('Edit payment terms').click();
  const dialog = page.getByRole('dialog');
  await dialog.getByLabel('Provider').selectOption('sandbox');
  await submit(dialog, 'Save');
  expect(await api.get(`/subscriptions/${id}`)).toMatchObject({ provider: 'sandbox' });
});

test('an operator deletes several customers at once', async ({ page, operator: { api } }) => {
  await api.addCustomer({ card: null });
  await api.addCustomer({ external_id: 'other', card: null });
  await page.goto('/customers');
  await expect(async () => {
    await page.getByRole('checkbox').first().setChecked(false);
    await page.getByRole('checkbox').first().check();
    await expect(page.getByRole('button', { name: 'Delete' })).toBeVisible({ timeout: 1000 });
  }).toPass();
  await submit(await openBy(page, 'Delete'), 'Delete');
  await expect.poll(() => api.all('/customers')).toEqual([]);
});
