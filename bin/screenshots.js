import { installBrowserIfNeeded } from './setup/browser.js';
import { installIfNeeded } from './setup/install.js';
import { runTool } from './setup/run.js';

await installIfNeeded();
await installBrowserIfNeeded();
await runTool('The screenshot script', 'tsx', ['scripts/screenshots.js']);
