import { startReceiver } from '../support/receiver';
import { expect, expectAccessible, test } from './fixtures';

test('a developer finds a refused request, and follows its error to the reference', async ({
  page,
  operator,
}) => {
  const { request_id, docs_url } = await operator.api.refusal('GET', '/customers/nobody');
  await expect.poll(() => operator.api.all(`/request_logs?search=${request_id}`)).toHaveLength(1);
  await page.goto(`/developers/requests?search=${request_id}`);
  await expect(page.getByText('There is no customer "nobody".')).toBeVisible();
  await expectAccessible(page);

  const { pathname, hash } = new URL(docs_url);
  await page.context().clearCookies();
  await page.goto(pathname + hash);
  await expect(page.locator(':target')).toContainText('404 not_found');
  await page.getByRole('link', { name: 'Webhook endpoints' }).click();
  await expect(page.getByRole('heading', { name: 'Create a webhook endpoint' })).toBeVisible();
  await expectAccessible(page);
});

test('an operator adds an endpoint, reads a failed attempt and replays it', async ({ page, operator }) => {
  const receiver = await startReceiver((response) => response.writeHead(500).end('<b>Out of order</b>'));
  try {
    await page.goto('/developers/webhooks');
    await page.getByRole('button', { name: 'New endpoint' }).click();
    await page.getByLabel('Address').fill(receiver.url);
    await page.getByLabel('All events').uncheck();
    await page.getByLabel('customer.*').check();
    await expectAccessible(page);
    await page.getByRole('button', { name: 'Create endpoint' }).click();
    await expect(page.getByText(/^whsec_/)).toBeVisible();
    await page.getByRole('button', { name: 'Done' }).click();
    expect(await operator.api.all('/webhook_endpoints')).toMatchObject([{ events: ['customer.*'] }]);

    await page.getByRole('link', { name: receiver.url }).click();
    await page.getByRole('button', { name: 'Send a test' }).click();
    await page.getByRole('button', { name: '1 attempt' }).click();
    await expect(page.getByText('<b>Out of order</b>')).toBeVisible();
    await page.keyboard.press('Escape');

    receiver.answer = (response) => response.end();
    await page.getByRole('button', { name: 'Replay' }).click();
    await expect.poll(() => operator.api.all('/webhook_deliveries?status=succeeded')).toHaveLength(1);
  } finally {
    receiver.close();
  }
});
