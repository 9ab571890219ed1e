// Thousands of rows as one array for each column, which Postgres reads several times faster than it does JSON.
import { type SQL, sql } from 'drizzle-orm';

type Value = string | number | boolean | null | undefined;

/** A column's name, its type in Postgres, and how to read it from a row. */
export type Column<Row> = [name: string, type: string, read: (row: Row) => Value];

const NEEDS_ESCAPE = /["\\]/;

function element(value: Value): string {
  if (value === null || value === undefined) return 'NULL';
  if (typeof value !== 'string') return String(value);
  return NEEDS_ESCAPE.test(value) ? `"${value.replace(/["\\]/g, '\\$&')}"` : `"${value}"`;
}

/** `(columns) select …`, to follow `insert into table`. A column that is the same in every row is sent once. */
export function columnar<Row>(rows: Row[], columns: Column<Row>[]): SQL {
  const selected = columns.map(([, type, read], position) => {
    const values = rows.map(read);
    // The first column is always an array, since something must give the number of rows.
    if (position > 0 && values.every((value) => value === values[0]))
      return sql`${values[0]?.toString() ?? null}::text::${sql.raw(type)}`;
    return sql`unnest(${`{${values.map(element).join(',')}}`}::text::${sql.raw(type)}[])`;
  });
  const names = columns.map(([name]) => `"${name}"`).join(', ');
  return sql`(${sql.raw(names)}) select ${sql.join(selected, sql.raw(', '))}`;
}
