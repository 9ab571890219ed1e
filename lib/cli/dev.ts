import { Command } from 'commander';
import { withLifetime } from '@/lib/server/lifetime';

/** What `npm run dev` runs. It needs the source, so the help leaves it out. */
export const devCommand = new Command('dev').action(async () => {
  const { develop } = await import('@/lib/server/develop');
  await withLifetime(develop);
});
