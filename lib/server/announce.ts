import { createSetupLink } from '@/lib/auth/setup';
import { appUrl, config } from '@/lib/core/config';

/** The one address that the operator needs. Only who can read this output can claim a new installation. */
export async function announce(): Promise<void> {
  const setupLink = await createSetupLink();
  console.log(
    setupLink
      ? `\nBillwright is running. Set it up with this one-time link: ${setupLink}\n`
      : `\nBillwright is running at ${appUrl()}\n`,
  );
}

/** Beside a plain `next start`, nothing else can print the set-up link. APP_URL says where that server is. */
export async function announceWorker(): Promise<void> {
  console.log('The Billwright worker is running.');
  const setupLink = config().APP_URL ? await createSetupLink() : null;
  if (setupLink) console.log(`Set Billwright up with this one-time link: ${setupLink}`);
}
