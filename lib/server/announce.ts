import { createSetupLink } from '@/lib/auth/setup';
import { appUrl } from '@/lib/core/config';

/** The one address that the operator needs. Only who can read this output can claim a new installation. */
export async function announce(): Promise<void> {
  const setupLink = await createSetupLink();
  console.log(
    setupLink
      ? `\nBillwright is running. Set it up with this one-time link: ${setupLink}\n`
      : `\nBillwright is running at ${appUrl()}\n`,
  );
}
