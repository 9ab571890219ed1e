import { createWriteStream, existsSync } from 'node:fs';
import { rename, rm } from 'node:fs/promises';
import path from 'node:path';
import { pipeline } from 'node:stream/promises';
import { createGzip } from 'node:zlib';
import type { TransactionSql } from 'postgres';
import { connectOnce, readSchemaVersion } from '@/db/migrate';
import { wallClock } from '@/lib/core/time';
import { END_OF_SECTION, listTables, type Manifest, quoted, secretCheck } from './format';

const JOBS = `
  select identifier, payload, key, run_at, attempts, max_attempts, last_error
  from graphile_worker._private_jobs jobs join graphile_worker._private_tasks tasks on tasks.id = jobs.task_id
  order by jobs.id`;

async function* contents(snapshot: TransactionSql): AsyncGenerator<string | Buffer> {
  const schemaVersion = await readSchemaVersion(snapshot);
  if (schemaVersion === 0)
    throw new Error('This database holds no Billwright data: check DATA_DIR or DATABASE_URL.');
  const manifest: Manifest = {
    format: 'billwright-backup-1',
    createdAt: wallClock().toISOString(),
    schemaVersion,
    secretCheck: secretCheck(),
    tables: await listTables(snapshot),
    sequences: await snapshot<Manifest['sequences']>`
      select sequencename as name, last_value::text as value
      from pg_sequences where schemaname = 'public' and last_value is not null`,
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

/** Writes the whole database as of one instant, while it stays in use. The file appears only when it is whole. */
export async function writeBackup(url: string, file: string): Promise<void> {
  if (existsSync(file)) throw new Error(`${file} already exists: choose another name.`);
  if (!existsSync(path.dirname(file))) throw new Error(`There is no folder ${path.dirname(file)}.`);
  const draft = `${file}.partial`;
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
