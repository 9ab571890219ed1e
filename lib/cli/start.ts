import { Command } from 'commander';
import { withLifetime } from '@/lib/server/lifetime';
import type { Roles } from '@/lib/server/serve';

export const startCommand = new Command('start')
  .description('run the dashboard, the API and the worker')
  .option('--no-worker', 'leave billing runs and jobs to `billwright worker`')
  .option('--no-web', 'serve only the REST API, without any pages')
  .action(async (options: Roles) => {
    const { serve } = await import('@/lib/server/serve');
    await withLifetime((lifetime) => serve(lifetime, options));
  });
