import { Command } from 'commander';
import { unlessStopped, withLifetime } from '@/lib/server/lifetime';

export const migrateCommand = new Command('migrate')
  .description("bring the database's schema up to date, and exit")
  .action(async () => {
    const { openMigratedDatabase } = await import('@/lib/server/open-database');
    await withLifetime((lifetime) =>
      unlessStopped(lifetime, openMigratedDatabase(lifetime, { isReleaseStep: true })),
    );
    console.log('The schema is up to date.');
  });
