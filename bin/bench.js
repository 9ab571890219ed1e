import { buildIfNeeded } from './setup/build.js';
import { installIfNeeded } from './setup/install.js';
import { runTool } from './setup/run.js';

await installIfNeeded();
await buildIfNeeded();
await runTool('The benchmark', 'tsx', ['tests/bench/run.ts', ...process.argv.slice(2)]);
