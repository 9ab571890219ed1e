import { createWriteStream, existsSync } from 'node:fs';
import { rename, rm } from 'node:fs/promises';
import path from 'node:path';
import { pipeline } from 'node:stream/promises';
import { createGzip } from 'node:zlib';
import type { TransactionSql } from 'postgres';
import { connectOnce, readSchemaVersion } from '@/db/migrate';
import { IS_OWN_JOB } from '@/db/ownership';
import { config } from '@/lib/core/config';
import { randomToken } from '@/lib/core/crypto';
import { wallClock } from '@/lib/core/time';
import { judgeSecret, secretCheck } from '../secret/check';
import { END_OF_SECTION, listTables, type Manifest, quoted } from './format';

const JOBS = `
  select identifier, payload, key, run_at, attempts, max_attempts, last_error
  from graphile_worker._private_jobs jobs join graphile_worker._private_tasks tasks on tasks.id = jobs.task_id
  where ${IS_OWN_JOB}
  order by jobs.id`;

/** A backup must not vouch for a secret that does not open it. */
async function checkToSave(snapshot: TransactionSql): Promise<string> {
  if (!config().APP_SECRET) return '';
  return ['fits', 'untested'].includes(await judgeSecret(snapshot)) ? secretCheck() : '';
}

async function* contents(snapshot: TransactionSql): AsyncGenerator<string | Buffer> {
  const schemaVersion = await readSchemaVersion(snapshot);
  if (schemaVersion === 0)
    throw new Error('This database holds no Billwright data: check DATA_DIR or DATABASE_URL.');
  const manifest: Manifest = {
    format: 'billwright-backup-1',
    createdAt: wallClock().toISOString(),
    schemaVersion,
    secretCheck: await checkToSave(snapshot),
    tables: await listTables(snapshot),
    sequences: [],
  };
  yield `${JSON.stringify(manifest)}\n`;

  const queries = manifest.tables.map(
    ({ name, columns }) => `select ${columns.map(quoted).join()} from ${quoted(name)}`,
  );
  for (const query of [...queries, JOBS]) {
    yield* await snapshot.unsafe(`copy (${query}) to stdout`).readable();
    yield `${END_OF_SECTION}\n`;
  }
}

/** Writes all our data as of one instant, while it stays in use. The file appears only when it is whole. */
export async function writeBackup(url: string, file: string): Promise<void> {
  if (existsSync(file)) throw new Error(`${file} already exists: choose another name.`);
  if (!existsSync(path.dirname(file))) throw new Error(`There is no folder ${path.dirname(file)}.`);
  const draft = `${file}.${randomToken().slice(0, 8)}.partial`;
  const connection = connectOnce(url);
  try {
    await connection.begin('isolation level repeatable read read only', async (snapshot) => {
      await snapshot`set local statement_timeout = 0`;
      await pipeline(
        contents(snapshot),
        createGzip(),
        createWriteStream(draft, { mode: 0o600, flush: true }),
      );
    });
    await rename(draft, file);
  } finally {
    await rm(draft, { force: true });
    await connection.end({ timeout: 0 });
  }
}
