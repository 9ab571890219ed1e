import path from 'node:path';
import { type MigrationMeta, readMigrationFiles } from 'drizzle-orm/migrator';
import { Logger, runMigrations } from 'graphile-worker';
import postgres, { type Sql, type TransactionSql } from 'postgres';
import { writePeriodFacts } from './upgrades/period-facts';

const OLDEST_POSTGRES = 15;

/** Conversions of data that SQL alone cannot do, by the version of the migration that each comes before. */
const UPGRADES: Record<number, (tx: TransactionSql) => Promise<void>> = { 1798155900006: writePeriodFacts };

/** A connection of its own, for work on the database as a whole. It also suits a transaction pooler. */
export function connectOnce(url: string): Sql {
  return postgres(url, { max: 1, prepare: false, connect_timeout: 10, onnotice: () => {} });
}

export function migrationsIn(root: string): MigrationMeta[] {
  return readMigrationFiles({ migrationsFolder: path.join(root, 'db/migrations') });
}

/** A schema's version is the time at which its last migration was written. */
export function programSchemaVersion(root: string): number {
  return migrationsIn(root).at(-1)?.folderMillis ?? 0;
}

/** An empty database has version 0. */
export async function readSchemaVersion(connection: Sql | TransactionSql): Promise<number> {
  const [table] = await connection`select to_regclass('drizzle.__drizzle_migrations')::text as name`;
  if (!table?.name) return 0;
  const [last] = await connection`select max(created_at) as version from drizzle.__drizzle_migrations`;
  return Number(last?.version ?? 0);
}

/**
 * Applies the pending migrations up to a version, and records them as Drizzle does. Drizzle's own migrator
 * can neither join a transaction nor stop early, and a restore needs both.
 */
export async function applyMigrations(tx: TransactionSql, root: string, upTo = Infinity): Promise<void> {
  const version = await readSchemaVersion(tx);
  if (version > programSchemaVersion(root)) {
    throw new Error(
      'The database was upgraded by a newer Billwright: run that version, or restore a backup.',
    );
  }
  if (version === 0) {
    await tx`create schema if not exists drizzle`;
    await tx`
      create table if not exists drizzle.__drizzle_migrations (id serial primary key, hash text not null, created_at bigint)`;
  }
  for (const { sql: statements, hash, folderMillis } of migrationsIn(root)) {
    if (folderMillis <= version || folderMillis > upTo) continue;
    await UPGRADES[folderMillis]?.(tx);
    for (const statement of statements) await tx.unsafe(statement);
    await tx`insert into drizzle.__drizzle_migrations (hash, created_at) values (${hash}, ${folderMillis})`;
  }
}

async function requireSuitableServer(tx: TransactionSql): Promise<void> {
  const [server] = await tx`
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
}

/** Our SQL names it, so an inherited GRAPHILE_WORKER_SCHEMA must not lead the queue to another. */
export const QUEUE_SCHEMA = 'graphile_worker';

export async function lockSchema(tx: TransactionSql): Promise<void> {
  await tx`set local statement_timeout = 0`;
  await tx`select pg_advisory_xact_lock(hashtextextended('billwright/schema', 0))`;
}

/** Runs `work` in one transaction, as the only process changing the schema, with the job queue's tables ready. */
export async function holdingSchemaLock(
  url: string,
  work: (tx: TransactionSql) => Promise<void>,
): Promise<void> {
  const connection = connectOnce(url);
  try {
    await connection.begin(async (tx) => {
      await requireSuitableServer(tx);
      await lockSchema(tx);
      await runMigrations({
        connectionString: url,
        schema: QUEUE_SCHEMA,
        noPreparedStatements: true,
        logger: new Logger(() => () => {}),
      });
      await work(tx);
    });
  } finally {
    await connection.end();
  }
}

/** Applies all pending migrations or none. Any number of processes may call it at once. */
export function migrateDatabase(url: string, root: string): Promise<void> {
  return holdingSchemaLock(url, (tx) => applyMigrations(tx, root));
}
