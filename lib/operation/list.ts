import { asc, count, desc, eq, getTableColumns, ilike, or, type SQL, sql } from 'drizzle-orm';
import type { AnyPgColumn, PgTable } from 'drizzle-orm/pg-core';
import { z } from 'zod';
import { isBadValue } from '@/db/errors';
import { type AppError, invalidRequest } from '@/lib/core/errors';
import { flagField, textField } from '@/lib/core/fields';
import type { Context } from './context';
import { type RowOf, type TenantTable, visible } from './rows';

/** Spread into the input of every list. A list that sorts adds `sort`, an enum of its columns. */
export const listFields = {
  limit: z.coerce.number<number | string>().int().min(1).max(100).default(25),
  cursor: textField(4000).optional().describe("The previous page's next_cursor."),
  include_total: flagField.default(false),
  order: z.enum(['asc', 'desc']).default('desc'),
};

export const searchField = textField(200).trim().optional();

type ListInput = z.output<z.ZodObject<typeof listFields>>;

export interface Page<Item> {
  data: Item[];
  has_more: boolean;
  next_cursor: string | null;
  total: number | null;
}

export function listOutput<Item extends z.ZodType>(
  item: Item,
): z.ZodType<Page<z.output<Item>>, Page<z.input<Item>>> {
  return z.object({
    data: z.array(item),
    has_more: z.boolean(),
    next_cursor: z.string().nullable(),
    total: z.int().nullable().describe('Null unless include_total was set.'),
  });
}

/** A list that is always short enough to be given whole. */
export function wholeList<Item>(data: Item[]): Page<Item> {
  return { data, has_more: false, next_cursor: null, total: data.length };
}

/** A filter that applies only when its value was given. */
export function filterBy(column: AnyPgColumn, value: string | boolean | undefined): SQL | undefined {
  return value === undefined ? undefined : eq(column, value);
}

/** Rows where any of the columns contains the text, in which `%` and `_` are just characters. */
export function searchIn(columns: AnyPgColumn[], text: string | undefined): SQL | undefined {
  if (!text) return undefined;
  const pattern = `%${text.replace(/[\\%_]/g, '\\$&')}%`;
  return or(...columns.map((column) => ilike(column, pattern)));
}

const cursorSchema = z.tuple([textField(2000), textField(255)]);

export function encodeCursor(position: (string | number)[]): string {
  return Buffer.from(JSON.stringify(position)).toString('base64url');
}

function badCursor(): AppError {
  const fix = 'Pass next_cursor unchanged, with the same sort.';
  return invalidRequest('cursor', 'cursor is not one that a list gave out.', fix);
}

export function decodeCursor<Position>(cursor: string, schema: z.ZodType<Position>): Position {
  try {
    return schema.parse(JSON.parse(Buffer.from(cursor, 'base64url').toString()));
  } catch {
    throw badCursor();
  }
}

interface ListQuery {
  where?: (SQL | undefined)[];
  /** Must never be null. Ids break ties, and order the list when this is absent. */
  sortBy?: AnyPgColumn | SQL;
}

/** One page by keyset, so that a deep page costs what the first does and inserts shift nothing. */
export async function listRows<Table extends TenantTable>(
  ctx: Context,
  table: Table,
  input: ListInput,
  { where = [], sortBy }: ListQuery = {},
): Promise<Page<RowOf<Table>>> {
  const keys = sortBy ? [sortBy, table.id] : [table.id];
  const [direction, beyond] = input.order === 'asc' ? [asc, sql`>`] : [desc, sql`<`];
  const position = input.cursor ? decodeCursor(input.cursor, cursorSchema).slice(-keys.length) : undefined;

  const rows = await ctx.db
    .select({ row: getTableColumns(table as PgTable), sortValue: sql<string>`(${sortBy ?? table.id})::text` })
    .from(table as PgTable)
    .where(visible(ctx, table, ...where, position && sql`${keys} ${beyond} ${position}`))
    .orderBy(...keys.map((key) => direction(key)))
    .limit(input.limit + 1)
    .catch((error: unknown) => {
      // Only Postgres knows whether the position fits the type of what is sorted by.
      throw position && isBadValue(error) ? badCursor() : error;
    });
  const [counted] = input.include_total
    ? await ctx.db
        .select({ total: count() })
        .from(table as PgTable)
        .where(visible(ctx, table, ...where))
    : [];

  const last = rows.length > input.limit ? rows[input.limit - 1] : undefined;
  return {
    data: rows.slice(0, input.limit).map(({ row }) => row),
    has_more: last !== undefined,
    next_cursor: last ? encodeCursor([last.sortValue, last.row.id as string]) : null,
    total: counted?.total ?? null,
  };
}
