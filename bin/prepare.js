// npm runs this both on an install in the checkout, which needs no build, and when another project installs
// Billwright from a git address, which does. Only then was npm started in another folder.
import { realpathSync } from 'node:fs';
import path from 'node:path';
import { ROOT } from './setup/run.js';

const startedIn = path.join(realpathSync(process.env.INIT_CWD ?? ROOT), path.sep);
if (!startedIn.startsWith(ROOT)) await import('./build.js');
