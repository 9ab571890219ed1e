import { appUrl } from '@/lib/core/config';

/** The one address that the operator needs. */
export async function announce(): Promise<void> {
  console.log(`\nBillwright is running at ${appUrl()}\n`);
}
