import type { TransactionSql } from 'postgres';
import { applyMigrations, holdingSchemaLock, programSchemaVersion, readSchemaVersion } from '@/db/migrate';
import { IS_OWN_JOB } from '@/db/ownership';
import { config } from '@/lib/core/config';
import { packagePath } from '@/lib/core/package-path';
import { requireRoomToRestore, type Sharing } from '../other-applications';
import { checksOfOurSecrets, judgeSecret, needsItsOwnSecret } from '../secret/check';
import { makeSecretIfMissing } from '../secret/require';
import { type Loss, resetSecret } from '../secret/reset';
import { listTables, type Manifest, quoted } from './format';
import { copyRows, loadTables } from './load-tables';
import type { BackupReader } from './read';

const OTHER_SECRET =
  'This backup was made under another APP_SECRET: set that one, or add --without-secret and enter every credential again.';

interface RestoreOptions extends Sharing {
  withoutSecret?: boolean;
}

export interface Restored {
  /** Tables and columns in the backup that are not ours. */
  leftOut: string[];
  losses: Loss[];
}

/** The loaded data has the last word: run without APP_SECRET, 1.0.0 marked a backup with a secret that it made up. */
async function requireItsSecret(tx: TransactionSql, manifest: Manifest): Promise<void> {
  if (checksOfOurSecrets().includes(manifest.secretCheck) || !(await needsItsOwnSecret(tx))) return;
  if (!config().APP_SECRET || (await judgeSecret(tx)) !== 'fits') throw new Error(OTHER_SECRET);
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

/** Through the queue's own function, so that a backup does not depend on the layout of its tables. */
async function restoreJobs(tx: TransactionSql, backup: BackupReader): Promise<void> {
  await tx`
    create temporary table saved_jobs (
      identifier text, payload json, key text, run_at timestamptz, attempts int, max_attempts int, last_error text
    ) on commit drop`;
  await copyRows(tx, backup.nextSection(), 'saved_jobs');
  // 1.0.0 also saved the jobs of any application that shared the queue.
  await tx.unsafe(`delete from saved_jobs where (${IS_OWN_JOB}) is not true`);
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
export async function restoreBackup(
  url: string,
  backup: BackupReader,
  options: RestoreOptions = {},
): Promise<Restored> {
  const { manifest } = backup;
  const restored: Restored = { leftOut: [], losses: [] };
  await requireRoomToRestore(url, options);
  await holdingSchemaLock(url, async (tx) => {
    await requireRoom(tx, manifest);
    await applyMigrations(tx, packagePath(), manifest.schemaVersion);
    restored.leftOut = await loadTables(tx, backup);
    await restoreJobs(tx, backup);
    if (!options.withoutSecret) await requireItsSecret(tx, manifest);
    await applyMigrations(tx, packagePath());
    if (options.withoutSecret) {
      makeSecretIfMissing();
      restored.losses = await resetSecret(tx);
    }
    await tx.unsafe(`analyze ${(await listTables(tx)).map(({ name }) => quoted(name)).join()}`);
  });
  return restored;
}
