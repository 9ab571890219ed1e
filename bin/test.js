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
// The sweep of every page would take CI too close to its 20 minutes on two cores.
const selection = process.argv.includes('--all') ? [] : ['--grep-invert', '@sweep'];
await runTool('Playwright', 'playwright', ['test', ...selection], { NODE_ENV: 'test' });
