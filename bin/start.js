import { buildIfNeeded } from './setup/build.js';
import { installIfNeeded } from './setup/install.js';

await installIfNeeded();
await buildIfNeeded();

process.argv.splice(2, 0, 'start');
await import('./billwright.js');
