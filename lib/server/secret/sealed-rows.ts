import type { TransactionSql } from 'postgres';
import type { Store } from './stores';

const BATCH_SIZE = 500;

export interface SealedRow {
  /** The tables' keys differ, so a row is found again by its position, which its lock keeps still. */
  place: string;
  sealed: string;
}

export async function* sealedRows(
  tx: TransactionSql,
  { table, value }: Store,
  { locking }: { locking: boolean },
): AsyncGenerator<SealedRow[]> {
  await tx.unsafe(`
    declare sealed_rows cursor for
    select ctid::text as place, ${value} as sealed from ${table}
    where ${value} is not null ${locking ? 'for update' : ''}`);
  for (;;) {
    const rows = await tx.unsafe<SealedRow[]>(`fetch ${BATCH_SIZE} from sealed_rows`);
    if (rows.length === 0) break;
    yield rows;
  }
  await tx.unsafe('close sealed_rows');
}

const FRESH = 'jsonb_to_recordset($1::text::jsonb) as fresh(place tid, sealed text)';

export async function updateRows(
  tx: TransactionSql,
  table: string,
  assignments: string,
  rows: SealedRow[],
): Promise<void> {
  await tx.unsafe(
    `update ${table} as stored set ${assignments} from ${FRESH} where stored.ctid = fresh.place`,
    [JSON.stringify(rows)],
  );
}

export async function deleteRows(tx: TransactionSql, table: string, rows: SealedRow[]): Promise<void> {
  await tx.unsafe(`delete from ${table} as stored using ${FRESH} where stored.ctid = fresh.place`, [
    JSON.stringify(rows),
  ]);
}
