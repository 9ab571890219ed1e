import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { doOnce } from './lock.js';
import { ROOT, run } from './run.js';

function packagesIn(lockFile) {
  const file = path.join(ROOT, lockFile);
  return existsSync(file) ? JSON.parse(readFileSync(file, 'utf8')).packages : {};
}

/** npm writes its own record last, so an interrupted install does not pass for a whole one. */
function isInstalled() {
  const installed = packagesIn('node_modules/.package-lock.json');
  return Object.entries(packagesIn('package-lock.json')).every(([location, wanted]) => {
    if (location === '') return true;
    const found = installed[location];
    if (!found) return wanted.optional || wanted.devOptional;
    return found.version === wanted.version && found.integrity === wanted.integrity;
  });
}

function requireSupportedNode() {
  const [major, minor] = process.versions.node.split('.').map(Number);
  if (major > 20 || (major === 20 && minor >= 19)) return;
  console.error(`Billwright needs Node 20.19 or later, and this is ${process.versions.node}.`);
  process.exit(1);
}

export async function installIfNeeded() {
  requireSupportedNode();
  await doOnce(isInstalled, () => {
    console.log('Installing packages…');
    // The build needs the development packages, which NODE_ENV=production would leave out.
    return run('Installing', 'npm', [
      'ci',
      '--include=dev',
      '--ignore-scripts',
      '--prefer-offline',
      '--loglevel=error',
    ]);
  });
}
