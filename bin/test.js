import { installBrowserIfNeeded } from './setup/browser.js';
import { buildIfNeeded } from './setup/build.js';
import { installIfNeeded } from './setup/install.js';
import { installPgBouncerIfNeeded } from './setup/pgbouncer.js';
import { runTool } from './setup/run.js';

await installIfNeeded();
await installBrowserIfNeeded();
await installPgBouncerIfNeeded();
await buildIfNeeded();
await runTool('Vitest', 'vitest', ['run'], { NODE_ENV: 'test' });
await runTool('Playwright', 'playwright', ['test'], { NODE_ENV: 'test' });
