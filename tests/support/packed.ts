import { execFile } from 'node:child_process';
import { readdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { promisify } from 'node:util';

const npm = (cwd, ...args) => promisify(execFile)('npm', args, { cwd, maxBuffer: Infinity });

/** Packs each of `packageFolders`, and installs the results in the empty `folder` as a user would. */
export async function installPacked(folder, ...packageFolders) {
  for (const source of packageFolders) await npm(source, 'pack', '--silent', '--pack-destination', folder);
  const archives = readdirSync(folder).map((name) => path.join(folder, name));
  writeFileSync(path.join(folder, 'package.json'), '{ "private": true, "type": "module" }');
  await npm(folder, 'install', '--prefer-offline', '--no-audit', ...archives);
}
