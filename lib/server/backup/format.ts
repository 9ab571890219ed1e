// A backup is gzipped text: a line of JSON that describes it, then for each section that the line names, its
// rows in the text format of Postgres's COPY, closed by the line `\.`.
import type { TransactionSql } from 'postgres';
import { z } from 'zod';
import { readSchemaVersion } from '@/db/migrate';
import { ownTableNames } from '@/db/ownership';
import { packagePath } from '@/lib/core/package-path';

export const END_OF_SECTION = '\\.';

export const manifestSchema = z.object({
  format: z.literal('billwright-backup-1'),
  createdAt: z.iso.datetime(),
  schemaVersion: z.int(),
  /** Of the APP_SECRET under which the data was encrypted. Empty if that was not at hand. */
  secretCheck: z.string(),
  /** One section each. The waiting jobs follow as the last. */
  tables: z.array(z.object({ name: z.string(), columns: z.array(z.string()) })),
  /** Our schema has none. Those that 1.0.0 saved are another application's. */
  sequences: z.array(z.object({ name: z.string(), value: z.string() })),
});

export type Manifest = z.output<typeof manifestSchema>;

export const quoted = (name: string): string => `"${name.replaceAll('"', '""')}"`;

/** Every table of ours. Leases are left out: they belong to processes that run now. */
export async function listTables(connection: TransactionSql): Promise<Manifest['tables']> {
  const ours = ownTableNames(packagePath(), await readSchemaVersion(connection));
  const tables = await connection<Manifest['tables']>`
    select relname as name, json_agg(attname order by attnum) as columns
    from pg_class join pg_attribute on attrelid = pg_class.oid
    where relnamespace = 'public'::regnamespace and relkind in ('r', 'p') and not relispartition
      and relname <> 'leases' and attnum > 0 and not attisdropped and attgenerated = ''
    group by relname order by relname`;
  return tables.filter(({ name }) => ours.has(name));
}
