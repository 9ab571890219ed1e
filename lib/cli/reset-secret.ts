import { Command } from 'commander';
import { unlessStopped, withLifetime } from '@/lib/server/lifetime';

export const resetSecretCommand = new Command('reset-secret')
  .description('go on under a new APP_SECRET when the old one is lost, by clearing what it encrypted')
  .option('--yes', 'clear it. Without this, the command only says what it would clear')
  .action(async (options: { yes?: boolean }) => {
    const { inOwnTransaction, openIgnoringSecret } = await import('@/lib/server/open-database');
    const { makeSecretIfMissing } = await import('@/lib/server/secret/require');
    const { describeLosses, findUnreadable, resetSecret } = await import('@/lib/server/secret/reset');
    await withLifetime(async (lifetime) => {
      const url = await openIgnoringSecret(lifetime);
      if (!process.env.APP_SECRET)
        console.log(
          'APP_SECRET is not set, so nothing can be read. With --yes, a new one is made in DATA_DIR.',
        );
      if (options.yes) makeSecretIfMissing();
      const work = inOwnTransaction(url, options.yes ? resetSecret : findUnreadable);
      console.log(describeLosses(await unlessStopped(lifetime, work)));
    });
    console.log(
      options.yes
        ? 'Done. Keep a copy of APP_SECRET, or of the file app-secret in the data folder, and start again.'
        : 'Nothing was changed. To go ahead, stop every process and add --yes. Everyone is signed out, and customers, invoices and the books stay as they are.',
    );
  });
