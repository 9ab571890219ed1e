import { Command } from 'commander';
import { unlessStopped, withLifetime } from '@/lib/server/lifetime';

export const rotateSecretCommand = new Command('rotate-secret')
  .description('encrypt under APP_SECRET all that was stored under APP_SECRET_PREVIOUS')
  .action(async () => {
    const { inOwnTransaction, openExistingDatabase } = await import('@/lib/server/open-database');
    const { adoptSecret } = await import('@/lib/server/secret/require');
    const { requireTwoSecrets, rotateSecret } = await import('@/lib/server/secret/rotate');
    await withLifetime(async (lifetime) => {
      const url = await openExistingDatabase(lifetime);
      requireTwoSecrets();
      // First, so that a rotation which is cut short is noticed.
      await inOwnTransaction(url, adoptSecret);
      const rotations = await unlessStopped(lifetime, rotateSecret());
      for (const { name, rotated, unreadable } of rotations) {
        console.log(
          `${name}: ${rotated} encrypted again${unreadable > 0 ? `, ${unreadable} unreadable` : ''}`,
        );
      }
      if (rotations.some(({ unreadable }) => unreadable > 0)) {
        throw new Error(
          'Some values fit neither secret, and were left alone: check APP_SECRET_PREVIOUS, or clear them with `billwright reset-secret`.',
        );
      }
      console.log('Done. You can remove APP_SECRET_PREVIOUS.');
    });
  });
