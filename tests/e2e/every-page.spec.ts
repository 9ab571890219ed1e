import { ROUTES, tellStory } from '../support/every-page';
import { expect, seriousFindings, test } from './fixtures';

const PARTS = 2;
const PHONE = { width: 375, height: 800 };
const DESK = { width: 1280, height: 800 };
const ERROR_TITLE = /could not be loaded|not found/i;
const REDIRECTS = ['/settings', '/setup'];
const SIGNED_OUT = ['/forgot-password', '/invitation', '/reset-password', '/setup', '/sign-in'];

// A section stays in one part, since the portal's first page is what signs its visitor in.
const sectionOf = (route) => route.split('/')[1];
const SECTIONS = [...new Set(ROUTES.map(sectionOf))];

async function faultsOf(page, address) {
  await page.setViewportSize(DESK);
  const response = await page.goto(address);
  await expect(page.locator('.animate-pulse')).toHaveCount(0);
  const faults = await seriousFindings(page);
  if (address.startsWith('/') && !REDIRECTS.includes(address) && !page.url().endsWith(address))
    faults.push(`leads to ${page.url()}`);
  if (!response.ok()) faults.push(`status ${response.status()}`);
  faults.push(...(await page.getByRole('heading', { name: ERROR_TITLE }).allTextContents()));

  await page.setViewportSize(PHONE);
  // Charts take a moment to follow the window.
  await page
    .waitForFunction((width) => document.documentElement.scrollWidth <= width, PHONE.width, {
      timeout: 15_000,
    })
    .catch(() => faults.push('wider than a phone'));
  return faults;
}

async function expectSoundPages(page, operator, part) {
  const addresses = await tellStory(operator);
  expect(ROUTES.filter((route) => route.includes('[')).sort()).toEqual(Object.keys(addresses).sort());

  const faults = [];
  let current;
  const note = (fault) => faults.push(`${current}: ${fault}`);
  page.on('pageerror', (error) => note(error.message));
  page.on('console', (message) => message.type() === 'error' && note(message.text()));

  async function visit(routes) {
    for (const [index, address] of routes.flatMap((route) => addresses[route] ?? route).entries()) {
      current = address;
      await page.emulateMedia({ colorScheme: index % 2 ? 'dark' : 'light' });
      (await test.step(address, () => faultsOf(page, address))).forEach(note);
    }
  }
  const routes = ROUTES.filter((route) => SECTIONS.indexOf(sectionOf(route)) % PARTS === part);
  await visit(routes.filter((route) => !SIGNED_OUT.includes(route)));
  await page.context().clearCookies();
  await visit(routes.filter((route) => SIGNED_OUT.includes(route)));
  expect(faults).toEqual([]);
}

test.describe('every page loads without an error, is accessible and fits a phone', { tag: '@sweep' }, () => {
  test.describe.configure({ mode: 'parallel', timeout: 600_000 });
  for (let part = 0; part < PARTS; part += 1)
    test(`part ${part + 1}`, ({ page, operator }) => expectSoundPages(page, operator, part));
});
