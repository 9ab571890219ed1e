import { eq, sql } from 'drizzle-orm';
import { getDatabase } from '@/db/client';
import { customers } from '@/db/schema/customers';
import { expect, expectAccessible, test } from './fixtures';

test('an operator retries a parked customer and discards a failed job', async ({ page, operator }) => {
  const db = getDatabase();
  const { id } = await operator.api.addCustomer({ card: null });
  const parked = { parkedUntil: new Date('2100-01-01'), parkedReason: 'The renewal failed.' };
  await db.update(customers).set(parked).where(eq(customers.id, id));
  await db.execute(sql`
    select graphile_worker.permanently_fail_jobs(array[id], 'The mail server refused it.')
    from graphile_worker.add_job('sample.send', ${JSON.stringify({ environmentId: operator.environment.id })}::json)`);

  await page.goto('/settings/health');
  await expect(page.getByText('The mail server refused it.')).toBeVisible();
  await expectAccessible(page);

  await page.getByRole('row', { name: 'The renewal failed.' }).getByRole('button', { name: 'Retry' }).click();
  await expect(page.getByText('Billing will be tried again')).toBeVisible();
  await page.getByRole('button', { name: 'Discard' }).click();
  await page.getByRole('button', { name: 'Discard job' }).click();
  await expect(page.getByText('No job has failed.')).toBeVisible();
});

test("the content security policy lets the page's own scripts run, and no injected one", async ({
  page,
  operator,
}) => {
  const refusals = [];
  page.on(
    'console',
    (message) => /Content Security Policy/.test(message.text()) && refusals.push(message.text()),
  );
  await operator.api.addCustomer({ card: null });
  await page.goto('/customers');
  await expect(page.getByRole('link', { name: 'Acme' })).toBeVisible();
  expect(refusals).toEqual([]);

  await page.evaluate(() => {
    document.body.insertAdjacentHTML('beforeend', '<img src="data:," onerror="window.injected = true">');
  });
  await expect.poll(() => refusals.length).toBe(1);
  expect(await page.evaluate(() => window.injected)).toBeUndefined();
});
