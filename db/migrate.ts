import path from 'node:path';
import { readMigrationFiles } from 'drizzle-orm/migrator';
import { drizzle } from 'drizzle-orm/postgres-js';
import { migrate } from 'drizzle-orm/postgres-js/migrator';
import { Logger, runMigrations } from 'graphile-worker';
import postgres, { type Sql } from 'postgres';

const OLDEST_POSTGRES = 15;

/** A connection of its own, for work on the database as a whole. It also suits a transaction pooler. */
export function connectOnce(url: string): Sql {
  return postgres(url, { max: 1, prepare: false, connect_timeout: 10, onnotice: () => {} });
}

/** A schema's version is the time at which its last migration was written. An empty database has 0. */
export async function readSchemaVersion(connection: Sql): Promise<number> {
  const [table] = await connection`select to_regclass('drizzle.__drizzle_migrations') as name`;
  if (!table?.name) return 0;
  const [last] = await connection`select max(created_at) as version from drizzle.__drizzle_migrations`;
  return Number(last?.version ?? 0);
}

export const migrationsFolder = (root: string): string => path.join(root, 'db/migrations');

export function programSchemaVersion(root: string): number {
  return readMigrationFiles({ migrationsFolder: migrationsFolder(root) }).at(-1)?.folderMillis ?? 0;
}

async function requireUsableDatabase(connection: Sql, root: string): Promise<void> {
  const [server] = await connection`
    select current_setting('server_version_num')::int / 10000 as major, current_setting('server_encoding') as encoding`;
  if (server?.major < OLDEST_POSTGRES) {
    throw new Error(
      `Billwright needs Postgres ${OLDEST_POSTGRES} or later, and this is Postgres ${server?.major}.`,
    );
  }
  if (server?.encoding !== 'UTF8') {
    throw new Error(
      `Billwright needs a database with the encoding UTF8, and this one has ${server?.encoding}.`,
    );
  }
  if ((await readSchemaVersion(connection)) > programSchemaVersion(root)) {
    throw new Error(
      'The database was upgraded by a newer Billwright: run that version, or restore a backup.',
    );
  }
}

export function migrateJobQueue(url: string): Promise<void> {
  return runMigrations({
    connectionString: url,
    noPreparedStatements: true,
    logger: new Logger(() => () => {}),
  });
}

/** Runs `work` as the only process to be changing the schema. A killed holder's lock ends with its connection. */
export async function holdingSchemaLock(
  url: string,
  work: (connection: Sql) => Promise<void>,
): Promise<void> {
  const [lockHolder, connection] = [connectOnce(url), connectOnce(url)];
  try {
    await lockHolder.begin(async (lock) => {
      await lock`set local idle_in_transaction_session_timeout = 0`;
      await lock`select pg_advisory_xact_lock(hashtextextended('billwright/schema', 0))`;
      await work(connection);
    });
  } finally {
    await Promise.all([lockHolder.end(), connection.end()]);
  }
}

/** Applies all pending migrations in one transaction. Any number of processes may call it at once. */
export function migrateDatabase(url: string, root: string): Promise<void> {
  return holdingSchemaLock(url, async (connection) => {
    await requireUsableDatabase(connection, root);
    await migrateJobQueue(url);
    await migrate(drizzle(connection), { migrationsFolder: migrationsFolder(root) });
  });
}
