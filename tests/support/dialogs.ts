import { expect } from '@playwright/test';

/** A click that comes before the page is live does nothing, so it is repeated until what it opens shows. */
export async function openBy(page, name, role = 'dialog') {
  await expect(async () => {
    await page.getByRole('button', { name, exact: true }).click({ timeout: 1000 });
    await expect(page.getByRole(role)).toBeVisible({ timeout: 1000 });
  }).toPass();
  return page.getByRole(role);
}
