import { Command } from 'commander';
import { unlessStopped, withLifetime } from '@/lib/server/lifetime';

export const backupCommand = new Command('backup')
  .description('write the whole database to one file, while it stays in use')
  .argument('<file>', 'a file that does not exist yet')
  .option('--without-secret', 'back up although APP_SECRET is lost')
  .action(async (file: string, options: { withoutSecret?: boolean }) => {
    const { openExistingDatabase, openIgnoringSecret } = await import('@/lib/server/open-database');
    const { writeBackup } = await import('@/lib/server/backup/write');
    await withLifetime(async (lifetime) => {
      const open = options.withoutSecret ? openIgnoringSecret : openExistingDatabase;
      await unlessStopped(lifetime, writeBackup(await open(lifetime), file));
    });
    console.log(
      `Wrote ${file}. A restore also needs APP_SECRET, or the file app-secret from the data folder.`,
    );
  });
