import { TOTP } from 'otpauth';
import qrcode from 'qrcode';
import { listMembers, removeMember } from '@/lib/auth/member-operations';
import { recoverAccount } from '@/lib/auth/reset-password';
import { openBy } from '../support/dialogs';
import { createMember, createOperator, uniqueEmail } from '../support/operator';
import { expect, expectAccessible, test } from './fixtures';

const password = 'correct horse battery';
const button = (page, name) => page.getByRole('button', { name, exact: true });
const title = (page) => page.getByRole('heading', { level: 1 });

async function signIn(page, email, secret = password) {
  await expect(button(page, 'Sign in')).toBeEnabled();
  await page.getByLabel('E-mail').fill(email);
  await page.getByLabel('Password').fill(secret);
  await button(page, 'Sign in').click();
}

test('a member signs in to the page they wanted, adds a second step, and signs in again', async ({
  page,
}) => {
  const { user } = await createOperator({ password });
  await page.goto('/settings/account');
  await signIn(page, user.email, 'not the password');
  await expect(page.getByText('The e-mail address or password is wrong.')).toBeVisible();
  await expectAccessible(page);
  await signIn(page, user.email);
  await expect(title(page)).toHaveText('Account');

  const dialog = await openBy(page, 'Turn on');
  await dialog.getByLabel('Password').fill(password);
  await button(dialog, 'Continue').click();
  const app = new TOTP({ secret: await dialog.locator('code').innerText() });
  await dialog.getByLabel('Code', { exact: true }).fill(app.generate());
  await button(dialog, 'Turn on').click();
  const recoveryCode = await dialog.getByRole('listitem').first().innerText();
  await button(dialog, 'Done').click();
  await expect(page.getByText('10 recovery codes left')).toBeVisible();

  const stolen = await page.context().cookies();
  await page.getByRole('button', { name: user.name }).click();
  await page.getByRole('menuitem', { name: 'Sign out' }).click();
  await expect(title(page)).toHaveText('Sign in');
  await page.context().addCookies(stolen);
  await page.goto('/settings/account');
  await signIn(page, user.email);
  await page.getByLabel('Code').fill(recoveryCode);
  await button(page, 'Continue').click();
  await expect(page.getByText('9 recovery codes left')).toBeVisible();
});

test('a member chooses a new password by a link', async ({ page }) => {
  const { user } = await createOperator();
  const link = new URL(await recoverAccount(user.email));
  await page.goto(link.pathname + link.search);
  await expect(button(page, 'Change password')).toBeEnabled();
  await page.getByLabel('New password').fill(password);
  await button(page, 'Change password').click();
  await signIn(page, user.email);
  await expect(page.getByRole('button', { name: user.name })).toBeVisible();
});

test('a newcomer accepts an invitation, and is signed out when removed', async ({ page, operator }) => {
  await page.goto('/settings/team');
  const dialog = await openBy(page, 'Invite someone');
  await dialog.getByLabel('E-mail').fill(uniqueEmail('sam'));
  await dialog.getByText('Support', { exact: true }).click();
  await expectAccessible(page);
  await button(dialog, 'Invite').click();
  const link = await dialog.locator('code').innerText();

  await page.context().clearCookies();
  await page.goto(link);
  await expect(title(page)).toHaveText('Join Northwind Software');
  await expect(button(page, 'Accept invitation')).toBeEnabled();
  await page.getByLabel('Your name').fill('Sam Reed');
  await page.getByLabel('Password').fill(password);
  await button(page, 'Accept invitation').click();
  await expect(page.getByRole('button', { name: 'Sam Reed' })).toBeVisible();

  const [sam] = (await operator.run(listMembers)).data;
  expect(sam.role).toBe('support');
  await operator.run(removeMember, { id: sam.id });
  await page.reload();
  await expect(title(page)).toHaveText('Sign in');
});

test('each role gets what it may use, and no more', async ({ page, operator, baseURL }) => {
  for (const [role, mayInvite, keysPage, auditPage] of [
    ['owner', true, 'API keys', 'Audit log'],
    ['admin', true, 'API keys', 'Audit log'],
    ['finance', false, null, 'Audit log'],
    ['support', false, null, null],
    ['viewer', false, null, null],
  ]) {
    await page.context().addCookies((await createMember(operator.sandbox, { role, baseURL })).cookies);
    await page.goto('/settings/team');
    await expect(title(page)).toHaveText('Team');
    await expect(button(page, 'Invite someone')).toHaveCount(mayInvite ? 1 : 0);
    for (const [path, heading] of [
      ['/settings/keys', keysPage],
      ['/settings/audit', auditPage],
    ]) {
      await page.goto(path);
      if (heading) {
        await expect(title(page)).toHaveText(heading);
        await expect(
          page.getByRole('main').getByRole('table').or(page.getByText('Nothing has')),
        ).toBeVisible();
      } else {
        await expect(page).toHaveURL(/no-access/);
      }
    }
  }
});

/** A customer with 100 credits a month, who owes an invoice of 50.00. */
async function customerWhoOwes(api) {
  await api.addFeature('credits', 'metered', { name: 'AI credits' });
  await api.addPlan('pro', 2000, { items: [{ feature: 'credits', included: 100 }] });
  const customer = await api.addCustomer();
  await api.subscribe('pro');
  return { customer, invoice: await api.issueInvoice(5000) };
}

test.describe('finance', () => {
  test.use({ operatorOptions: { role: 'finance' } });

  test('records a payment, and is not offered to grant credits', async ({ page, operator: { api } }) => {
    const { customer, invoice } = await customerWhoOwes(api);
    await page.goto(`/invoices/${invoice.id}`);
    await button(await openBy(page, 'Record payment'), 'Record payment').click();
    await expect
      .poll(() => api.get(`/invoices/${invoice.id}`))
      .toMatchObject({ status: 'paid', amount_paid: 5000 });

    await page.goto(`/customers/${customer.id}/usage`);
    const menu = await openBy(page, 'Actions for AI credits', 'menu');
    await expect(menu.getByRole('menuitem')).toHaveText(['See events']);
  });
});

test.describe('support', () => {
  test.use({ operatorOptions: { role: 'support' } });

  test('grants credits, and is not offered to record a payment', async ({ page, operator: { api } }) => {
    const { customer, invoice } = await customerWhoOwes(api);
    await page.goto(`/customers/${customer.id}/usage`);
    const menu = await openBy(page, 'Actions for AI credits', 'menu');
    await menu.getByRole('menuitem', { name: 'Grant credits' }).click();
    const dialog = page.getByRole('dialog');
    await dialog.getByLabel('Units').fill('50');
    await button(dialog, 'Grant').click();
    await expect.poll(() => api.all('/customers/acme/grants')).toMatchObject([{ remaining: 50 }]);

    await page.goto(`/invoices/${invoice.id}`);
    await expect(title(page)).toHaveText(invoice.number);
    await expect(button(page, 'Record payment')).toHaveCount(0);
  });
});

test('a restricted key made on the page does only what was ticked', async ({ page, operator }) => {
  await page.goto('/settings/keys?new=1');
  const dialog = page.getByRole('dialog');
  await dialog.getByLabel('Name').fill('Reader');
  await dialog.getByText('Restricted', { exact: true }).click();
  await dialog.getByLabel('Customers: read').check();
  await button(dialog, 'Create key').click();
  operator.api.key = await dialog.locator('code').innerText();
  expect((await operator.api.request('GET', '/customers')).status).toBe(200);
  expect((await operator.api.request('GET', '/invoices')).status).toBe(403);
});

test('the brand stays readable in any colour, and is saved with its logo', async ({ page, operator }) => {
  await page.goto('/settings/brand');
  await expect(button(page, 'Save')).toBeEnabled();
  await page.getByLabel('Colour', { exact: true }).fill('#ffe94d');
  const buffer = await qrcode.toBuffer('logo', { width: 900 });
  await page.locator('input[type=file]').setInputFiles({ name: 'logo.png', mimeType: 'image/png', buffer });
  await expect(page.getByAltText('Your logo')).toBeVisible();
  await expect(page.getByText('Pay invoice')).toHaveCSS('color', 'rgb(0, 0, 0)');
  await expectAccessible(page);
  await button(page, 'Save').click();
  await expect
    .poll(() => operator.api.get('/sellers/default'))
    .toMatchObject({ brand_color: '#ffe94d', has_logo: true });
});
