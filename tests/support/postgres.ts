import { randomBytes } from 'node:crypto';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { closeDatabase } from '@/db/client';
import { connectOnce } from '@/db/migrate';
import { flushRequestLog } from '@/lib/api/request-log';
import { startEmbeddedPostgres } from '@/lib/server/postgres/embedded';

export const TEST_SECRET = 'a-secret-that-only-the-tests-ever-use';

export const randomSuffix = () => randomBytes(6).toString('hex');

export const temporaryFolder = () => mkdtempSync(path.join(tmpdir(), 'billwright-test-'));

/** Runs `work` on a connection of its own. */
export async function withConnection(url, work) {
  const sql = connectOnce(url);
  try {
    return await work(sql);
  } finally {
    await sql.end();
  }
}

/** Ends this process's connections for good. The request log goes first, since its timer would connect again. */
export async function disconnect() {
  await flushRequestLog();
  await closeDatabase();
}

export async function createDatabase(serverUrl, name, template = 'template0') {
  await withConnection(serverUrl, (sql) => sql`create database ${sql(name)} template ${sql(template)}`);
  const url = new URL(serverUrl);
  url.pathname = name;
  return url.href;
}

/** TEST_DATABASE_URL, or else a throwaway embedded server. Stopping drops the databases named after `prefix`. */
export async function startTestPostgres() {
  const prefix = `test_${randomSuffix()}`;
  const serverUrl = process.env.TEST_DATABASE_URL;
  if (serverUrl) {
    const stop = () =>
      withConnection(serverUrl, async (sql) => {
        const databases = await sql`select datname from pg_database where starts_with(datname, ${prefix})`;
        for (const { datname } of databases) await sql`drop database ${sql(datname)} with (force)`;
      });
    return { serverUrl, prefix, stop };
  }

  const folder = temporaryFolder();
  const embedded = await startEmbeddedPostgres(folder);
  const stop = async () => {
    await embedded.stop();
    rmSync(folder, { recursive: true });
  };
  return { serverUrl: embedded.url, prefix, stop };
}
