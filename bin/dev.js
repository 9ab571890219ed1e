import { installIfNeeded } from './setup/install.js';
import { run } from './setup/run.js';

await installIfNeeded();
await run('The development server', process.execPath, ['--import', 'tsx', 'lib/cli/main.ts', 'dev']);
