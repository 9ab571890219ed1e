import { findCommand, installPackage, isRootOnDebian } from './system-packages.js';

export function findPgBouncer() {
  return findCommand(['pgbouncer'], ['/usr/sbin']);
}

export async function installPgBouncerIfNeeded() {
  if (findPgBouncer()) return;
  if (await isRootOnDebian()) await installPackage('Installing PgBouncer', 'pgbouncer');
  else console.warn('PgBouncer is not installed, so the one test that runs behind it is left out.');
}
