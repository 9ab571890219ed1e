// The row functions of `rows.ts`, as they run in bulk.
import { and, eq, getTableColumns, getTableName, type SQL, sql } from 'drizzle-orm';
import type { PgTable } from 'drizzle-orm/pg-core';
import { isAnyOf } from '@/db/any-of';
import { columnName, recordset, type Values } from '@/db/recordset';
import { batched } from './bulk';
import type { TransactionContext } from './context';
import type { TenantTable } from './rows';

/** Each row must be whole, with its defaults filled in. */
export async function insertTogether(ctx: TransactionContext, table: PgTable, rows: Values[]): Promise<void> {
  await batched(ctx, `insert ${getTableName(table)}`, rows, async (all) => {
    await ctx.db.execute(sql`insert into ${table} select * from ${recordset(table, all.flat())}`);
    return [];
  });
}

export function updateTogether(
  ctx: TransactionContext,
  table: TenantTable,
  id: string,
  changes: Values,
): Promise<Values | undefined> {
  const fields = Object.keys(changes).filter((field) => changes[field] !== undefined);
  return batched(ctx, `update ${getTableName(table)} ${fields}`, { ...changes, id }, async (all) => {
    const assignments = fields.map((field): [string, SQL] => [
      field,
      sql`changed.${sql.identifier(columnName(field))}`,
    ]);
    const updated: Values[] = await ctx.db
      .update(table as PgTable)
      .set(Object.fromEntries(assignments))
      .from(sql`${recordset(table, all)} changed`)
      .where(
        and(
          eq(table.environmentId, ctx.environment.id),
          eq(table.id, sql`changed.id`),
          isAnyOf(
            table.id,
            all.map((row) => row.id),
          ),
        ),
      )
      .returning(getTableColumns(table as PgTable));
    const byId = new Map(updated.map((row) => [row.id, row]));
    return all.map((row) => byId.get(row.id));
  });
}
