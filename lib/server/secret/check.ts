// Whether APP_SECRET is the one under which the database's values are encrypted.
import type { TransactionSql } from 'postgres';
import { type Connection, hasRows, hasTable } from '@/db/ownership';
import { config } from '@/lib/core/config';
import { deriveKey, tryDecrypt } from '@/lib/core/crypto';
import { sealedRows } from './sealed-rows';
import { type Store, STORES } from './stores';

/** `untested` is a database in use that has neither a check nor anything encrypted. */
export type Verdict = 'fits' | 'wrong' | 'half_rotated' | 'untested';

/** Tells secrets apart, and gives nothing of them away. Backups hold it, so it never changes. */
export function secretCheck(secret?: string): string {
  return deriveKey('backup check', secret).subarray(0, 8).toString('hex');
}

export function checksOfOurSecrets(): string[] {
  const { APP_SECRET, APP_SECRET_PREVIOUS } = config();
  return [APP_SECRET, APP_SECRET_PREVIOUS].filter(Boolean).map((secret) => secretCheck(secret));
}

async function storedChecks(connection: Connection): Promise<string[]> {
  if (!(await hasTable(connection, 'app_secret_checks'))) return [];
  const rows = await connection<{ fingerprint: string }[]>`select fingerprint from app_secret_checks`;
  return rows.map(({ fingerprint }) => fingerprint);
}

export async function needsItsOwnSecret(connection: Connection): Promise<boolean> {
  return (await hasRows(connection, 'app_secret_checks')) || hasRows(connection, 'organizations');
}

async function tryValues(tx: TransactionSql, stores: Store[]): Promise<{ opened: number; failed: number }> {
  const tally = { opened: 0, failed: 0 };
  for (const store of stores) {
    for await (const rows of sealedRows(tx, store, { locking: false })) {
      for (const { sealed } of rows) tally[tryDecrypt(sealed) === null ? 'failed' : 'opened'] += 1;
    }
  }
  return tally;
}

/**
 * 1.0.0 kept no check, and ran under any secret. A spell under a wrong one left e-mails and answers that only the
 * wrong one opens, so those count only where there are no credentials.
 */
async function judgeByValues(tx: TransactionSql): Promise<Verdict> {
  const credentials = await tryValues(
    tx,
    STORES.filter(({ isCredential }) => isCredential),
  );
  if (credentials.failed > 0) return 'wrong';
  if (credentials.opened > 0) return 'fits';
  const { opened, failed } = await tryValues(tx, STORES);
  if (opened > 0) return 'fits';
  if (failed > 0) return 'wrong';
  return (await hasRows(tx, 'organizations')) ? 'untested' : 'fits';
}

/** It changes nothing. */
export async function judgeSecret(tx: TransactionSql): Promise<Verdict> {
  const stored = await storedChecks(tx);
  if (stored.length === 0) return judgeByValues(tx);
  const ours = checksOfOurSecrets();
  const missing = stored.filter((check) => !ours.includes(check));
  if (missing.length === 0) return 'fits';
  if (missing.length === stored.length) return 'wrong';
  // A change of secret was begun. The other secret matters only if something is encrypted under it.
  return (await tryValues(tx, STORES)).failed > 0 ? 'half_rotated' : 'fits';
}

/** Of processes that start together under different secrets, the lock lets only the first record its own. */
export async function lockChecks(tx: TransactionSql): Promise<void> {
  await tx`select pg_advisory_xact_lock(hashtextextended('billwright/secret', 0))`;
}

/** An older schema has no place for them, and is judged by its values until it is upgraded. */
export async function recordChecks(tx: TransactionSql, checks: string[]): Promise<void> {
  if (!(await hasTable(tx, 'app_secret_checks'))) return;
  const stored = await storedChecks(tx);
  for (const check of stored.filter((one) => !checks.includes(one))) {
    await tx`delete from app_secret_checks where fingerprint = ${check}`;
  }
  for (const check of new Set(checks.filter((one) => !stored.includes(one)))) {
    await tx`insert into app_secret_checks (fingerprint) values (${check})`;
  }
}
