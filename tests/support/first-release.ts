import { applyMigrations, holdingSchemaLock } from '@/db/migrate';
import journal from '@/db/migrations/meta/_journal.json';
import { encrypt } from '@/lib/core/crypto';
import { newDatabase } from './processes';

export const FIRST_RELEASE_SCHEMA = journal.entries[3].when;

/** A database in use with the schema of 1.0.0. Its one encrypted value, if any, is a member's two-step secret. */
export async function firstReleaseDatabase({ encrypted = true } = {}) {
  const url = await newDatabase({ migrated: false });
  await holdingSchemaLock(url, async (tx) => {
    await applyMigrations(tx, '.', FIRST_RELEASE_SCHEMA);
    await tx`insert into organizations (id, name, created_at) values ('org_1', 'Northwind', now())`;
    await tx`
      insert into users (id, email, name, totp_secret, created_at)
      values ('usr_1', 'ada@northwind.example', 'Ada', ${encrypted ? encrypt('JBSWY3DP') : null}, now())`;
  });
  return url;
}
