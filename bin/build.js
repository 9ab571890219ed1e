import { buildIfNeeded, buildServerIfNeeded } from './setup/build.js';
import { installIfNeeded } from './setup/install.js';

await installIfNeeded();
await (process.argv.includes('--server-only') ? buildServerIfNeeded() : buildIfNeeded());
