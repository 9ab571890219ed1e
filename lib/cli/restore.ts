import { Command } from 'commander';
import { unlessStopped, withLifetime } from '@/lib/server/lifetime';

export const restoreCommand = new Command('restore')
  .description('load a backup into an empty database')
  .argument('<file>', 'a file that `billwright backup` wrote')
  .option('--without-secret', 'restore although APP_SECRET is lost, and clear what it encrypted')
  .option('--beside-others', 'restore although the database holds other tables, which are left alone')
  .action(async (file: string, options: { withoutSecret?: boolean; besideOthers?: boolean }) => {
    const { openDatabase } = await import('@/lib/server/open-database');
    const { openBackup } = await import('@/lib/server/backup/read');
    const { restoreBackup } = await import('@/lib/server/backup/restore');
    const { describeLosses } = await import('@/lib/server/secret/reset');

    const backup = await openBackup(file);
    await withLifetime(async (lifetime) => {
      const url = await openDatabase(lifetime);
      const { leftOut, losses } = await unlessStopped(lifetime, restoreBackup(url, backup, options));
      if (leftOut.length > 0) console.log(`Left out, as they are not Billwright's: ${leftOut.join(', ')}.`);
      if (losses.length > 0) console.log(describeLosses(losses));
    });
    console.log(`Restored the backup of ${backup.manifest.createdAt}.`);
  });
