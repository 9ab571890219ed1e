import { type SQL, sql } from 'drizzle-orm';
import type { AnyPgColumn } from 'drizzle-orm/pg-core';

/** As `inArray`, with one parameter however many values there are, which is far quicker to build and has no limit. */
export function isAnyOf(column: AnyPgColumn, values: string[]): SQL {
  return sql`${column} = any(${sql.param(values)}::text[])`;
}
