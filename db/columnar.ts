// Thousands of rows as one array for each column, which Postgres reads several times faster than it does JSON.
import { type SQL, sql } from 'drizzle-orm';

type Value = string | number | boolean | null | undefined;

/** A column's name, its type in Postgres, and how to read it from a row. */
export type Column<Row> = [name: string, type: string, read: (row: Row, index: number) => Value];

const NEEDS_ESCAPE = /["\\]/;

function element(value: Value): string {
  if (value === null || value === undefined) return 'NULL';
  if (typeof value !== 'string') return String(value);
  return NEEDS_ESCAPE.test(value) ? `"${value.replace(/["\\]/g, '\\$&')}"` : `"${value}"`;
}

export function columnNames<Row>(columns: Column<Row>[]): SQL {
  return sql.raw(columns.map(([name]) => `"${name}"`).join(', '));
}

/** A `select` of these rows. A column that is the same in every row is sent, and converted, once. */
export function columnar<Row>(rows: Row[], columns: Column<Row>[]): SQL {
  const selected = columns.map(([name, type, read], position) => {
    const values = rows.map(read);
    // The first column is always an array, since something must give the number of rows.
    if (position > 0 && values.every((value) => value === values[0]))
      return sql`(select ${values[0]?.toString() ?? null}${sql.raw(`::text::${type}) as "${name}"`)}`;
    return sql`unnest(${`{${values.map(element).join(',')}}`}${sql.raw(`::text::${type}[]) as "${name}"`)}`;
  });
  return sql`select ${sql.join(selected, sql.raw(', '))}`;
}
