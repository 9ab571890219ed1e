import { type ChildProcess, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import {
  chownSync,
  closeSync,
  existsSync,
  mkdirSync,
  openSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import path from 'node:path';
import { type UnixUser, findPrograms } from './binaries';
import { tuningFlags } from './tuning';

const INITDB_FLAGS = [
  '--username=postgres',
  '--auth=scram-sha-256',
  '--encoding=UTF8',
  // Knows the cases of all letters, and does not change with the system's C library.
  '--locale-provider=builtin',
  '--builtin-locale=C.UTF-8',
  '--locale=C',
];

const SERVER_FLAGS = [
  '--listen_addresses=127.0.0.1',
  '--unix_socket_directories=',
  '--max_connections=200',
  '--timezone=UTC',
  // Failed statements are the application's to log.
  '--log_min_messages=log',
  '--log_checkpoints=off',
];

export const logFile = (dataDir: string): string => path.join(dataDir, 'postgres.log');
export const pidFile = (dataDir: string): string => path.join(dataDir, 'postgres/data/postmaster.pid');

function findUnixUser(name: string): UnixUser | undefined {
  const [uid, gid] = ['-u', '-g'].map((flag) => Number(spawnSync('id', [flag, name]).stdout));
  return uid && gid ? { uid, gid } : undefined;
}

/** Postgres refuses to run as root, so root hands the folder to a user that the system already has. */
function unixUserFor(folder: string): UnixUser | undefined {
  if (process.getuid?.() !== 0) return undefined;
  const { uid, gid } = statSync(folder);
  if (uid !== 0) return { uid, gid };
  const unixUser = findUnixUser('postgres') ?? findUnixUser('nobody');
  if (!unixUser) throw new Error('Postgres cannot run as root: start as another user, or set DATABASE_URL.');
  // The whole tree, since root may have copied it here from a backup.
  spawnSync('chown', ['-R', `${unixUser.uid}:${unixUser.gid}`, folder]);
  return unixUser;
}

/** Starts Postgres on the data folder, creating the cluster on first use. It does not wait for it to be ready. */
export async function launchPostgres(dataDir: string, port: number, password: string): Promise<ChildProcess> {
  const folder = path.join(dataDir, 'postgres');
  mkdirSync(folder, { recursive: true, mode: 0o700 });
  const unixUser = unixUserFor(folder);
  const programs = await findPrograms(unixUser);

  // The other user may not be allowed through the folders above, such as root's home. It is handed the
  // open folder as descriptor 3 instead, which Linux lets it use as a path.
  const seenAs = unixUser && process.platform === 'linux' ? '/proc/self/fd/3' : folder;
  const [log, openFolder] = [openSync(logFile(dataDir), 'w', 0o600), openSync(folder, 'r')];
  const launch = (program: string, flags: string[]): ChildProcess =>
    spawn(path.join(programs, program), flags, {
      ...unixUser,
      cwd: '/',
      env: { PATH: process.env.PATH, NODE_ENV: process.env.NODE_ENV },
      stdio: ['ignore', log, log, openFolder],
      // In its own process group, so that Ctrl-C reaches only Billwright, which stops Postgres last.
      detached: true,
    });

  async function createCluster(): Promise<void> {
    const passwordFile = path.join(folder, 'password');
    writeFileSync(passwordFile, password, { mode: 0o600 });
    if (unixUser) chownSync(passwordFile, unixUser.uid, unixUser.gid);
    // Under another name until it is whole, in case this process is killed.
    const draft = `draft-${Date.now()}`;
    const initdb = launch('initdb', [
      `--pgdata=${seenAs}/${draft}`,
      `--pwfile=${seenAs}/password`,
      ...INITDB_FLAGS,
    ]);
    const [exitCode] = await once(initdb, 'exit');
    rmSync(passwordFile);
    if (exitCode !== 0)
      throw new Error(`The embedded Postgres could not be set up: ${logFile(dataDir)} says why.`);
    renameSync(path.join(folder, draft), path.join(folder, 'data'));
  }

  try {
    if (!existsSync(path.join(folder, 'data'))) await createCluster();
    const flags = [...SERVER_FLAGS, ...tuningFlags()];
    const server = launch('postgres', ['-D', `${seenAs}/data`, '-p', String(port), ...flags]);
    await once(server, 'spawn');
    server.unref();
    return server;
  } finally {
    closeSync(log);
    closeSync(openFolder);
  }
}
