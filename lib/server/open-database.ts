import { existsSync } from 'node:fs';
import path from 'node:path';
import { closeDatabase } from '@/db/client';
import { databaseErrorCode } from '@/db/errors';
import { connectOnce, migrateDatabase } from '@/db/migrate';
import { config } from '@/lib/core/config';
import { messageOf } from '@/lib/core/errors';
import { packagePath } from '@/lib/core/package-path';
import { keptSecret } from './kept-files';
import type { Lifetime } from './lifetime';
import { startEmbeddedPostgres } from './postgres/embedded';

const CONNECTION_FAULTS: Record<string, string> = {
  ECONNREFUSED: 'nothing listens there',
  CONNECT_TIMEOUT: 'it did not answer',
  ENOTFOUND: 'there is no such host',
  EAI_AGAIN: 'its name could not be looked up',
};

async function requireReachable(url: string): Promise<void> {
  const connection = connectOnce(url);
  try {
    await connection`select 1`;
  } catch (error) {
    const reason = CONNECTION_FAULTS[databaseErrorCode(error) ?? ''] ?? messageOf(error);
    // The host only: the whole address holds the password.
    throw new Error(
      `The database at ${new URL(url).host} cannot be reached (${reason}): check DATABASE_URL.`,
    );
  } finally {
    await connection.end({ timeout: 0 });
  }
}

/** Fills in APP_SECRET and DATABASE_URL where they are not set, and returns the address of a running database. */
export async function openDatabase(lifetime: Lifetime): Promise<string> {
  const dataDir = path.resolve(config().DATA_DIR);
  let url = config().DATABASE_URL;
  if (!url) {
    const embedded = await startEmbeddedPostgres(dataDir);
    lifetime.onStop(embedded.stop);
    url = embedded.url;
  }
  await requireReachable(url);
  process.env.DATABASE_URL = url;
  process.env.APP_SECRET ||= keptSecret(dataDir, 'app-secret');
  lifetime.onStop(closeDatabase);
  return url;
}

/** For commands that only read, which in the wrong folder must not create a database and call it sound. */
export function openExistingDatabase(lifetime: Lifetime): Promise<string> {
  const { DATABASE_URL, DATA_DIR } = config();
  if (!DATABASE_URL && !existsSync(path.join(DATA_DIR, 'postgres'))) {
    throw new Error(`There is no database in ${path.resolve(DATA_DIR)}: set DATA_DIR or DATABASE_URL.`);
  }
  return openDatabase(lifetime);
}

export async function openMigratedDatabase(lifetime: Lifetime): Promise<void> {
  await migrateDatabase(await openDatabase(lifetime), packagePath());

  const key = config().BOOTSTRAP_SECRET_KEY;
  if (!key) return;
  const { bootstrapWithKey } = await import('@/lib/auth/bootstrap');
  await bootstrapWithKey(key);
}
