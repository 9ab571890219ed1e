import type { TransactionSql } from 'postgres';
import { getDatabase } from '@/db/client';
import { config } from '@/lib/core/config';
import { encrypt, tryDecrypt } from '@/lib/core/crypto';
import { lockChecks, recordChecks, secretCheck } from './check';
import { sealedRows, updateRows } from './sealed-rows';
import { type Store, STORES } from './stores';

export interface Rotation {
  name: string;
  rotated: number;
  /** Sealed under neither secret, and left as they are. */
  unreadable: number;
}

async function rotateStore(tx: TransactionSql, store: Store): Promise<Rotation> {
  const rotation = { name: store.name, rotated: 0, unreadable: 0 };
  for await (const rows of sealedRows(tx, store, { locking: true })) {
    const fresh = rows.flatMap(({ place, sealed }) => {
      const plainText = tryDecrypt(sealed);
      return plainText === null ? [] : [{ place, sealed: encrypt(plainText) }];
    });
    await updateRows(tx, store.table, store.assignment, fresh);
    rotation.rotated += fresh.length;
    rotation.unreadable += rows.length - fresh.length;
  }
  return rotation;
}

export function requireTwoSecrets(): void {
  const { APP_SECRET, APP_SECRET_PREVIOUS } = config();
  if (!APP_SECRET_PREVIOUS || APP_SECRET_PREVIOUS === APP_SECRET) {
    throw new Error('Set APP_SECRET to the new secret and APP_SECRET_PREVIOUS to the old one.');
  }
}

/** Encrypts everything again under APP_SECRET. Safe to repeat, and to run while the server does. */
export async function rotateSecret(): Promise<Rotation[]> {
  requireTwoSecrets();
  const pool = getDatabase().$client;
  const rotations: Rotation[] = [];
  for (const store of STORES) rotations.push(await pool.begin((tx) => rotateStore(tx, store)));
  if (rotations.some(({ unreadable }) => unreadable > 0)) return rotations;
  await pool.begin(async (tx) => {
    await lockChecks(tx);
    await recordChecks(tx, [secretCheck()]);
  });
  return rotations;
}
