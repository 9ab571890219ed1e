import { expect } from '@playwright/test';
import { whenHydrated } from './hydration';

/** Clicks once only: a dialog's own button often has the name of the one that opens it. */
export async function openBy(page, name, role = 'dialog') {
  const opener = page.getByRole('button', { name, exact: true });
  await expect(opener).toBeVisible();
  await whenHydrated(page);
  await opener.click();
  await expect(page.getByRole(role)).toBeVisible();
  return page.getByRole(role);
}
