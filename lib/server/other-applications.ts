// A wrong or inherited DATABASE_URL must not put Billwright into another application's database.
import type { TransactionSql } from 'postgres';
import { connectOnce, lockSchema, readSchemaVersion } from '@/db/migrate';
import { hasRows, holdsOwnSchema, listRelations, ownTableNames, type Relation } from '@/db/ownership';
import { packagePath } from '@/lib/core/package-path';

const NAMES_SHOWN = 3;
/** Where the queue's versions have kept their tasks and jobs. */
const QUEUE_TABLES = ['_private_tasks', 'tasks', 'jobs'];
const REMEDY = 'check DATABASE_URL, and give Billwright a database of its own';

export interface Sharing {
  /** The operator means to share the database with other tables. */
  besideOthers?: boolean;
}

function describe(relations: Relation[]): string {
  const names = relations.map(({ schema, name }) => (schema === 'public' ? name : `${schema}.${name}`));
  const more = names.length > NAMES_SHOWN ? ` and ${names.length - NAMES_SHOWN} more` : '';
  return names.slice(0, NAMES_SHOWN).join(', ') + more;
}

/** Setting up would change these under the other application, whatever the operator allows. */
async function requireNothingInCommon(tx: TransactionSql, relations: Relation[]): Promise<void> {
  if (await hasRows(tx, 'drizzle.__drizzle_migrations')) {
    throw new Error(`This database holds another application's Drizzle migrations: ${REMEDY}.`);
  }
  for (const table of QUEUE_TABLES) {
    if (!(await hasRows(tx, `graphile_worker.${table}`))) continue;
    throw new Error(`This database holds another application's job queue: ${REMEDY}.`);
  }
  const ours = ownTableNames(packagePath());
  const clashes = relations.filter(({ schema, name }) => schema === 'public' && ours.has(name));
  if (clashes.length === 0) return;
  throw new Error(
    `This database holds other tables by Billwright's names (${describe(clashes)}): ${REMEDY}.`,
  );
}

async function findOthers(tx: TransactionSql): Promise<Relation[]> {
  const relations = await listRelations(tx);
  if (!(await holdsOwnSchema(tx, packagePath()))) {
    await requireNothingInCommon(tx, relations);
    return relations;
  }
  const ours = ownTableNames(packagePath(), await readSchemaVersion(tx));
  return relations.filter(({ schema, name }) => schema !== 'public' || !ours.has(name));
}

/** Under the lock, so that another process's first migration is seen whole or not at all. */
async function inspect(url: string, look: (tx: TransactionSql) => Promise<void>): Promise<void> {
  const connection = connectOnce(url);
  try {
    await connection.begin(async (tx) => {
      await lockSchema(tx);
      await look(tx);
    });
  } finally {
    await connection.end({ timeout: 0 });
  }
}

/** It may share a database, as it always could, since it changes nothing of the others'. */
export function requireRoomToMigrate(url: string): Promise<void> {
  return inspect(url, async (tx) => {
    if (await holdsOwnSchema(tx, packagePath())) return;
    const others = (await findOthers(tx)).filter(({ schema }) => schema === 'public');
    if (others.length > 0)
      console.warn(
        `Setting up beside tables that are not Billwright's (${describe(others)}). They are left alone.`,
      );
  });
}

export function requireRoomToRestore(url: string, { besideOthers }: Sharing): Promise<void> {
  return inspect(url, async (tx) => {
    const others = await findOthers(tx);
    if (besideOthers || others.length === 0) return;
    throw new Error(
      `This database holds tables that are not Billwright's (${describe(others)}): check DATABASE_URL, or to share it run \`billwright restore <file> --beside-others\`.`,
    );
  });
}
