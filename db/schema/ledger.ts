import { index, integer, pgTable, primaryKey, text } from 'drizzle-orm/pg-core';
import { instant, money, tenantColumns } from '../columns';
import { belongsTo, inEnvironment, tenantKey } from '../keys';
import { customers } from './customers';
import { environments } from './environments';

export const journalEntries = pgTable(
  'journal_entries',
  {
    ...tenantColumns(),
    customerId: text(),
    /** The id of the invoice, payment, credit note or other object that caused it. */
    causeId: text().notNull(),
    description: text().notNull(),
    currency: text().notNull(),
  },
  (table) => [
    tenantKey(table),
    inEnvironment(table, environments),
    belongsTo(table, table.customerId, customers),
    index().on(table.environmentId, table.causeId),
    index().on(table.environmentId, table.customerId, table.id),
  ],
);

/** Repeats its entry's customer, currency and time, so that balances and reports need no join. */
export const journalLines = pgTable(
  'journal_lines',
  {
    environmentId: text().notNull(),
    entryId: text().notNull(),
    position: integer().notNull(),
    account: text().notNull(),
    /** A debit is positive and a credit negative. */
    amount: money().notNull(),
    currency: text().notNull(),
    customerId: text(),
    postedAt: instant().notNull(),
  },
  (table) => [
    primaryKey({ columns: [table.environmentId, table.entryId, table.position] }),
    belongsTo(table, table.entryId, journalEntries).onDelete('cascade'),
    index().on(table.environmentId, table.account, table.postedAt),
  ],
);

export type JournalEntry = typeof journalEntries.$inferSelect;
export type JournalLine = typeof journalLines.$inferSelect;
