import { z } from 'zod';
import { type Import, IMPORT_KINDS, IMPORT_STATUSES } from '@/db/schema/imports';
import { instantOutput } from '@/lib/core/fields';
import { toIso } from '@/lib/core/time';
import { textOf } from './table/cells';
import { isDataRow, type Table } from './table/table';

export const importSchema = z
  .object({
    id: z.string(),
    kind: z.enum(IMPORT_KINDS),
    status: z.enum(IMPORT_STATUSES),
    dry_run: z.boolean(),
    filename: z.string().nullable(),
    started_by: z.string(),
    total_rows: z.int().nullable().describe('Null until the whole file has been read once.'),
    created: z.int().describe('In a dry run, how many would be.'),
    skipped: z.int().describe('Rows that were already there.'),
    refused: z.int(),
    failure_message: z.string().nullable(),
    created_at: instantOutput,
  })
  .meta({ id: 'Import' });

export type ImportView = z.output<typeof importSchema>;

export function presentImport(run: Import): ImportView {
  const { id, kind, status, filename, created, skipped, refused, failureMessage } = run;
  return {
    id,
    kind,
    status,
    dry_run: run.dryRun,
    filename,
    started_by: run.startedBy,
    total_rows: run.totalRows,
    created,
    skipped,
    refused,
    failure_message: failureMessage,
    created_at: toIso(run.createdAt),
  };
}

export const rowErrorSchema = z
  .object({
    row: z.int().describe('As a spreadsheet numbers it.'),
    message: z.string(),
    param: z.string().nullable().describe('The field at fault, or the option that would settle it.'),
  })
  .meta({ id: 'ImportError' });

export type RowError = z.output<typeof rowErrorSchema>;

export const layoutSchema = z
  .object({
    encoding: z.string().nullable(),
    delimiter: z.string().nullable(),
    sheet: z.string().nullable(),
    header_row: z.int(),
    columns: z.array(z.object({ heading: z.string(), example: z.string().nullable() })),
    fields: z.array(
      z.object({ key: z.string(), label: z.string(), required: z.boolean(), heading: z.string().nullable() }),
    ),
    notes: z.array(z.string()).describe('What was inferred about the file, for a person to check.'),
  })
  .meta({ id: 'FileLayout' });

export type Layout = z.output<typeof layoutSchema>;

export function presentLayout(table: Table): Layout {
  const firstRows = table.grid.head.filter((row) => isDataRow(table, row));
  const exampleAt = (at: number): string | undefined =>
    firstRows.map(({ cells }) => textOf(cells[at])).find(Boolean);
  return {
    encoding: table.encoding,
    delimiter: table.grid.delimiter,
    sheet: table.grid.sheet,
    header_row: table.row,
    columns: table.headings
      .map((heading, at) => ({ heading, example: exampleAt(at)?.slice(0, 100) ?? null }))
      .filter(({ heading }) => heading !== ''),
    fields: table.fields.map(({ key, label, required = false }) => ({
      key,
      label,
      required,
      heading: table.headings[table.columns.get(key) ?? -1] ?? null,
    })),
    notes: table.notes,
  };
}
