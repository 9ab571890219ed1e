import { getTableName, type SQL, sql } from 'drizzle-orm';
import { toSnakeCase } from 'drizzle-orm/casing';
import type { AnyPgColumn } from 'drizzle-orm/pg-core';
import { getDatabase, type Transaction } from '@/db/client';
import { users } from '@/db/schema/auth';
import { binItems } from '@/db/schema/bin';
import { checkoutSecrets } from '@/db/schema/checkout';
import { emails } from '@/db/schema/mail';
import { idempotencyKeys } from '@/db/schema/operations';
import { providerConnections } from '@/db/schema/payments';
import { stripeMoves } from '@/db/schema/stripe-move';
import { webhookEndpoints } from '@/db/schema/webhooks';
import { config } from '@/lib/core/config';
import { decrypt, encrypt } from '@/lib/core/crypto';

const BATCH_SIZE = 500;

/** Every column that holds the output of `encrypt()`. One left out becomes unreadable after a rotation. */
export const ENCRYPTED_COLUMNS: AnyPgColumn[] = [
  users.totpSecret,
  emails.sealedUrl,
  idempotencyKeys.answer,
  providerConnections.settings,
  checkoutSecrets.secret,
  stripeMoves.apiKey,
  webhookEndpoints.secret,
  webhookEndpoints.previousSecret,
];

interface Store {
  name: string;
  table: SQL;
  value: SQL;
  /** Assigns `fresh.sealed` to wherever the value is kept. */
  assignment: SQL;
}

function columnStore(column: AnyPgColumn): Store {
  const name = toSnakeCase(column.name);
  return {
    name: `${getTableName(column.table)}.${name}`,
    table: sql`${column.table}`,
    value: sql`${sql.identifier(name)}`,
    assignment: sql`${sql.identifier(name)} = fresh.sealed`,
  };
}

/** The bin keeps a deleted record's row as JSON, secrets included. */
function binStore(column: AnyPgColumn): Store {
  const [table, name] = [getTableName(column.table), toSnakeCase(column.name)];
  const path = sql.raw(`'{${table},0,${name}}'`);
  return {
    name: `${table}.${name} in the bin`,
    table: sql`${binItems}`,
    value: sql`contents #>> ${path}`,
    assignment: sql`contents = jsonb_set(contents, ${path}, to_jsonb(fresh.sealed))`,
  };
}

const IN_THE_BIN = [webhookEndpoints.secret, webhookEndpoints.previousSecret].map(binStore);

/** A job keeps a secret in its payload's field `sealed`. */
const WAITING_JOBS: Store = {
  name: 'waiting jobs',
  table: sql`graphile_worker._private_jobs`,
  value: sql`payload #>> '{payload,sealed}'`,
  assignment: sql`payload = jsonb_set(payload::jsonb, '{payload,sealed}', to_jsonb(fresh.sealed))::json`,
};

export interface Rotation {
  name: string;
  rotated: number;
  /** Sealed under neither secret, and left as they are. */
  unreadable: number;
}

function reseal(sealed: string): string | null {
  try {
    return encrypt(decrypt(sealed));
  } catch {
    return null;
  }
}

async function rotateStore(db: Transaction, { name, table, value, assignment }: Store): Promise<Rotation> {
  const rotation = { name, rotated: 0, unreadable: 0 };
  // The tables' keys differ, so rows are found again by their position, which the lock keeps still.
  await db.execute(sql`
    declare sealed_rows cursor for
    select ctid::text as place, ${value} as sealed from ${table} where ${value} is not null for update`);
  for (;;) {
    const rows = await db.execute<{ place: string; sealed: string }>(
      sql.raw(`fetch ${BATCH_SIZE} from sealed_rows`),
    );
    if (rows.length === 0) return rotation;
    const fresh = rows
      .map(({ place, sealed }) => ({ place, sealed: reseal(sealed) }))
      .filter(({ sealed }) => sealed);
    await db.execute(sql`
      update ${table} as stored set ${assignment}
      from jsonb_to_recordset(${JSON.stringify(fresh)}::jsonb) as fresh(place tid, sealed text)
      where stored.ctid = fresh.place`);
    rotation.rotated += fresh.length;
    rotation.unreadable += rows.length - fresh.length;
  }
}

/** Encrypts everything again under APP_SECRET. Safe to repeat, and to run while the server does. */
export async function rotateSecret(): Promise<Rotation[]> {
  const { APP_SECRET, APP_SECRET_PREVIOUS } = config();
  if (!APP_SECRET_PREVIOUS || APP_SECRET_PREVIOUS === APP_SECRET) {
    throw new Error('Set APP_SECRET to the new secret and APP_SECRET_PREVIOUS to the old one.');
  }
  const rotations: Rotation[] = [];
  for (const store of [...ENCRYPTED_COLUMNS.map(columnStore), ...IN_THE_BIN, WAITING_JOBS]) {
    rotations.push(await getDatabase().transaction((db) => rotateStore(db, store)));
  }
  return rotations;
}
