import { Command } from 'commander';
import { withLifetime } from '@/lib/server/lifetime';

export const resetPasswordCommand = new Command('reset-password')
  .description('print a link with which a member chooses a new password')
  .argument('<email>', 'the address that they sign in with')
  .option(
    '--disable-two-step',
    'also turn off two-step sign-in, when the phone and the recovery codes are lost',
  )
  .action(async (email: string, options: { disableTwoStep?: boolean }) => {
    const { openExistingDatabase } = await import('@/lib/server/open-database');
    const { recoverAccount } = await import('@/lib/auth/reset-password');
    await withLifetime(async (lifetime) => {
      await openExistingDatabase(lifetime);
      console.log(`This link works once, for an hour:\n${await recoverAccount(email, options)}`);
    });
  });
