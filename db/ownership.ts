// A database may also hold another application's tables, migrations and jobs. This tells them from ours.
import type { Sql, TransactionSql } from 'postgres';
import { migrationsIn } from './migrate';

export type Connection = Sql | TransactionSql;

/** A condition on a row of the queue. Each of our jobs names its environment. */
export const IS_OWN_JOB = `payload ->> 'environmentId' in (select id from environments)`;

const TABLE_CHANGE =
  /^\s*(create|drop|alter) table (?:if (?:not )?exists )?(?:"?public"?\.)?"?(\w+)"?(?: rename to "?(\w+)"?)?/gim;

/** The tables that the migrations up to a version leave. A backup may be of any version. */
export function ownTableNames(root: string, version = Infinity): Set<string> {
  const names = new Set<string>();
  const applied = migrationsIn(root).filter(({ folderMillis }) => folderMillis <= version);
  for (const statement of applied.flatMap(({ sql }) => sql)) {
    for (const [, verb = '', name = '', newName] of statement.matchAll(TABLE_CHANGE)) {
      if (verb.toLowerCase() === 'create') names.add(name);
      if (verb.toLowerCase() === 'drop') names.delete(name);
      if (newName && names.delete(name)) names.add(newName);
    }
  }
  return names;
}

export async function hasTable(connection: Connection, name: string): Promise<boolean> {
  const [table] = await connection`select to_regclass(${name}) is not null as is_there`;
  return table?.is_there === true;
}

export async function hasRows(connection: Connection, name: string): Promise<boolean> {
  if (!(await hasTable(connection, name))) return false;
  return (await connection.unsafe(`select from ${name} limit 1`)).length > 0;
}

/** Every user of Drizzle records its migrations in the same table, so only our first one is proof. */
export async function holdsOwnSchema(connection: Connection, root: string): Promise<boolean> {
  const [first] = migrationsIn(root);
  if (!first || !(await hasTable(connection, 'drizzle.__drizzle_migrations'))) return false;
  const found = await connection`
    select from drizzle.__drizzle_migrations where hash = ${first.hash} or created_at = ${first.folderMillis}`;
  return found.length > 0;
}

export interface Relation {
  schema: string;
  name: string;
}

/** Tables, views and sequences, but for those of Postgres, its extensions, the queue and Drizzle's record. */
export async function listRelations(connection: Connection): Promise<Relation[]> {
  const relations = await connection<Relation[]>`
    select nspname as schema, relname as name
    from pg_class join pg_namespace on pg_namespace.oid = relnamespace
    where relkind in ('r', 'p', 'v', 'm', 'f', 'S') and not relispartition
      and nspname !~ '^pg_' and nspname not in ('information_schema', 'graphile_worker', 'drizzle')
      and not exists (
        select from pg_depend
        where classid = 'pg_class'::regclass and objid = pg_class.oid
          and (deptype = 'e' or (relkind = 'S' and deptype in ('a', 'i')))
      )
    order by 1, 2`;
  return [...relations];
}
