import { eq, gt, type SQL } from 'drizzle-orm';
import { z } from 'zod';
import { journalEntries, type JournalEntry } from '@/db/schema/ledger';
import { CSV_TYPE, csvHeader, csvLines } from '@/lib/core/csv';
import { notFound } from '@/lib/core/errors';
import { referenceField } from '@/lib/core/fields';
import { toMajorUnits } from '@/lib/core/money';
import { streamOf } from '@/lib/core/stream-of';
import type { WorkflowContext } from '@/lib/operation/context';
import { listFields, listOutput, listRows } from '@/lib/operation/list';
import { defineOperation, fileOutput } from '@/lib/operation/operation';
import { findRows, visible } from '@/lib/operation/rows';
import { entryConditions, entryFilter, entrySchema, type EntryView, presentEntries } from './entries';

const ENTRIES_PER_READ = 500;
const JOURNAL_COLUMNS = [
  'date',
  'entry',
  'account_code',
  'account',
  'debit',
  'credit',
  'currency',
  'description',
  'reference',
  'customer',
  'customer_name',
];

function toJournalRows({ lines, currency, cause, ...entry }: EntryView): unknown[][] {
  return lines.map(({ account, account_code, account_name, debit, credit }) => [
    entry.created_at.slice(0, 10),
    entry.id,
    account_code ?? account,
    account_name,
    debit === 0 ? '' : toMajorUnits(debit, currency),
    credit === 0 ? '' : toMajorUnits(credit, currency),
    currency,
    entry.description,
    cause.number ?? cause.id,
    entry.customer,
    entry.customer_name,
  ]);
}

/** Entries are read whole and never change, so the file balances although it is not one snapshot. */
async function* journalText(
  ctx: WorkflowContext,
  conditions: (SQL | undefined)[],
): AsyncGenerator<string, void> {
  yield csvHeader(JOURNAL_COLUMNS);
  let after: string | undefined = '';
  while (after !== undefined) {
    const entries: JournalEntry[] = await ctx.db
      .select()
      .from(journalEntries)
      .where(visible(ctx, journalEntries, gt(journalEntries.id, after), ...conditions))
      .orderBy(journalEntries.id)
      .limit(ENTRIES_PER_READ);
    yield csvLines((await presentEntries(ctx, entries)).flatMap(toJournalRows));
    after = entries[ENTRIES_PER_READ - 1]?.id;
  }
}

export const listEntries = defineOperation({
  name: 'ledger.list_entries',
  summary: 'List journal entries',
  kind: 'read',
  method: 'GET',
  path: '/ledger/entries',
  permission: 'books:read',
  input: entryFilter.extend(listFields),
  output: listOutput(entrySchema),
  async run(ctx, input) {
    const page = await listRows(ctx, journalEntries, input, { where: await entryConditions(ctx, input) });
    return { ...page, data: await presentEntries(ctx, page.data) };
  },
});

export const getEntry = defineOperation({
  name: 'ledger.get_entry',
  summary: 'Get a journal entry',
  kind: 'read',
  method: 'GET',
  path: '/ledger/entries/{id}',
  permission: 'books:read',
  input: z.strictObject({ id: referenceField }),
  output: entrySchema,
  async run(ctx, { id }) {
    const [entry] = await presentEntries(ctx, await findRows(ctx, journalEntries, eq(journalEntries.id, id)));
    if (!entry) throw notFound('journal entry', id);
    return entry;
  },
});

export const exportJournal = defineOperation({
  name: 'ledger.export_journal',
  summary: 'Download the journal as CSV, with your account codes',
  kind: 'workflow',
  method: 'GET',
  path: '/ledger/journal',
  permission: 'books:read',
  input: entryFilter,
  output: fileOutput,
  async run(ctx, filter) {
    const name = ['journal', filter.from, filter.to].filter(Boolean).join('_');
    const body = streamOf(journalText(ctx, await entryConditions(ctx, filter)));
    return { filename: `${name}.csv`, content_type: CSV_TYPE, body };
  },
});
