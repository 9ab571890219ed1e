import { Command } from 'commander';
import { unlessStopped, withLifetime } from '@/lib/server/lifetime';

export const verifyCommand = new Command('verify')
  .description('re-derive the books of every environment, and fail on any difference')
  .option('--live', 'leave out the sandboxes')
  .action(async (options: { live?: boolean }) => {
    const { openExistingDatabase } = await import('@/lib/server/open-database');
    const { verifyAllBooks } = await import('@/lib/server/verify-all-books');
    await withLifetime(async (lifetime) => {
      await openExistingDatabase(lifetime);
      await unlessStopped(lifetime, verifyAllBooks(options));
    });
  });
