import { Command } from 'commander';
import { withLifetime } from '@/lib/server/lifetime';

export const startCommand = new Command('start')
  .description('run the dashboard, the API and the worker')
  .option('--no-worker', 'leave billing runs and jobs to `billwright worker`')
  .action(async (options: { worker: boolean }) => {
    const { serve } = await import('@/lib/server/serve');
    await withLifetime((lifetime) => serve(lifetime, options));
  });
