import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { config } from '@/lib/core/config';
import { packagePath } from '@/lib/core/package-path';
import { announce } from './announce';
import type { Lifetime } from './lifetime';
import { listen } from './listener';
import { openMigratedDatabase } from './open-database';

function runTool(lifetime: Lifetime, tool: string, args: string[]): Promise<unknown> {
  const child = spawn(process.execPath, [packagePath(`node_modules/.bin/${tool}`), ...args], {
    stdio: ['ignore', 'inherit', 'inherit'],
    env: { ...process.env, NODE_ENV: 'development' },
  });
  const exited = once(child, 'exit');
  lifetime.onStop(() => child.kill() && exited);
  return exited;
}

/** Next reloads the pages and the API on a change. The worker is restarted, which also applies new migrations. */
export async function develop(lifetime: Lifetime): Promise<void> {
  // Only to refuse a busy port in the same words as `start`.
  await (await listen()).close();
  await openMigratedDatabase(lifetime);
  await announce();

  const { HOST, PORT } = config();
  const watch = ['watch', '--clear-screen=false', '--include=db/migrations/*.sql'];
  await Promise.race([
    runTool(lifetime, 'next', ['dev', '--hostname', HOST, '--port', String(PORT)]),
    runTool(lifetime, 'tsx', [...watch, 'lib/cli/main.ts', 'worker']),
    lifetime.stopRequested,
  ]);
}
