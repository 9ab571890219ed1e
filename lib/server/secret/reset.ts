// For a secret that is lost for good. What APP_SECRET or APP_SECRET_PREVIOUS can read is never touched.
import type { TransactionSql } from 'postgres';
import { config } from '@/lib/core/config';
import { encrypt, tryDecrypt } from '@/lib/core/crypto';
import { checksOfOurSecrets, lockChecks, recordChecks } from './check';
import { deleteRows, type SealedRow, sealedRows, updateRows } from './sealed-rows';
import { type Store, STORES } from './stores';

export interface Loss {
  store: Store;
  count: number;
}

function clearRows(tx: TransactionSql, store: Store, rows: SealedRow[]): Promise<void> {
  const { change } = store.whenLost;
  if (change === 'delete') return deleteRows(tx, store.table, rows);
  if (typeof change !== 'function') return updateRows(tx, store.table, change.set, rows);
  const fresh = rows.map(({ place }) => ({ place, sealed: encrypt(change()) }));
  return updateRows(tx, store.table, store.assignment, fresh);
}

async function visitUnreadable(tx: TransactionSql, { clearing }: { clearing: boolean }): Promise<Loss[]> {
  const hasSecret = Boolean(config().APP_SECRET);
  const losses: Loss[] = [];
  for (const store of STORES) {
    let count = 0;
    for await (const rows of sealedRows(tx, store, { locking: clearing })) {
      const lost = rows.filter(({ sealed }) => !hasSecret || tryDecrypt(sealed) === null);
      count += lost.length;
      if (clearing) await clearRows(tx, store, lost);
    }
    if (count > 0) losses.push({ store, count });
  }
  return losses;
}

export function findUnreadable(tx: TransactionSql): Promise<Loss[]> {
  return visitUnreadable(tx, { clearing: false });
}

/** A process that still runs has a secret, which may be the one thought lost, and would go on encrypting under it. */
async function requireNoWorker(tx: TransactionSql): Promise<void> {
  const workers = await tx`select from leases where starts_with(name, 'worker/') and expires_at > now()`;
  if (workers.length > 0)
    throw new Error('Billwright is running on this database: stop every process first.');
}

/** Clears what cannot be read, and makes APP_SECRET the database's secret. */
export async function resetSecret(tx: TransactionSql): Promise<Loss[]> {
  await requireNoWorker(tx);
  await lockChecks(tx);
  const losses = await visitUnreadable(tx, { clearing: true });
  await recordChecks(tx, checksOfOurSecrets());
  return losses;
}

export function describeLosses(losses: Loss[]): string {
  if (losses.length === 0) return 'No stored value is unreadable.';
  return losses
    .map(({ store, count }) => `${store.name}: ${count} unreadable. ${store.whenLost.outcome}.`)
    .join('\n');
}
