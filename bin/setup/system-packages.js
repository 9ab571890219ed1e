import { existsSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import path from 'node:path';
import { run } from './run.js';

/** The first of `commands` that is on the PATH or in one of `otherFolders`. */
export function findCommand(commands, otherFolders = []) {
  const folders = [...(process.env.PATH ?? '').split(path.delimiter), ...otherFolders];
  const candidates = commands.flatMap((command) => folders.map((folder) => path.join(folder, command)));
  return candidates.find((candidate) => existsSync(candidate));
}

export async function isRootOnDebian() {
  const release = await readFile('/etc/os-release', 'utf8').catch(() => '');
  return process.getuid?.() === 0 && /^ID=debian$/m.test(release);
}

export async function installPackage(description, name) {
  await run(description, 'apt-get', ['update', '-qq']);
  await run(description, 'apt-get', ['install', '-qq', '--no-install-recommends', name], {
    DEBIAN_FRONTEND: 'noninteractive',
  });
}
