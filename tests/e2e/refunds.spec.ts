import { openBy } from '../support/dialogs';
import { expect, expectAccessible, test } from './fixtures';

test('an operator pays back the credit that a payment bought', async ({ page, operator: { api } }) => {
  await api.addPlan('pro', 2000);
  await api.addCustomer();
  await api.subscribe('pro');
  const [payment] = await api.all('/payments');
  await api.post('/credit_notes', { invoice: payment.invoice, amount: 1600, reason: 'goodwill' });

  await page.goto(`/payments/${payment.id}`);
  const dialog = await openBy(page, 'Refund');
  await dialog.getByLabel('Pay back credit from the balance').check();
  await expect(dialog.getByLabel('Amount')).toHaveValue('16.00');
  await expectAccessible(page);
  await dialog.getByRole('button', { name: 'Refund' }).click();
  await expect(page.getByText('Partly refunded')).toBeVisible();
  expect(await api.all('/refunds')).toMatchObject([{ amount: 1600, credit_note: null }]);
});

test('an operator stops refunded packs from losing their units', async ({ page, operator: { api } }) => {
  await api.addPlan('pro', 2000);
  await page.goto('/settings/usage');
  const form = page.locator('form', { hasText: 'Take back the units' });
  await form.getByRole('switch').click();
  await form.getByRole('button', { name: 'Save' }).click();
  await expect.poll(() => api.get('/settings/usage')).toMatchObject({ take_back_pack_units: false });
});

test('refunding an invoice whose time was credited says so first, and its period shows what stands', async ({
  page,
  operator: { api },
}) => {
  await api.addPlan('basic', 1000);
  await api.addPlan('pro', 3000);
  await api.addCustomer();
  const { id } = await api.subscribe('basic');
  const [payment] = await api.all('/payments');
  const { lines } = await api.post(`/subscriptions/${id}/change`, { plan: 'pro' });
  expect(lines[0]).toMatchObject({ type: 'unused_time', amount: -1000 });

  await page.goto(`/payments/${payment.id}`);
  const dialog = await openBy(page, 'Refund');
  await expect(dialog.getByText(/\$10\.00 of .* was already credited/)).toBeVisible();
  await expectAccessible(page);

  await page.goto(`/subscriptions/${id}`);
  await expect(page.getByRole('table', { name: 'Charges' }).getByRole('row').last()).toContainText(
    '$30.00$30.00',
  );
});
