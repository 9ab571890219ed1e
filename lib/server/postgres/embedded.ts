import type { ChildProcess } from 'node:child_process';
import { existsSync, rmSync } from 'node:fs';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { logger } from '@/lib/core/logger';
import { MINUTE_MS, SECOND_MS } from '@/lib/core/time';
import { repeat } from '@/lib/worker/repeat';
import { freePort } from '../free-port';
import { createExclusively, keptSecret, readIfPresent } from '../kept-files';
import { launchPostgres, logFile, pidFile } from './cluster';
import { clusterFolderOf, commandLineOf, folderIdentity } from './processes';

const POLL_MS = 25;
const WATCH_EVERY_MS = 2 * SECOND_MS;
/** Recovery after a crash can take a while. */
const MAX_START_MS = 10 * MINUTE_MS;
/** Backends that outlive a killed server keep a new one out for a moment. */
const MAX_LAUNCHES = 4;

export interface EmbeddedPostgres {
  url: string;
  stop(): Promise<void>;
}

/** By a server's id and start time. It never changes folder, and asking can cost a process. */
const clusterFolders = new Map<string, string>();

function worksOn(dataDir: string, pid: number, startedAt: string): boolean {
  const isPostgres = (): boolean => /bin\/postgres[\0 ]-D/.test(commandLineOf(pid));
  if (!isPostgres()) return false;
  const server = `${pid} ${startedAt}`;
  const folder = clusterFolders.get(server) ?? clusterFolderOf(pid);
  if (folder === null) {
    if (!isPostgres()) return false;
    // Either guess could harm data: by using another folder's server, or by starting a second on this one.
    throw new Error(`It is not clear whether the Postgres with process id ${pid} runs on ${dataDir}.`);
  }
  clusterFolders.set(server, folder);
  return folder === folderIdentity(path.dirname(pidFile(dataDir)));
}

/** A copy of a running folder holds the original's file, which names the original's server. */
function runningServer(dataDir: string): { pid: number; port: number; isReady: boolean } | null {
  const [pid, , startedAt = '', port, , , , status] = readIfPresent(pidFile(dataDir))?.split('\n') ?? [];
  if (!pid || !worksOn(dataDir, Number(pid), startedAt)) return null;
  return { pid: Number(pid), port: Number(port), isReady: status?.trim() === 'ready' };
}

const ownerFile = (dataDir: string): string => path.join(dataDir, 'postgres.owner');
const identityOf = (pid: number): string => `${pid}\n${commandLineOf(pid)}`;
const claimBy = (pid: number, dataDir: string): string => `${identityOf(pid)}\n${folderIdentity(dataDir)}`;

function isLiveClaim(claim: string, dataDir: string): boolean {
  const pid = Number.parseInt(claim);
  if (claim === claimBy(pid, dataDir)) return true;
  // A claim by 1.0.0 names no folder, so it counts only beside a server on this one.
  return claim === identityOf(pid) && runningServer(dataDir) !== null;
}

/** Of the processes on one data folder, the owner starts and stops Postgres, and the others only use it. */
function claimOwnership(dataDir: string): boolean {
  const owner = readIfPresent(ownerFile(dataDir));
  if (owner === claimBy(process.pid, dataDir)) return true;
  if (owner !== null && isLiveClaim(owner, dataDir)) return false;
  if (owner !== null) rmSync(ownerFile(dataDir), { force: true });
  return createExclusively(ownerFile(dataDir), claimBy(process.pid, dataDir));
}

const isAlive = (child: ChildProcess | undefined): boolean =>
  child?.exitCode === null && child.signalCode === null;

/** Returns the port of a ready server: another process's, one that a killed process left, or a new one. */
async function ensureRunning(dataDir: string, password: string, preferredPort: number): Promise<number> {
  const deadline = performance.now() + MAX_START_MS;
  let launched: ChildProcess | undefined;
  let launches = 0;
  while (performance.now() < deadline) {
    const isOwner = claimOwnership(dataDir);
    const server = runningServer(dataDir);
    if (server?.isReady) return server.port;
    if (isOwner && !server && !isAlive(launched)) {
      if (launches === MAX_LAUNCHES) break;
      await sleep(launches * SECOND_MS);
      launches += 1;
      // Postgres would take the id in a stale file for a running server if anything else now has it.
      if (!runningServer(dataDir)) rmSync(pidFile(dataDir), { force: true });
      launched = await launchPostgres(dataDir, await freePort(preferredPort), password);
    }
    await sleep(POLL_MS);
  }
  throw new Error(`The embedded Postgres did not start: ${logFile(dataDir)} says why.`);
}

async function stopIfOwner(dataDir: string): Promise<void> {
  const owner = readIfPresent(ownerFile(dataDir));
  if (owner === null || owner !== claimBy(process.pid, dataDir)) return;
  const server = runningServer(dataDir);
  if (server) process.kill(server.pid, 'SIGINT');
  while (runningServer(dataDir)) await sleep(POLL_MS);
  rmSync(ownerFile(dataDir), { force: true });
}

/** Our password is written before our cluster. One without it may be anyone's, and is neither started nor stopped. */
function requireOwnCluster(dataDir: string): void {
  const cluster = path.dirname(pidFile(dataDir));
  const passwordFile = path.join(dataDir, 'postgres-password');
  if (!existsSync(cluster) || existsSync(passwordFile)) return;
  throw new Error(
    `${cluster} holds a Postgres, but there is no ${passwordFile}: check DATA_DIR, or put that file back.`,
  );
}

/** A Postgres under `dataDir`, on loopback behind a generated password, and started again should it die. */
export async function startEmbeddedPostgres(dataDir: string): Promise<EmbeddedPostgres> {
  requireOwnCluster(dataDir);
  const password = keptSecret(dataDir, 'postgres-password');
  const port = await ensureRunning(dataDir, password, 0);

  const stopping = new AbortController();
  const watching = repeat('embedded Postgres', stopping.signal, async () => {
    if (!runningServer(dataDir))
      logger().warn('The embedded Postgres has stopped, and is being started again');
    await ensureRunning(dataDir, password, port);
    return WATCH_EVERY_MS;
  });

  return {
    url: `postgres://postgres:${password}@127.0.0.1:${port}/postgres`,
    async stop() {
      stopping.abort();
      await watching;
      await stopIfOwner(dataDir);
    },
  };
}
