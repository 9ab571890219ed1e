import { existsSync } from 'node:fs';
import path from 'node:path';
import type { TransactionSql } from 'postgres';
import { closeDatabase } from '@/db/client';
import { databaseErrorCode } from '@/db/errors';
import { connectOnce, lockSchema, migrateDatabase } from '@/db/migrate';
import { holdsOwnSchema } from '@/db/ownership';
import { config } from '@/lib/core/config';
import { messageOf } from '@/lib/core/errors';
import { packagePath } from '@/lib/core/package-path';
import type { Lifetime } from './lifetime';
import { requireRoomToMigrate } from './other-applications';
import { startEmbeddedPostgres } from './postgres/embedded';
import { adoptSecret, loadSecret, makeSecretIfMissing, requireSecret } from './secret/require';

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

/** For work on the database as a whole, which may take long. */
export async function inOwnTransaction<Result>(
  url: string,
  work: (tx: TransactionSql) => Promise<Result>,
): Promise<Result> {
  const connection = connectOnce(url);
  try {
    const { result } = await connection.begin(async (tx) => {
      await tx`set local statement_timeout = 0`;
      return { result: await work(tx) };
    });
    return result;
  } finally {
    await connection.end({ timeout: 0 });
  }
}

/** Fills in DATABASE_URL and a kept APP_SECRET where they are not set. Returns the address of a running database. */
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
  loadSecret();
  lifetime.onStop(closeDatabase);
  return url;
}

/** For the commands of an operator whose secret is lost. */
export async function openIgnoringSecret(lifetime: Lifetime): Promise<string> {
  const { DATABASE_URL, DATA_DIR } = config();
  if (!DATABASE_URL && !existsSync(path.join(DATA_DIR, 'postgres'))) {
    throw new Error(`There is no database in ${path.resolve(DATA_DIR)}: set DATA_DIR or DATABASE_URL.`);
  }
  const url = await openDatabase(lifetime);
  if (await inOwnTransaction(url, (tx) => holdsOwnSchema(tx, packagePath()))) return url;
  throw new Error('This database holds no Billwright data: check DATA_DIR or DATABASE_URL.');
}

/** For commands that in the wrong place must not create a database or a secret, and call it sound. */
export async function openExistingDatabase(lifetime: Lifetime): Promise<string> {
  const url = await openIgnoringSecret(lifetime);
  await inOwnTransaction(url, requireSecret);
  return url;
}

interface MigrateOptions {
  /** A release step often runs apart from the server, where a secret that it made would be lost. */
  isReleaseStep?: boolean;
}

export async function openMigratedDatabase(lifetime: Lifetime, options: MigrateOptions = {}): Promise<void> {
  const { DATABASE_URL: outsideUrl, BOOTSTRAP_SECRET_KEY: key } = config();
  const url = await openDatabase(lifetime);
  await requireRoomToMigrate(url);
  // Before the upgrade, so that a refusal leaves the database as the last version knew it.
  await inOwnTransaction(url, async (tx) => {
    // Reading many tables could deadlock with another process's upgrade.
    await lockSchema(tx);
    await requireSecret(tx);
  });
  if (!options.isReleaseStep || !outsideUrl || key) makeSecretIfMissing();
  await migrateDatabase(url, packagePath());
  if (config().APP_SECRET) await inOwnTransaction(url, adoptSecret);

  if (!key) return;
  const { bootstrapWithKey } = await import('@/lib/auth/bootstrap');
  await bootstrapWithKey(key);
}
