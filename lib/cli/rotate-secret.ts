import { Command } from 'commander';
import { unlessStopped, withLifetime } from '@/lib/server/lifetime';

export const rotateSecretCommand = new Command('rotate-secret')
  .description('encrypt under APP_SECRET all that was stored under APP_SECRET_PREVIOUS')
  .action(async () => {
    const { openExistingDatabase } = await import('@/lib/server/open-database');
    const { rotateSecret } = await import('@/lib/auth/rotate-secret');
    await withLifetime(async (lifetime) => {
      await openExistingDatabase(lifetime);
      const rotations = await unlessStopped(lifetime, rotateSecret());
      for (const { name, rotated, unreadable } of rotations) {
        console.log(
          `${name}: ${rotated} encrypted again${unreadable > 0 ? `, ${unreadable} unreadable` : ''}`,
        );
      }
      if (rotations.some(({ unreadable }) => unreadable > 0)) {
        throw new Error('Some values fit neither secret, and were left alone: check APP_SECRET_PREVIOUS.');
      }
      console.log('Done. You can remove APP_SECRET_PREVIOUS.');
    });
  });
