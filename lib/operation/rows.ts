// Tenant-safe access to business rows. Queries start from `visible()`, and inserts from `newRow()`.
import { and, eq, getTableName, type SQL, sql } from 'drizzle-orm';
import type { AnyPgColumn, PgTable, PgUpdateSetSource } from 'drizzle-orm/pg-core';
import { isAnyOf } from '@/db/any-of';
import type { TenantColumns } from '@/db/keys';
import { isPlain, withDefaults } from '@/db/recordset';
import { notFound } from '@/lib/core/errors';
import { groupBy } from '@/lib/core/group-by';
import { newId } from '@/lib/core/ids';
import { batched } from './bulk';
import { insertTogether, updateTogether } from './bulk-rows';
import type { Context, TransactionContext } from './context';

export type TenantTable = PgTable & TenantColumns;
export type RowOf<Table extends PgTable> = Table['$inferSelect'];

// Postgres takes 65,535 parameters in a statement, and no table has 65 columns.
const MAX_ROWS_PER_INSERT = 1000;

type ScopedTable = PgTable & { environmentId: AnyPgColumn; id?: AnyPgColumn; customerId?: AnyPgColumn };

/** The rows of a table that the caller may see: their environment's, and for an outsider their own. */
export function visible(ctx: Context, table: ScopedTable, ...conditions: (SQL | undefined)[]): SQL {
  const { customerId } = ctx.actor;
  const owner = getTableName(table) === 'customers' ? table.id : table.customerId;
  const ownRowsOnly = customerId && owner ? eq(owner, customerId) : undefined;
  return and(eq(table.environmentId, ctx.environment.id), ownRowsOnly, ...conditions) ?? sql`false`;
}

export function newRow(ctx: Context, prefix: string): { environmentId: string; id: string; createdAt: Date } {
  return { environmentId: ctx.environment.id, id: newId(prefix), createdAt: ctx.now };
}

/** Matching rows, oldest first. */
export async function findRows<Table extends TenantTable>(
  ctx: Context,
  table: Table,
  ...conditions: (SQL | undefined)[]
): Promise<RowOf<Table>[]> {
  return ctx.db
    .select()
    .from(table as PgTable)
    .where(visible(ctx, table, ...conditions))
    .orderBy(table.id);
}

export async function findRow<Table extends TenantTable>(
  ctx: Context,
  table: Table,
  ...conditions: (SQL | undefined)[]
): Promise<RowOf<Table> | undefined> {
  const [row] = await ctx.db
    .select()
    .from(table as PgTable)
    .where(visible(ctx, table, ...conditions))
    .limit(1);
  return row;
}

/** The rows with this value in a text field, oldest first. In bulk, such reads share one query. */
export function rowsWith<Table extends TenantTable>(
  ctx: Context,
  table: Table,
  field: keyof Table['_']['columns'] & string,
  value: string,
): Promise<RowOf<Table>[]> {
  return batched(ctx, `read ${getTableName(table)} ${field}`, value, async (values) => {
    const column = Reflect.get(table, field) as AnyPgColumn;
    const rows = await findRows(
      ctx,
      table,
      values.length === 1 ? eq(column, value) : isAnyOf(column, values),
    );
    const groups = groupBy(rows, (row) => row[field] as string);
    return values.map((wanted) => groups.get(wanted) ?? []);
  });
}

export async function requireRow<Table extends TenantTable>(
  ctx: Context,
  table: Table,
  id: string,
  noun: string,
): Promise<RowOf<Table>> {
  const [row] = await rowsWith(ctx, table, 'id', id);
  if (!row) throw notFound(noun, id);
  return row;
}

export async function rowsById<Table extends TenantTable>(
  ctx: Context,
  table: Table,
  ids: string[],
): Promise<Map<string, RowOf<Table>>> {
  const [first, ...others] = new Set(ids);
  if (first === undefined) return new Map();
  const rows = await (others.length === 0
    ? rowsWith(ctx, table, 'id', first)
    : findRows(ctx, table, isAnyOf(table.id, [first, ...others])));
  return new Map(rows.map((row) => [row.id as string, row]));
}

export async function insertRow<Table extends TenantTable>(
  ctx: TransactionContext,
  table: Table,
  values: Table['$inferInsert'],
): Promise<RowOf<Table>> {
  const whole = ctx.bulk && withDefaults(table, values);
  if (whole) return insertTogether(ctx, table, [whole]).then(() => whole as RowOf<Table>);
  const [row] = await ctx.db.insert(table).values(values).returning();
  return row as RowOf<Table>;
}

export async function insertRows<Table extends PgTable>(
  ctx: TransactionContext,
  table: Table,
  rows: Table['$inferInsert'][],
): Promise<void> {
  const whole = ctx.bulk ? rows.map((row) => withDefaults(table, row)).filter((row) => row !== null) : [];
  if (whole.length > 0 && whole.length === rows.length) return insertTogether(ctx, table, whole);
  for (let first = 0; first < rows.length; first += MAX_ROWS_PER_INSERT) {
    await ctx.db.insert(table).values(rows.slice(first, first + MAX_ROWS_PER_INSERT));
  }
}

/** Fields that are `undefined` stay as they are, so a PATCH's input can be passed straight through. */
export async function updateRow<Table extends TenantTable>(
  ctx: TransactionContext,
  table: Table,
  id: string,
  changes: PgUpdateSetSource<Table>,
): Promise<RowOf<Table>> {
  if (Object.values(changes).every((value) => value === undefined))
    return requireRow(ctx, table, id, 'record');
  const [row] = (
    ctx.bulk && isPlain(changes)
      ? [await updateTogether(ctx, table, id, changes)]
      : await ctx.db
          .update(table)
          .set(changes)
          .where(visible(ctx, table, eq(table.id, id)))
          .returning()
  ) as RowOf<Table>[];
  if (!row) throw notFound('record', id);
  return row;
}
