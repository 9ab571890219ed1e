// Writes the README's pictures to docs/images, from the demo in a new sandbox. It starts the product as the
// browser tests do, so E2E_BASE_URL (with that server's DATABASE_URL and APP_SECRET) uses a running one.
import { setTimeout as sleep } from 'node:timers/promises';
import { chromium } from '@playwright/test';
import { findChromium } from '../bin/setup/browser.js';
import { closeDatabase } from '../db/client';
import startProduct from '../tests/support/browser-setup';
import { openBy } from '../tests/support/dialogs';
import { createOperator } from '../tests/support/operator';

// A fixed year, so that a picture changes only when its screen does.
const DEMO_STARTS = '2025-01-01';
const VIEWPORT = { width: 1280, height: 860 };

async function fillDemo(api) {
  let demo = await api.post('/demo');
  while (demo.status === 'filling') {
    await sleep(1000);
    demo = await api.get('/demo');
  }
  if (demo.status !== 'completed') throw new Error(`The demo could not be filled: ${demo.failure_message}`);
}

async function photograph(page, api) {
  async function save(name, address, prepare) {
    await page.goto(address);
    await prepare?.();
    await page.waitForLoadState('networkidle');
    await page.waitForFunction(() => !document.querySelector('.animate-pulse'));
    await page.screenshot({ path: `docs/images/${name}.png`, animations: 'disabled' });
    console.log(`docs/images/${name}.png`);
  }

  const customer = await api.get('/customers/pegasus');
  const invoice = (await api.invoices('pegasus')).findLast(({ status }) => status === 'paid');
  const usage = invoice.lines.findLast(({ feature }) => feature === 'api_calls');

  await save('home', '/');
  await save('plan-editor', '/plans/team/edit');
  await save('customer', `/customers/${customer.id}`);
  await save('explain', `/invoices/${invoice.id}`, async () => {
    const dialog = await openBy(page, `Explain: ${usage.description}`);
    await dialog.getByRole('table').waitFor();
  });
  await save('report', '/reports/mrr');
  await save('portal', (await api.post('/customers/pegasus/portal_links')).url);
}

const stopProduct = await startProduct();
const baseURL = process.env.E2E_BASE_URL;
process.env.APP_URL = baseURL;
let browser;
try {
  const { api, cookies } = await createOperator({ company: 'Paper Kite', now: DEMO_STARTS });
  await fillDemo(api);
  browser = await chromium.launch({ executablePath: findChromium() });
  const context = await browser.newContext({
    baseURL,
    viewport: VIEWPORT,
    locale: 'en-US',
    timezoneId: 'UTC',
  });
  await context.addCookies(cookies);
  await photograph(await context.newPage(), api);
} finally {
  await browser?.close();
  await closeDatabase();
  await stopProduct?.();
}
