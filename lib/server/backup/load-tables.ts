import { pipeline } from 'node:stream/promises';
import type { TransactionSql } from 'postgres';
import { listTables, type Manifest, quoted } from './format';
import type { BackupReader } from './read';

export async function copyRows(
  tx: TransactionSql,
  rows: AsyncIterable<string>,
  target: string,
): Promise<void> {
  await pipeline(rows, await tx.unsafe(`copy ${target} from stdin`).writable());
}

/** Rows arrive in no useful order, and were checked when first written. Foreign keys are checked again at the end. */
async function withoutRules(tx: TransactionSql, names: string[], load: () => Promise<void>): Promise<void> {
  const tables = names.map(quoted);
  const keys = await tx<{ owner: string; name: string; definition: string }[]>`
    select conrelid::regclass::text as owner, conname as name, pg_get_constraintdef(pg_constraint.oid) as definition
    from pg_constraint join pg_class on pg_class.oid = conrelid
    where contype = 'f' and conparentid = 0 and connamespace = 'public'::regnamespace and relname in ${tx(names)}`;

  for (const { owner, name } of keys) await tx.unsafe(`alter table ${owner} drop constraint ${quoted(name)}`);
  for (const table of tables) await tx.unsafe(`alter table ${table} disable trigger user`);
  await tx.unsafe(`truncate ${tables.join()}`);
  await load();
  for (const table of tables) await tx.unsafe(`alter table ${table} enable trigger user`);
  for (const { owner, name, definition } of keys) {
    await tx.unsafe(`alter table ${owner} add constraint ${quoted(name)} ${definition}`);
  }
}

/** A chunk holds whole rows, and a tab or line feed inside a value is escaped. */
async function* keepingColumns(chunks: AsyncIterable<string>, isKept: boolean[]): AsyncGenerator<string> {
  for await (const chunk of chunks) {
    const rows = chunk.slice(0, -1).split('\n');
    const fields = rows.map((row) => row.split('\t').filter((_, index) => isKept[index]));
    yield fields.map((row) => `${row.join('\t')}\n`).join('');
  }
}

async function skip(chunks: AsyncIterator<string>): Promise<void> {
  while (!(await chunks.next()).done);
}

async function loadTable(
  tx: TransactionSql,
  chunks: AsyncGenerator<string>,
  saved: Manifest['tables'][number],
  ownColumns: string[],
): Promise<void> {
  const isKept = saved.columns.map((column) => ownColumns.includes(column));
  const columns = saved.columns.filter((_, index) => isKept[index]);
  const rows = isKept.every(Boolean) ? chunks : keepingColumns(chunks, isKept);
  await copyRows(tx, rows, `${quoted(saved.name)} (${columns.map(quoted).join()})`);
}

/**
 * Fills our tables. Returns the tables and columns that it left out: 1.0.0 saved every table that it found, and
 * someone may have added a column to one of ours.
 */
export async function loadTables(tx: TransactionSql, backup: BackupReader): Promise<string[]> {
  const ours = new Map((await listTables(tx)).map(({ name, columns }) => [name, columns]));
  const leftOut: string[] = [];
  await withoutRules(tx, [...ours.keys()], async () => {
    for (const saved of backup.manifest.tables) {
      const ownColumns = ours.get(saved.name);
      if (!ownColumns) {
        leftOut.push(saved.name);
        await skip(backup.nextSection());
        continue;
      }
      const added = saved.columns.filter((column) => !ownColumns.includes(column));
      leftOut.push(...added.map((column) => `${saved.name}.${column}`));
      await loadTable(tx, backup.nextSection(), saved, ownColumns);
    }
  });
  return leftOut;
}
