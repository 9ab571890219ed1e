import type { PreparedQueryConfig } from 'drizzle-orm/pg-core';
import { PgDialect } from 'drizzle-orm/pg-core';
import type { SQL } from 'drizzle-orm';
import type { Database, Transaction } from './client';

const dialect = new PgDialect({ casing: 'snake_case' });

/**
 * As `db.execute`, but Postgres parses and plans it once for each connection. Only for statements that run all
 * the time and whose best plan does not depend on their values.
 */
export function executePrepared<Row>(db: Database | Transaction, statement: SQL): Promise<Row[]> {
  // Drizzle prepares only what has a name. The driver then chooses its own.
  return db._.session
    .prepareQuery<PreparedQueryConfig & { execute: Row[] }>(
      dialect.sqlToQuery(statement),
      undefined,
      'hot',
      false,
    )
    .execute();
}
