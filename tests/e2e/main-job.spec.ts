import { readFile } from 'node:fs/promises';
import { openBy } from '../support/dialogs';
import { hydrateOnLoad } from '../support/hydration';
import { pdfText } from '../support/pdf';
import { createDatabase, randomSuffix, TEST_SECRET, withConnection } from '../support/postgres';
import { launchServer } from '../support/product';
import { expect, expectAccessible, test as base } from './fixtures';

const test = base.extend({
  /** The production build on an empty database, and the link that it prints. */
  async setupLink({}, provide) {
    const name = `test_${randomSuffix()}`;
    const database = await createDatabase(process.env.DATABASE_URL, name);
    const server = await launchServer({ DATABASE_URL: database, APP_SECRET: TEST_SECRET, LOG_LEVEL: 'warn' });
    try {
      await server.waitForOutput(/\/setup\?token=\S+\s/);
      await provide(server.output.match(/http\S+\/setup\?token=\S+/)[0]);
    } finally {
      await server.stop();
      await withConnection(process.env.DATABASE_URL, (sql) => sql`drop database ${sql(name)} with (force)`);
    }
  },
});

const button = (place, name) => place.getByRole('button', { name, exact: true });

async function setUp(page, link) {
  await page.goto(link);
  await expect(button(page, 'Create account')).toBeEnabled();
  await page.getByLabel('Your name').fill('Robin Vale');
  await page.getByLabel('E-mail').fill('robin@northwind.example');
  await page.getByLabel('Password').fill('correct horse battery');
  await page.getByLabel('Company', { exact: true }).fill('Northwind Software');
  await button(page, 'Create account').click();
  await expect(page.getByRole('region', { name: 'Sandbox' })).toBeVisible();
}

const visit = (page, path) => page.goto(new URL(path, page.url()).href);

async function buildPlan(page, name, pricePerSeat) {
  await visit(page, '/plans/new');
  await expect(button(page, 'Create plan')).toBeEnabled();
  await page.getByLabel('Name', { exact: true }).fill(name);
  await button(page, 'Charge per seat').click();
  await page.getByLabel('Price per seat').fill(pricePerSeat);
  await button(page, 'Create plan').click();
  await expect(page.getByRole('heading', { level: 1 })).toHaveText(name);
}

/** Confirms a change in the portal, which must then invoice exactly what the dialog showed. */
async function confirmChange(portal, { renewal, atMost }) {
  const dialog = portal.getByRole('dialog');
  await expect(dialog).toContainText(`Then ${renewal} from`);
  const dueToday = await dialog.locator('dt:text-is("Due today") + dd').innerText();
  // One day of the month has gone.
  expect(Number(dueToday.slice(1))).toBeGreaterThan(atMost * (26 / 28));
  expect(Number(dueToday.slice(1))).toBeLessThan(atMost);
  await button(dialog, 'Confirm change').click();
  await expect(portal.getByText(`Next charge: ${renewal}`)).toBeVisible();
  await expect(latestInvoice(portal)).toContainText(`Paid${dueToday}`);
}

const latestInvoice = (portal) => portal.getByRole('table', { name: 'Invoices' }).getByRole('row').nth(1);

async function advanceClock(page, step) {
  const bar = page.getByRole('region', { name: 'Sandbox' });
  const before = await bar.locator('time').innerText();
  await (await openBy(page, 'Advance clock', 'menu')).getByRole('menuitem', { name: step }).click();
  await expect(page.getByRole('menu')).toBeHidden();
  await expect(bar.locator('time')).not.toHaveText(before);
}

test('a subscription is billed from first-run set-up to the revenue on the home page', async ({
  page,
  browser,
  setupLink,
}) => {
  test.slow();
  const portal = hydrateOnLoad(await (await browser.newContext()).newPage());

  await test.step('the operator sets up and builds per-seat plans', async () => {
    await setUp(page, setupLink);
    await buildPlan(page, 'Team', '12');
    await buildPlan(page, 'Business', '20');
  });

  await test.step('a new customer picks one on the pricing page and pays', async () => {
    await visit(page, '/payments/links');
    await portal.goto(await page.getByRole('link', { name: 'Open' }).first().getAttribute('href'));
    await button(portal, 'Choose Team').click();
    await expect(button(portal, 'Pay $12.00')).toBeEnabled();
    await portal.getByLabel('Seats').fill('3');
    await portal.getByLabel('E-mail').fill('billing@globex.example');
    await portal.getByLabel('Name or company').fill('Globex');
    await portal.getByLabel('Country').selectOption('US');
    await button(portal, 'Pay $36.00').click();
    await expect(portal.getByRole('heading', { name: 'Test payment' })).toBeVisible();
    await button(portal, 'Pay $36.00').click();
    await portal.getByRole('link', { name: 'Go to your account' }).click();
    await expect(portal.getByText('Next charge: $36.00')).toBeVisible();
    await expectAccessible(portal);
  });

  await test.step('a day later they add seats and upgrade, at the amounts shown', async () => {
    await advanceClock(page, 'By a day');
    await (await openBy(portal, 'Change Seats')).getByRole('spinbutton', { name: 'Seats' }).fill('5');
    await confirmChange(portal, { renewal: '$60.00', atMost: 24 });
    await (await openBy(portal, 'Change plan')).getByRole('radio', { name: 'Business' }).check();
    await confirmChange(portal, { renewal: '$100.00', atMost: 40 });
  });

  await test.step('a month later the renewal is invoiced and paid', async () => {
    await advanceClock(page, 'By a month');
    await portal.reload();
    await expect(latestInvoice(portal)).toContainText('Paid$100.00');
  });

  await test.step('the customer has its arithmetic explained', async () => {
    await latestInvoice(portal).getByRole('link', { name: 'Explain' }).click();
    await expect(portal.getByRole('heading', { level: 1 })).toHaveText('Explain this charge');
    const dialog = await openBy(portal, /^Explain: .*Seats/);
    await expect(dialog.getByRole('row', { name: /^Charged/ }).getByRole('cell')).toHaveText([
      '5 × $20.00',
      '$100.00',
    ]);
    await portal.goBack();
  });

  await test.step('the customer downloads the invoice, and the operator sees the revenue', async () => {
    const download = portal.waitForEvent('download');
    await latestInvoice(portal)
      .getByRole('link', { name: /^Download/ })
      .click();
    const text = await pdfText(await readFile(await (await download).path()));
    for (const words of ['Northwind Software', 'Globex', 'Seats', '$100.00']) expect(text).toContain(words);

    await visit(page, '/');
    await expect(page.getByRole('link', { name: /Monthly recurring/ })).toContainText('$100.00');
  });
});
