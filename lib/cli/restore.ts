import { Command } from 'commander';
import { unlessStopped, withLifetime } from '@/lib/server/lifetime';

const OTHER_SECRET =
  'This backup was made under another APP_SECRET: set that one, or add --without-secret and enter every credential again.';

export const restoreCommand = new Command('restore')
  .description('load a backup into an empty database')
  .argument('<file>', 'a file that `billwright backup` wrote')
  .option(
    '--without-secret',
    'restore although APP_SECRET is lost, which leaves stored credentials unreadable',
  )
  .action(async (file: string, options: { withoutSecret?: boolean }) => {
    const { openDatabase } = await import('@/lib/server/open-database');
    const { openBackup } = await import('@/lib/server/backup/read');
    const { isEncryptedUnderOurSecret, restoreBackup } = await import('@/lib/server/backup/restore');

    const backup = await openBackup(file);
    await withLifetime(async (lifetime) => {
      const url = await openDatabase(lifetime);
      if (!options.withoutSecret && !isEncryptedUnderOurSecret(backup.manifest))
        throw new Error(OTHER_SECRET);
      await unlessStopped(lifetime, restoreBackup(url, backup));
    });
    console.log(`Restored the backup of ${backup.manifest.createdAt}.`);
  });
