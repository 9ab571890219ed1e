import { perUnit } from '../support/api-client';
import { openBy } from '../support/dialogs';
import { storeFailedProviderEvent } from '../support/provider-event';
import { storeUnaccountedRefund } from '../support/unaccounted-refund';
import { expect, expectAccessible, test } from './fixtures';

async function submit(dialog, name) {
  await dialog.getByRole('button', { name, exact: true }).click();
  await expect(dialog).toBeHidden();
}

async function tickAll(page) {
  await page.getByRole('checkbox', { name: 'Select all on this page' }).check();
  await expect(page.getByText(/^\d+ selected$/)).toBeVisible();
}

test('an operator looks after payments and their events, credits a line, and verifies the books', async ({
  page,
  operator: { api, sandbox },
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

  await api.patch('/sellers/default', { bank_details: { iban: 'DE89370400440532013000' } });
  const lines = [
    { description: 'Design', quantity: 1, unit_amount: '10000', taxes: [{ name: 'VAT', percent: '20' }] },
    { description: 'Hosting', quantity: 1, unit_amount: '3000' },
  ];
  const taxed = await api.issueInvoice(0, { lines });
  await page.goto(`/invoices/${taxed.id}`);
  await (await openBy(page, 'More actions', 'menu')).getByText('Issue credit note').click();
  const crediting = page.getByRole('dialog');
  await crediting.getByRole('radio', { name: /Particular lines/ }).check();
  await crediting.getByLabel('Design').fill('50');
  await expect(crediting).toContainText('$60.00');
  await submit(crediting, 'Issue credit note');
  expect(await api.all('/credit_notes')).toMatchObject([{ total: 6000, lines: [{ line: 0, amount: 5000 }] }]);

  await page.goto(taxed.payment_url);
  await page.getByRole('button', { name: 'I have sent the bank transfer' }).click();
  await expect.poll(() => api.all('/payments?needs_review=true')).toHaveLength(1);
  await page.goto('/payments?needs_review=true');
  await tickAll(page);
  const verifying = await openBy(page, 'Verify');
  await expect(verifying).toContainText('$90.00');
  await submit(verifying, 'Verify');
  expect(await api.get(`/invoices/${taxed.id}`)).toMatchObject({ status: 'paid' });

  await storeFailedProviderEvent(sandbox.id);
  await page.goto('/settings/providers/events');
  await page.getByRole('link', { name: /charge\.refunded/ }).click();
  await expect(page.getByText('"amount_refunded": 2500')).toBeVisible();
  await expect(page.getByText('Stripe did not answer.')).toBeVisible();

  await page.goto('/ledger');
  await expect(await openBy(page, 'Verify the books')).toContainText('Everything agrees');
  await expectAccessible(page);
});

test('an operator decides a refund that its provider cannot account for', async ({
  page,
  operator: { api, sandbox },
}) => {
  await api.addPlan('pro', 2000);
  await api.addCustomer();
  await api.subscribe('pro');
  const [payment] = await api.all('/payments');
  await storeUnaccountedRefund(sandbox, payment, 500);

  await page.goto(`/payments/${payment.id}`);
  const verifying = await openBy(page, 'Verify');
  await expect(verifying).toContainText('$5.00');
  await submit(verifying, 'Verify refund');
  expect(await api.get(`/payments/${payment.id}`)).toMatchObject({ amount_refunded: 500 });
  expect(await api.all('/credit_notes')).toMatchObject([{ total: 500 }]);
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

test("an operator expires a checkout, and sets a subscription's provider, tiers and end", async ({
  page,
  operator: { api },
}) => {
  await api.addFeature('calls', 'metered', { name: 'API calls' });
  await api.addPlan('pro', 2000, { items: [{ feature: 'calls', overage: 'charge', price: perUnit(5) }] });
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

  await page.reload();
  const changing = await openBy(page, 'Change subscription');
  await changing.getByRole('combobox', { name: 'When' }).selectOption('now');
  await changing.getByText('Negotiated prices for this customer').click();
  await changing.getByRole('button', { name: 'Change the price of API calls' }).click();
  await changing.getByLabel('Price model').selectOption('Graduated tiers');
  await changing.getByLabel('Tier 1 up to').fill('100');
  await changing.getByLabel('Tier 1 price for each').fill('0.04');
  await changing.getByLabel('Tier 2 price for each').fill('0.01');
  await submit(changing, 'Confirm change');
  await api.post('/track', { customer: 'acme', feature: 'calls', value: 150 });
  expect((await api.get(`/subscriptions/${id}/upcoming_invoice`)).invoice.total).toBe(2450);

  await page.goto('/subscriptions');
  await tickAll(page);
  await submit(await openBy(page, 'Stop renewing'), 'Stop renewing');
  expect(await api.get(`/subscriptions/${id}`)).toMatchObject({ cancel_at_period_end: true });
});

test('an operator deletes several customers at once, and restores them', async ({
  page,
  operator: { api },
}) => {
  await api.addCustomer({ card: null });
  await api.addCustomer({ external_id: 'other', card: null });
  await page.goto('/customers');
  await tickAll(page);
  await submit(await openBy(page, 'Delete'), 'Delete');
  await expect.poll(() => api.all('/customers')).toEqual([]);

  await page.goto('/settings/bin');
  await tickAll(page);
  await submit(await openBy(page, 'Restore'), 'Restore');
  await expect.poll(() => api.all('/customers')).toHaveLength(2);
});
