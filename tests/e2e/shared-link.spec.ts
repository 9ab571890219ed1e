import { hydrateOnLoad } from '../support/hydration';
import { expect, expectAccessible, test } from './fixtures';

test('a shared link, from its making to its revoking', async ({ page, browser, operator: { api } }) => {
  await api.addCustomer({ card: null });
  const invoice = await api.issueInvoice(12000);

  await page.goto('/shared-links');
  await page.getByRole('button', { name: 'New shared link' }).click();
  const dialog = page.getByRole('dialog', { name: 'New shared link' });
  await dialog.getByRole('combobox', { name: 'Customer' }).click();
  await page.getByRole('option', { name: /Acme/ }).click();
  await dialog.getByLabel('Name').fill('Year-end audit');
  for (const action of ['Paying', 'Acknowledging', 'Uploading']) await dialog.getByLabel(action).check();
  await dialog.getByRole('button', { name: 'Make link' }).click();
  const url = await dialog.getByText(/\/shared\/\w+/).innerText();
  await dialog.getByRole('button', { name: 'Done' }).click();

  const phone = await browser.newContext({ viewport: { width: 375, height: 800 } });
  const visitor = hydrateOnLoad(await phone.newPage());
  const form = visitor.getByRole('dialog');
  async function submit(trigger, fill, button) {
    await visitor.getByRole('button', { name: trigger }).first().click();
    await form.getByLabel('Your name').fill('Dana Reyes');
    await fill();
    await form.getByRole('button', { name: button }).click();
    await expect(form).toBeHidden();
  }
  await visitor.goto(url);
  await expect(visitor.getByText(invoice.number)).toBeVisible();
  await expect(visitor.getByRole('heading', { name: 'Seats' })).toBeHidden();
  await submit('Acknowledge', () => null, 'Acknowledge');
  await submit('New comment', () => form.getByLabel('Message').fill('Which <b>order</b> is this?'), 'Send');
  const file = { name: 'order.pdf', mimeType: 'application/pdf', buffer: Buffer.from('PO-7') };
  await submit('Upload a document', () => form.getByLabel('File').setInputFiles(file), 'Upload');
  await expect(visitor.getByText('Submitted')).toBeVisible();
  await expectAccessible(visitor);

  await page.reload();
  await expect(page.getByText('2 unread')).toBeVisible();
  await page.getByRole('link', { name: 'Year-end audit' }).click();
  await expect(page.getByText('Which <b>order</b> is this?')).toBeVisible();
  await page.getByRole('button', { name: 'Reply' }).click();
  await page.getByLabel('Message').fill('Order 7.');
  await page.getByRole('button', { name: 'Send' }).click();
  await page.getByRole('button', { name: 'Review' }).click();
  await page.getByRole('button', { name: 'Save' }).click();
  await expect(page.getByRole('cell', { name: 'Accepted' })).toBeVisible();
  await expectAccessible(page);

  await visitor.reload();
  await expect(visitor.getByText('Order 7.')).toBeVisible();
  await expect(visitor.getByText('Accepted')).toBeVisible();
  await visitor.getByRole('button', { name: 'Pay now' }).click();
  await visitor.waitForURL(/\/pay\/invoice\//);

  await page.getByRole('button', { name: 'Revoke' }).click();
  await page.getByRole('dialog').getByRole('button', { name: 'Revoke' }).click();
  await expect(page.getByRole('button', { name: 'Edit' })).toBeHidden();
  await expect(page.getByText('Revoked').first()).toBeVisible();
  await visitor.goto(url);
  await expect(visitor.getByRole('heading', { name: 'This link has been revoked' })).toBeVisible();
  await visitor.goto(`${url}0`);
  await expect(visitor.getByRole('heading', { name: 'This link is not valid' })).toBeVisible();
});
