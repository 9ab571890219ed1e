import { whenHydrated } from '../support/hydration';
import { expect, expectAccessible, test } from './fixtures';

const WORKSHOP = { customer: 'acme', amount: 5000, currency: 'USD', description: 'Workshop' };
const pay = (place, amount) => place.getByRole('button', { name: `Pay ${amount}` }).click();

test('a redirect: from the pricing page, past a decline, into the portal', async ({
  page,
  operator: { api },
}) => {
  await api.addFeature('seats', 'entity', { name: 'Seats' });
  await api.addPlan('team', 0, {
    name: 'Team',
    items: [{ feature: 'seats', price: { model: 'per_unit', unit_amount: '1200' } }],
  });
  await api.post('/coupons', { key: 'launch', percent: '25', duration: 'once' });
  await api.post('/promotion_codes', { coupon: 'launch', code: 'HELLO' });

  await page.goto((await api.get('/storefront')).pricing_url);
  await page.getByRole('button', { name: 'Choose Team' }).click();
  await expect(page.getByRole('button', { name: 'Pay $12.00' })).toBeEnabled();
  await page.getByLabel('Seats').fill('5');
  await page.getByLabel('Promotion code').fill('WRONG');
  await page.getByRole('button', { name: 'Apply' }).click();
  await expect(page.getByText('This code cannot be used here.')).toBeVisible();
  await page.getByRole('button', { name: 'Remove' }).click();
  await page.getByLabel('Promotion code').fill('HELLO');
  await page.getByLabel('Promotion code').press('Enter');
  await page.getByLabel('E-mail').fill('billing@globex.example');
  await page.getByLabel('Name or company').fill('Globex');
  await page.getByLabel('Country').selectOption('US');
  await expect(page.getByRole('button', { name: 'Pay $45.00' })).toBeEnabled();
  await expectAccessible(page);
  await pay(page, '$45.00');

  await expect(page.getByRole('heading', { name: 'Test payment' })).toBeVisible();
  await whenHydrated(page);
  await page.getByLabel('Card that is declined').check();
  await pay(page, '$45.00');
  await expect(page.getByText('The payment did not go through.')).toBeVisible();
  await pay(page, '$45.00');
  await expect(page.getByRole('heading', { name: 'Test payment' })).toBeVisible();
  await pay(page, '$45.00');
  await expect(page.getByText('We have received $45.00.')).toBeVisible();
  await page.getByRole('link', { name: 'Go to your account' }).click();
  await expect(page).toHaveURL(/\/portal\/cus_/);
});

test('an embedded form, then a refund from the dashboard', async ({ page, operator: { api } }) => {
  await api.addCustomer({ card: null });
  await page.goto((await api.post('/checkout_sessions', { ...WORKSHOP, style: 'embedded' })).url);
  await pay(page, '$50.00');
  await pay(page.frameLocator('iframe[title="Payment form"]'), '$50.00');
  await expect(page.getByText('We have received $50.00.')).toBeVisible();

  const [payment] = await api.all('/payments');
  await page.goto(`/payments/${payment.id}`);
  await page.getByRole('button', { name: 'Refund' }).click();
  await page.getByLabel('Amount').fill('20');
  await page.getByRole('dialog').getByRole('button', { name: 'Refund' }).click();
  await expect(page.getByText('Partly refunded')).toBeVisible();
  expect(await api.get(`/payments/${payment.id}`)).toMatchObject({ amount_refunded: 2000 });
});

test('instructions, with a page that moves on when the money arrives', async ({
  page,
  context,
  operator: { api },
}) => {
  await api.addCustomer({ card: null });
  await page.goto((await api.post('/checkout_sessions', { ...WORKSHOP, style: 'instructions' })).url);
  await pay(page, '$50.00');
  await expect(page.getByRole('heading', { name: 'How to pay' })).toBeVisible();
  await expectAccessible(page);

  const [wallet] = await Promise.all([
    context.waitForEvent('page'),
    page.getByRole('link', { name: 'Open the payment page' }).click(),
  ]);
  await wallet.getByRole('button', { name: 'Send' }).click();
  await expect(wallet.getByRole('heading', { name: 'Thank you' })).toBeVisible();
  await wallet.close();
  await expect(page.getByText('We have received $50.00.')).toBeVisible();
});

test('the pricing page offers the add-ons that fit a plan', async ({ page, operator: { api } }) => {
  await api.addPlan('team', 4900, { name: 'Team' });
  await api.addPlan('support', 1900, { name: 'Priority support', kind: 'addon' });
  await api.addPlan('audit', 9000, { name: 'Yearly audit', kind: 'addon', interval: 'year' });
  await page.goto((await api.get('/storefront')).pricing_url);
  await expect(page.getByRole('checkbox')).toHaveCount(1);
  await page.getByLabel('Priority support').check();
  await page.getByRole('button', { name: 'Choose Team' }).click();
  await expect(page.getByRole('button', { name: 'Pay $68.00' })).toBeVisible();
});
