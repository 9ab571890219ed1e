import { Command } from 'commander';
import { withLifetime } from '@/lib/server/lifetime';

export const workerCommand = new Command('worker')
  .description('run only billing runs, e-mail, webhooks and other jobs')
  .action(async () => {
    const { work } = await import('@/lib/server/serve');
    await withLifetime(work);
  });
