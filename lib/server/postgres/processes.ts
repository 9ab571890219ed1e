// What the system says of a process. A file in the data folder may have been copied from another, and proves nothing.
import { spawnSync } from 'node:child_process';
import { existsSync, statSync } from 'node:fs';
import { errorCode, readIfPresent } from '../kept-files';

const hasProcFolder = (): boolean => existsSync('/proc/self');

/** Empty once the process has ended. A bare id proves nothing, since ids are used again after a restart. */
export function commandLineOf(pid: number): string {
  if (!hasProcFolder()) return String(spawnSync('ps', ['-o', 'args=', '-p', String(pid)]).stdout).trim();
  try {
    return readIfPresent(`/proc/${pid}/cmdline`) ?? '';
  } catch {
    // It ended while it was being read.
    return '';
  }
}

/** The same by whatever path the folder is reached, and another for its copy. */
export function folderIdentity(folder: string): string {
  const { dev, ino } = statSync(folder, { bigint: true });
  return `${dev}:${ino}`;
}

/** Root in a container may not look into another user's process, but may ask as that user. */
function askAsItsUser(pid: number): string | null {
  const user = statSync(`/proc/${pid}`, { throwIfNoEntry: false });
  if (!user) return null;
  const asUser = { uid: user.uid, gid: user.gid, cwd: '/', encoding: 'utf8' } as const;
  const { status, stdout } = spawnSync('stat', ['-L', '-c', '%d:%i', `/proc/${pid}/cwd`], asUser);
  return status === 0 ? stdout.trim() : null;
}

/** The identity of the folder that a Postgres server works in, or null if that cannot be learnt. */
export function clusterFolderOf(pid: number): string | null {
  if (!hasProcFolder()) {
    const folder = / -D (.+) -p \d+/.exec(commandLineOf(pid))?.[1];
    return folder && existsSync(folder) ? folderIdentity(folder) : null;
  }
  try {
    return folderIdentity(`/proc/${pid}/cwd`);
  } catch (error) {
    if (errorCode(error) !== 'EACCES') return null;
    // Anyone but root starts Postgres as themselves.
    return process.getuid?.() === 0 ? askAsItsUser(pid) : "another user's";
  }
}
