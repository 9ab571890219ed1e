// The log is a help in debugging, not a record, so it is written in batches after the answers have gone.
import { lt } from 'drizzle-orm';
import { type Database, getDatabase } from '@/db/client';
import { type RequestLog, requestLogs } from '@/db/schema/request-log';
import type { AppError } from '@/lib/core/errors';
import { logger } from '@/lib/core/logger';
import { processSingleton } from '@/lib/core/singleton';
import { addMilliseconds, DAY_MS, SECOND_MS, wallClock } from '@/lib/core/time';
import type { Caller } from '@/lib/operation/context';
import type { Operation } from '@/lib/operation/operation';

const MAX_WAITING = 2000;
const MAX_TEXT_LENGTH = 500;
const KEPT_MS = 7 * DAY_MS;
const SECRET_PATTERN = /(sk_(test|live)|whsec)_[\w+/=%-]+/g;

interface Waiting {
  rows: RequestLog[];
  timer?: NodeJS.Timeout;
  writing?: Promise<void>;
}

interface ServedRequest {
  requestId: string;
  caller: Caller;
  operation: Operation;
  path: string;
  startedAt: number;
  error?: AppError;
}

const waiting = (): Waiting => processSingleton<Waiting>('request-log', () => ({ rows: [] }));

/** A secret can reach a path or a message by mistake, when it is passed in place of an id. */
function storable(text: string): string {
  return text
    .replace(SECRET_PATTERN, '[hidden]')
    .replaceAll('\0', '')
    .slice(0, MAX_TEXT_LENGTH)
    .toWellFormed();
}

async function writeRows(rows: RequestLog[]): Promise<void> {
  // Apart, so that a sandbox deleted meanwhile loses only its own.
  for (const id of new Set(rows.map(({ environmentId }) => environmentId))) {
    try {
      await getDatabase()
        .insert(requestLogs)
        .values(rows.filter(({ environmentId }) => environmentId === id));
    } catch (err) {
      logger().warn({ err }, 'Some requests were left out of the request log');
    }
  }
}

/** Resolves once all that was logged has been written, including what an earlier call is still writing. */
export async function flushRequestLog(): Promise<void> {
  const log = waiting();
  clearTimeout(log.timer);
  log.writing = Promise.all([log.writing, writeRows(log.rows.splice(0))]).then(() => {});
  await log.writing;
}

export function logRequest({ requestId, caller, operation, path, startedAt, error }: ServedRequest): void {
  const log = waiting();
  if (log.rows.length >= MAX_WAITING) return;
  if (log.rows.length === 0) log.timer = setTimeout(flushRequestLog, SECOND_MS).unref();
  log.rows.push({
    environmentId: caller.environment.id,
    id: requestId,
    createdAt: wallClock(),
    operation: operation.name,
    method: operation.method,
    path: storable(path),
    status: error?.status ?? 200,
    durationMs: Math.round(performance.now() - startedAt),
    keyId: caller.actor.id,
    keyName: caller.actor.name,
    errorCode: error?.code ?? null,
    errorMessage: error ? storable(error.message) : null,
  });
}

export async function dropOldRequestLogs(db: Database): Promise<void> {
  await db.delete(requestLogs).where(lt(requestLogs.createdAt, addMilliseconds(wallClock(), -KEPT_MS)));
}
