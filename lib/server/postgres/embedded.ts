import type { ChildProcess } from 'node:child_process';
import { spawnSync } from 'node:child_process';
import { existsSync, rmSync } from 'node:fs';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { logger } from '@/lib/core/logger';
import { MINUTE_MS, SECOND_MS } from '@/lib/core/time';
import { repeat } from '@/lib/worker/repeat';
import { freePort } from '../free-port';
import { createExclusively, keptSecret, readIfPresent } from '../kept-files';
import { launchPostgres, logFile, pidFile } from './cluster';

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

/** Empty once the process has ended. A bare id proves nothing, since ids are used again after a restart. */
function commandLineOf(pid: number): string {
  if (!existsSync('/proc/self'))
    return String(spawnSync('ps', ['-o', 'args=', '-p', String(pid)]).stdout).trim();
  try {
    return readIfPresent(`/proc/${pid}/cmdline`) ?? '';
  } catch {
    // It ended while it was being read.
    return '';
  }
}

function runningServer(dataDir: string): { pid: number; port: number; isReady: boolean } | null {
  const [pid, , , port, , , , status] = readIfPresent(pidFile(dataDir))?.split('\n') ?? [];
  if (!pid || !/bin\/postgres[\0 ]-D/.test(commandLineOf(Number(pid)))) return null;
  return { pid: Number(pid), port: Number(port), isReady: status?.trim() === 'ready' };
}

const ownerFile = (dataDir: string): string => path.join(dataDir, 'postgres.owner');
const identityOf = (pid: number): string => `${pid}\n${commandLineOf(pid)}`;

/** Of the processes on one data folder, the owner starts and stops Postgres, and the others only use it. */
function claimOwnership(dataDir: string): boolean {
  const owner = readIfPresent(ownerFile(dataDir));
  if (owner === identityOf(process.pid)) return true;
  if (owner !== null && owner === identityOf(Number.parseInt(owner))) return false;
  if (owner !== null) rmSync(ownerFile(dataDir), { force: true });
  return createExclusively(ownerFile(dataDir), identityOf(process.pid));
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
  if (readIfPresent(ownerFile(dataDir)) !== identityOf(process.pid)) return;
  const server = runningServer(dataDir);
  if (server) process.kill(server.pid, 'SIGINT');
  while (runningServer(dataDir)) await sleep(POLL_MS);
  rmSync(ownerFile(dataDir), { force: true });
}

/** A Postgres under `dataDir`, on loopback behind a generated password, and started again should it die. */
export async function startEmbeddedPostgres(dataDir: string): Promise<EmbeddedPostgres> {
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
