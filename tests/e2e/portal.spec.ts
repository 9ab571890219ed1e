import { gzipSync } from 'node:zlib';
import { perUnit } from '../support/api-client';
import { openBy } from '../support/dialogs';
import { tellStory } from '../support/every-page';
import { expect, expectAccessible, test } from './fixtures';

const MAX_SCRIPT_BYTES = 200_000;

async function subscribeToTeam(api, customer?) {
  await api.addFeature('seats', 'entity', { name: 'Seats' });
  await api.addPlan('team', 1000, {
    name: 'Team',
    items: [{ feature: 'seats', included: 2, price: perUnit(500) }],
  });
  await api.addCustomer(customer);
  return api.subscribe('team');
}

const portalLink = async (api, input?) => (await api.post('/customers/acme/portal_links', input)).url;

test('a failed renewal is mended in one step, and the new card pays the next', async ({
  page,
  operator: { api },
}) => {
  const { id } = await subscribeToTeam(api);
  await api.addCard('declines');
  await api.advanceTo('2025-05-03');
  await page.goto(`/subscriptions/${id}`);
  await expect(page.getByText('Unpaid since May 1, 2025')).toBeVisible();
  await expectAccessible(page);

  await page.goto(await portalLink(api));
  await expect(page.getByText('Payment overdue')).toBeVisible();
  await expect(page.getByRole('link', { name: 'Pay now' })).toHaveAttribute(
    'href',
    (await api.get(`/subscriptions/${id}`)).payment_url,
  );
  await page.getByRole('link', { name: 'Pay now' }).click();
  await page.getByRole('button', { name: 'Pay $10.00' }).click();
  await expect(page.getByRole('heading', { name: 'Test payment' })).toBeVisible();
  await page.getByRole('button', { name: 'Pay $10.00' }).click();
  await expect(page.getByText(/We have received|This invoice is paid/)).toBeVisible();

  await api.advanceTo('2025-06-01');
  expect((await api.get(`/subscriptions/${id}`)).status).toBe('active');
  expect((await api.invoices()).map(({ status }) => status)).toEqual(['paid', 'paid', 'paid']);
});

test('on a phone in Arabic, an owner assigns a seat and cancels, and a viewer only reads', async ({
  page,
  operator: { api },
}) => {
  const { id } = await subscribeToTeam(api, { name: 'شركة النور', locale: 'ar' });
  await page.setViewportSize({ width: 375, height: 740 });
  await page.goto(await portalLink(api));
  await expect(page.getByRole('main')).toHaveCSS('direction', 'rtl');
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(375);
  await expectAccessible(page);

  await (await openBy(page, 'إلغاء الاشتراك')).getByRole('button', { name: 'الإبقاء على الاشتراك' }).click();
  await expect(page.getByRole('button', { name: 'إلغاء الاشتراك' })).toBeFocused();

  const dialog = await openBy(page, 'إضافة شخص');
  await expect(dialog).toHaveCSS('direction', 'rtl');
  await dialog.getByRole('textbox').first().fill('layla@example.com');
  await dialog.getByRole('button', { name: 'إضافة', exact: true }).click();
  await expect(page.getByRole('listitem').filter({ hasText: 'layla@example.com' })).toBeVisible();

  await (await openBy(page, 'إلغاء الاشتراك')).getByRole('button', { name: 'إلغاء الاشتراك' }).click();
  await expect(page.getByText('ينتهي اشتراكك في')).toBeVisible();
  expect((await api.get(`/subscriptions/${id}`)).cancel_at_period_end).toBe(true);

  const viewer = await api.post('/customers/acme/contacts', { email: 'omar@example.com', role: 'viewer' });
  await page.goto(await portalLink(api, { contact: viewer.id }));
  await expect(page.getByText('ينتهي اشتراكك في')).toBeVisible();
  await expect(page.getByRole('main').getByRole('button')).toHaveCount(0);
});

test("the portal's first page is light, in a production build", async ({ page, operator }) => {
  await tellStory(operator);
  const scripts = [];
  page.on(
    'response',
    (response) => response.request().resourceType() === 'script' && scripts.push(response.body()),
  );
  await page.goto(await portalLink(operator.api), { waitUntil: 'networkidle' });
  for (const name of ['Add a person', 'Buy more'])
    await expect(page.getByRole('button', { name })).toBeVisible();
  const sizes = (await Promise.all(scripts)).map((body) => gzipSync(body).length);
  expect(sizes.length).toBeGreaterThan(0);
  expect(sizes.reduce((sum, size) => sum + size)).toBeLessThan(MAX_SCRIPT_BYTES);
});

test("an invoice's rows add up to its heading, with a discount on the line that it covers", async ({
  page,
  operator: { api },
}) => {
  await api.addPlan('pro', 2000, { name: 'Pro' });
  await api.addPlan('support', 500, { name: 'Support', kind: 'addon' });
  await api.post('/coupons', {
    key: 'half',
    name: '50% off',
    percent: '50',
    duration: 'once',
    plans: ['pro'],
  });
  const customer = await api.addCustomer({ taxes: [{ name: 'VAT', percent: '10' }] });
  await api.subscribe('pro', { coupon: 'half', addons: [{ plan: 'support' }] });
  const [invoice] = await api.invoices();

  await page.goto(await portalLink(api));
  for (const address of [`/portal/${customer.id}/invoices/${invoice.id}`, `/invoices/${invoice.id}`]) {
    await page.goto(address);
    await expect(page.getByRole('row', { name: /^Pro/ })).toContainText('Discount (50% off)-$10.00');
    await expect(page.getByRole('row', { name: /^Support/ })).not.toContainText('Discount');
    await expect(page.locator('dl', { hasText: 'Subtotal' })).toContainText(
      /Subtotal\$25\.00Total discount-\$10\.00VAT.*\$1\.50Total.*\$16\.50/,
    );
    await expectAccessible(page);
  }
  await page.goto(invoice.payment_url);
  await expect(page.getByRole('listitem').filter({ hasText: 'Discount (50% off)' })).toHaveText(/^Pro/);
});
