import {
  boolean,
  customType,
  integer,
  jsonb,
  pgTable,
  primaryKey,
  text,
  uniqueIndex,
} from 'drizzle-orm/pg-core';
import { instant, tenantColumns } from '../columns';
import { belongsTo, inEnvironment, tenantKey } from '../keys';
import { environments } from './environments';

export const IMPORT_KINDS = ['customers', 'subscriptions', 'invoices', 'balances', 'usage'] as const;
export const IMPORT_STATUSES = ['running', 'completed', 'failed', 'canceled'] as const;

const bytes = customType<{ data: Buffer }>({ dataType: () => 'bytea' });

/** One run over one file. Its counts move in the transaction that saves each batch, so they are also its cursor. */
export const imports = pgTable(
  'imports',
  {
    ...tenantColumns(),
    kind: text({ enum: IMPORT_KINDS }).notNull(),
    status: text({ enum: IMPORT_STATUSES }).notNull(),
    dryRun: boolean().notNull(),
    filename: text(),
    fileSize: integer().notNull(),
    options: jsonb().$type<Record<string, unknown>>().notNull(),
    startedBy: text().notNull(),
    /** Null until the whole file has been read once. */
    totalRows: integer(),
    created: integer().notNull().default(0),
    skipped: integer().notNull().default(0),
    refused: integer().notNull().default(0),
    failureMessage: text(),
    /** By the wall clock. */
    finishedAt: instant(),
  },
  (table) => [tenantKey(table), inEnvironment(table, environments)],
);

/** The uploaded file, kept only while its import runs. */
export const importFileParts = pgTable(
  'import_file_parts',
  {
    environmentId: text().notNull(),
    importId: text().notNull(),
    position: integer().notNull(),
    content: bytes().notNull(),
  },
  (table) => [
    primaryKey({ columns: [table.environmentId, table.importId, table.position] }),
    belongsTo(table, table.importId, imports).onDelete('cascade'),
  ],
);

export const importErrors = pgTable(
  'import_errors',
  {
    ...tenantColumns(),
    importId: text().notNull(),
    row: integer().notNull(),
    message: text().notNull(),
    param: text(),
  },
  (table) => [
    tenantKey(table),
    belongsTo(table, table.importId, imports).onDelete('cascade'),
    uniqueIndex('import_errors_row').on(table.environmentId, table.importId, table.row),
  ],
);

export type Import = typeof imports.$inferSelect;
export type ImportKind = Import['kind'];
export type ImportError = typeof importErrors.$inferSelect;
