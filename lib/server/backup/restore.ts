import { pipeline } from 'node:stream/promises';
import type { TransactionSql } from 'postgres';
import { applyMigrations, holdingSchemaLock, programSchemaVersion, readSchemaVersion } from '@/db/migrate';
import { config } from '@/lib/core/config';
import { packagePath } from '@/lib/core/package-path';
import { listTables, type Manifest, quoted, secretCheck } from './format';
import type { BackupReader } from './read';

export function isEncryptedUnderOurSecret(manifest: Manifest): boolean {
  const secrets = [config().APP_SECRET, config().APP_SECRET_PREVIOUS].filter(Boolean);
  return secrets.some((secret) => secretCheck(secret) === manifest.secretCheck);
}

async function requireRoom(connection: TransactionSql, manifest: Manifest): Promise<void> {
  if (manifest.schemaVersion > programSchemaVersion(packagePath())) {
    throw new Error('This backup was made by a newer Billwright: restore it with that version.');
  }
  const version = await readSchemaVersion(connection);
  if (version === 0) return;
  const organizations = await connection`select from organizations limit 1`;
  if (organizations.length > 0 || version > manifest.schemaVersion) {
    throw new Error('This database is already in use: restore into a new DATA_DIR, or an empty database.');
  }
}

/** Rows arrive in no useful order, and were checked when first written. Foreign keys are checked again at the end. */
async function withoutRules(tx: TransactionSql, load: () => Promise<void>): Promise<void> {
  const tables = (await listTables(tx)).map(({ name }) => quoted(name));
  const keys = await tx<{ owner: string; name: string; definition: string }[]>`
    select conrelid::regclass::text as owner, conname as name, pg_get_constraintdef(oid) as definition
    from pg_constraint where contype = 'f' and conparentid = 0 and connamespace = 'public'::regnamespace`;

  for (const { owner, name } of keys) await tx.unsafe(`alter table ${owner} drop constraint ${quoted(name)}`);
  for (const table of tables) await tx.unsafe(`alter table ${table} disable trigger user`);
  await tx.unsafe(`truncate ${tables.join()}`);
  await load();
  for (const table of tables) await tx.unsafe(`alter table ${table} enable trigger user`);
  for (const { owner, name, definition } of keys) {
    await tx.unsafe(`alter table ${owner} add constraint ${quoted(name)} ${definition}`);
  }
}

async function copySection(tx: TransactionSql, backup: BackupReader, target: string): Promise<void> {
  await pipeline(backup.nextSection(), await tx.unsafe(`copy ${target} from stdin`).writable());
}

/** Through the queue's own function, so that a backup does not depend on the layout of its tables. */
async function restoreJobs(tx: TransactionSql, backup: BackupReader): Promise<void> {
  await tx`
    create temporary table saved_jobs (
      identifier text, payload json, key text, run_at timestamptz, attempts int, max_attempts int, last_error text
    ) on commit drop`;
  await copySection(tx, backup, 'saved_jobs');
  await tx`
    do $$ declare saved record; added bigint; begin
      for saved in select * from saved_jobs loop
        select id into added from graphile_worker.add_job(
          saved.identifier, saved.payload, run_at => saved.run_at, max_attempts => saved.max_attempts, job_key => saved.key
        );
        update graphile_worker._private_jobs set attempts = saved.attempts, last_error = saved.last_error where id = added;
      end loop;
    end $$`;
}

/** Loads a backup into the schema that it was made from, and upgrades that: all of it, or nothing. */
export function restoreBackup(url: string, backup: BackupReader): Promise<void> {
  const { manifest } = backup;
  return holdingSchemaLock(url, async (tx) => {
    await requireRoom(tx, manifest);
    await applyMigrations(tx, packagePath(), manifest.schemaVersion);
    await withoutRules(tx, async () => {
      for (const { name, columns } of manifest.tables) {
        await copySection(tx, backup, `${quoted(name)} (${columns.map(quoted).join()})`);
      }
    });
    for (const { name, value } of manifest.sequences)
      await tx`select setval(${quoted(name)}, ${value}::bigint)`;
    await restoreJobs(tx, backup);
    await applyMigrations(tx, packagePath());
    await tx.unsafe(`analyze ${(await listTables(tx)).map(({ name }) => quoted(name)).join()}`);
  });
}
