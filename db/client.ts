import { drizzle, type PostgresJsDatabase } from 'drizzle-orm/postgres-js';
import postgres, { type Sql } from 'postgres';
import { config } from '@/lib/core/config';
import { processSingleton } from '@/lib/core/singleton';

export type Database = PostgresJsDatabase & { $client: Sql };
export type Transaction = Parameters<Parameters<Database['transaction']>[0]>[0];

const pools = (): Map<string, Sql> => processSingleton('pools', () => new Map());

// Per copy of this module, unlike the pools: Drizzle's objects do not mix across bundles.
const databases = new WeakMap<Sql, Database>();

function connect(url: string): Database {
  let pool = pools().get(url);
  if (!pool) {
    pool = postgres(url, {
      max: config().DATABASE_POOL_SIZE,
      prepare: config().DATABASE_PREPARE,
      connect_timeout: 10,
      onnotice: () => {},
      connection: { application_name: 'billwright' },
    });
    pools().set(url, pool);
  }
  const database = databases.get(pool) ?? drizzle(pool, { casing: 'snake_case' });
  // It remembers each table's columns, which a reload can change.
  if (process.env.NODE_ENV !== 'development') databases.set(pool, database);
  return database;
}

export function getDatabase(): Database {
  // Every usage call comes through here, and reading all the settings costs more than the rest of its work.
  const url = process.env.DATABASE_URL;
  if (!url) throw new Error('The setting DATABASE_URL is missing.');
  return connect(url);
}

/** For reports, which may lag a little. The primary when there is no replica. */
export function getReplica(): Database {
  const url = config().DATABASE_REPLICA_URL;
  return url ? connect(url) : getDatabase();
}

export async function closeDatabase(): Promise<void> {
  const open = [...pools().values()];
  pools().clear();
  await Promise.all(open.map((pool) => pool.end({ timeout: 5 })));
}
