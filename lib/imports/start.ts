import { eq } from 'drizzle-orm';
import { z } from 'zod';
import { importErrors, type ImportKind, imports } from '@/db/schema/imports';
import { flagField, textField } from '@/lib/core/fields';
import { addMilliseconds, MINUTE_MS, wallClock } from '@/lib/core/time';
import { inTransaction, type WorkflowContext } from '@/lib/operation/context';
import { enqueue } from '@/lib/operation/jobs';
import { fileField } from '@/lib/operation/operation';
import { findRows, insertRow, newRow } from '@/lib/operation/rows';
import type { Understood } from './importer';
import { IMPORTERS } from './importers';
import { rowReader } from './read-rows';
import { importJob, runImport } from './run';
import { importSchema, layoutSchema, presentImport, presentLayout, rowErrorSchema } from './schemas';
import { storeFile } from './stored-file';
import { assertUsable } from './table/header';
import { MEGABYTE } from './table/limits';
import { readingFields } from './table/options';
import { isDataRow, openTable, statedConventions, surveyTable } from './table/table';

/** A file within both is imported before the request is answered. */
const MAX_ROWS_AT_ONCE = 10_000;
const MAX_BYTES_AT_ONCE = 2 * MEGABYTE;
/** When the worker takes over an import whose request died. */
const TAKE_OVER_MS = 10 * MINUTE_MS;

export const importInput = z.strictObject({
  file: fileField,
  filename: textField(255).optional(),
  dry_run: flagField.default(false).describe('Reports what would happen, and saves none of it.'),
  background: flagField.default(false).describe('Answers at once, as a long import always does.'),
  ...readingFields,
});

export const importResultSchema = importSchema
  .extend({
    layout: layoutSchema,
    rows: z
      .array(z.record(z.string(), z.unknown()))
      .describe('The accepted rows as understood. While it is running, only the first few.'),
    errors: z.array(rowErrorSchema).describe('Empty while it is running.'),
  })
  .meta({ id: 'ImportResult' });

export type ImportResult = z.output<typeof importResultSchema>;

export async function startImport(
  ctx: WorkflowContext,
  kind: ImportKind,
  { file, filename, dry_run, background, ...options }: z.output<typeof importInput>,
): Promise<ImportResult> {
  const importer = IMPORTERS[kind];
  const table = await openTable(file, importer.fields, options);
  assertUsable(table, importer.fields, options.mapping ?? {});
  const survey = file.length <= MAX_BYTES_AT_ONCE ? await surveyTable(table) : undefined;
  const atOnce = !background && survey !== undefined && survey.rowCount <= MAX_ROWS_AT_ONCE;

  const run = await inTransaction(ctx, async (tx) => {
    const stored = await insertRow(tx, imports, {
      ...newRow(tx, 'imp'),
      kind,
      status: 'running',
      dryRun: dry_run,
      filename,
      fileSize: file.length,
      options,
      startedBy: ctx.actor.name,
      totalRows: survey?.rowCount,
    });
    await storeFile(tx, stored, file);
    const runAt = atOnce ? addMilliseconds(wallClock(), TAKE_OVER_MS) : undefined;
    await enqueue(tx, importJob, { id: stored.id }, { runAt });
    return stored;
  });

  const layout = presentLayout(table);
  if (!atOnce) {
    const readBatch = rowReader(importer, table, survey ?? statedConventions(options));
    const { items } = readBatch(table.grid.head.filter((row) => isDataRow(table, row)));
    return { ...presentImport(run), layout, rows: items.map(({ item }) => item), errors: [] };
  }
  const rows: Understood[] = [];
  const finished = await runImport(ctx, run, { table, conventions: survey }, (items) => rows.push(...items));
  const errors = await findRows(ctx, importErrors, eq(importErrors.importId, run.id));
  return {
    ...presentImport(finished),
    layout,
    rows,
    errors: errors.toSorted((first, second) => first.row - second.row),
  };
}
