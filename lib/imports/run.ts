import { eq, sql } from 'drizzle-orm';
import { z } from 'zod';
import { type Import, importErrors, imports } from '@/db/schema/imports';
import { isAppError } from '@/lib/core/errors';
import { wallClock } from '@/lib/core/time';
import {
  environmentTime,
  inTransaction,
  type TransactionContext,
  type WorkflowContext,
} from '@/lib/operation/context';
import { emit } from '@/lib/operation/events';
import { defineJob } from '@/lib/operation/jobs';
import { findRow, insertRows, newRow, requireRow, updateRow } from '@/lib/operation/rows';
import { importFinished } from './events';
import type { Outcome, Understood } from './importer';
import { IMPORTERS } from './importers';
import { type ReadRows, rowReader, toRowError } from './read-rows';
import { presentImport } from './schemas';
import { dropFile, loadFile } from './stored-file';
import { readingFields } from './table/options';
import { type Conventions, dataRows, openTable, surveyTable, type Table } from './table/table';

export const MAX_LISTED_ERRORS = 50_000;

const rowsDone = (run: Import): number => run.created + run.skipped + run.refused;

/** Imports in one environment take turns batch by batch, so two runs of one file cannot both create a row. */
export async function lockImport(ctx: TransactionContext, id: string): Promise<Import> {
  const lockName = `${ctx.environment.id}/imports`;
  await ctx.db.execute(sql`select pg_advisory_xact_lock(hashtextextended(${lockName}, 0))`);
  return requireRow(ctx, imports, id, 'import');
}

export async function finishImport(
  ctx: TransactionContext,
  id: string,
  ending: Pick<Import, 'status'> & { failureMessage?: string },
): Promise<Import> {
  const current = await lockImport(ctx, id);
  if (current.status !== 'running') return current;
  const run = await updateRow(ctx, imports, id, { ...ending, finishedAt: wallClock() });
  await dropFile(ctx, run);
  if (!run.dryRun) await emit(ctx, importFinished, presentImport(run), null);
  return run;
}

/** A dry run does the real work and undoes it, so that it meets every refusal that the real run would. */
async function saveItems(ctx: TransactionContext, run: Import, items: Understood[]): Promise<Outcome[]> {
  if (run.dryRun) await ctx.db.execute(sql`savepoint dry_run`);
  const outcomes = await IMPORTERS[run.kind].save(ctx, items);
  if (run.dryRun) await ctx.db.execute(sql`rollback to savepoint dry_run`);
  return outcomes;
}

async function saveBatch(
  ctx: TransactionContext,
  run: Import,
  read: ReadRows,
): Promise<{ run: Import; accepted: Understood[] }> {
  const items = read.items.map(({ item }) => item);
  const outcomes = items.length > 0 ? await saveItems(ctx, run, items) : [];
  const unsaved = read.items.flatMap(({ row }, at) =>
    isAppError(outcomes[at]) ? toRowError(row, outcomes[at]) : [],
  );
  const errors = [...read.errors, ...unsaved];

  const listed = errors.slice(0, Math.max(MAX_LISTED_ERRORS - run.refused, 0));
  await insertRows(
    ctx,
    importErrors,
    listed.map((error) => ({ ...newRow(ctx, 'ier'), importId: run.id, ...error })),
  );
  const count = (wanted: Outcome): number => outcomes.filter((outcome) => outcome === wanted).length;
  return {
    accepted: items.filter((_, at) => !isAppError(outcomes[at])),
    run: await updateRow(ctx, imports, run.id, {
      created: run.created + count('created'),
      skipped: run.skipped + count('skipped'),
      refused: run.refused + errors.length,
    }),
  };
}

/** Saves the batches that are not saved yet. It may be interrupted anywhere, or run twice at once. */
export async function runImport(
  ctx: WorkflowContext,
  started: Import,
  { table, conventions }: { table: Table; conventions: Conventions },
  onAccepted?: (items: Understood[]) => void,
): Promise<Import> {
  const importer = IMPORTERS[started.kind];
  const readBatch = rowReader(importer, table, conventions);
  const actor = { ...ctx.actor, name: started.startedBy };
  let run = started;
  let position = 0;

  for await (const rows of dataRows(table, importer.batchSize)) {
    const read = readBatch(rows);
    if (position >= rowsDone(run)) {
      const batchContext = { ...ctx, actor, quiet: true, now: environmentTime(ctx.environment) };
      const saved = await inTransaction(batchContext, async (tx) => {
        const current = await lockImport(tx, run.id);
        const isNext = current.status === 'running' && rowsDone(current) === position;
        return isNext ? saveBatch(tx, current, read) : { run: current, accepted: [] };
      });
      run = saved.run;
      onAccepted?.(saved.accepted);
    }
    if (run.status !== 'running') return run;
    position += rows.length;
  }
  return inTransaction(ctx, (tx) => finishImport(tx, run.id, { status: 'completed' }));
}

export const importJob = defineJob({
  name: 'imports.run',
  payload: z.object({ id: z.string() }),
  async run(ctx, { id }) {
    const run = await findRow(ctx, imports, eq(imports.id, id), eq(imports.status, 'running'));
    const file = run && (await loadFile(ctx, run));
    if (!run || !file) return;
    try {
      const table = await openTable(
        file,
        IMPORTERS[run.kind].fields,
        z.object(readingFields).parse(run.options),
      );
      const survey = await surveyTable(table);
      await inTransaction(ctx, (tx) => updateRow(tx, imports, id, { totalRows: survey.rowCount }));
      await runImport(ctx, run, { table, conventions: survey });
    } catch (error) {
      if (!isAppError(error)) throw error;
      await inTransaction(ctx, (tx) =>
        finishImport(tx, id, { status: 'failed', failureMessage: `${error.message} ${error.fix}` }),
      );
    }
  },
});
