// Many rows as one JSON parameter, which costs a small part of what a built query with a parameter for each value does.
import { getTableColumns, is, SQL, sql } from 'drizzle-orm';
import { toSnakeCase } from 'drizzle-orm/casing';
import type { PgColumn, PgTable } from 'drizzle-orm/pg-core';

export type Values = Record<string, unknown>;

const columnNames = new Map<string, string>();

export function columnName(field: string): string {
  const name = columnNames.get(field) ?? toSnakeCase(field);
  columnNames.set(field, name);
  return name;
}

/** Whether JSON can carry every value. */
export function isPlain(values: Values): boolean {
  return Object.values(values).every((value) => !(value instanceof SQL || value instanceof Uint8Array));
}

/** The row that inserting these values gives. Null if only the database can tell. */
export function withDefaults(table: PgTable, values: Values): Values | null {
  const row: Values = {};
  for (const [field, column] of Object.entries<PgColumn>(getTableColumns(table))) {
    const value = values[field];
    if (value === undefined && column.hasDefault && (column.default === undefined || is(column.default, SQL)))
      return null;
    row[field] = value === undefined ? (column.default ?? null) : value;
  }
  return isPlain(row) ? row : null;
}

/** The rows as a table of the same type. A field that is missing is null. */
export function recordset(table: PgTable, rows: Values[]): SQL {
  const named = rows.map((row) => {
    const columns: Values = {};
    for (const field in row) if (row[field] !== null) columns[columnName(field)] = row[field];
    return columns;
  });
  return sql`jsonb_populate_recordset(null::${table}, ${JSON.stringify(named)}::jsonb)`;
}
