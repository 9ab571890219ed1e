import { sql } from 'drizzle-orm';
import { check, date, index, integer, pgTable, primaryKey, text, uniqueIndex } from 'drizzle-orm/pg-core';
import { instant, money, tenantColumns } from '../columns';
import { belongsTo, inEnvironment, tenantKey } from '../keys';
import { customers } from './customers';
import { environments } from './environments';
import { payments } from './payments';

export const STATEMENT_FORMATS = ['csv', 'ofx', 'camt053'] as const;
export const BANK_LINE_STATUSES = ['unmatched', 'matched', 'posted', 'rejected'] as const;
export const BANK_MATCH_KINDS = ['recorded', 'verified', 'linked', 'posted'] as const;

/** One imported statement file. */
export const bankStatements = pgTable(
  'bank_statements',
  {
    ...tenantColumns(),
    filename: text(),
    format: text({ enum: STATEMENT_FORMATS }).notNull(),
    firstDay: date().notNull(),
    lastDay: date().notNull(),
    added: integer().notNull(),
    duplicates: integer().notNull(),
    importedBy: text().notNull(),
  },
  (table) => [tenantKey(table), inEnvironment(table, environments)],
);

export const bankLines = pgTable(
  'bank_lines',
  {
    ...tenantColumns(),
    /** Of the file that first brought it. A bank's ids compare only within one format. */
    format: text({ enum: STATEMENT_FORMATS }).notNull(),
    bankAccount: text(),
    bankId: text(),
    bookedOn: date().notNull(),
    currency: text().notNull(),
    /** Money in is positive. */
    amount: money().notNull(),
    /** What its matches have not accounted for. */
    remaining: money().notNull(),
    counterparty: text(),
    reference: text(),
    status: text({ enum: BANK_LINE_STATUSES }).notNull(),
    note: text(),
  },
  (table) => [
    tenantKey(table),
    inEnvironment(table, environments),
    index().on(table.environmentId, table.bookedOn, table.id),
    index('bank_lines_unmatched')
      .on(table.environmentId)
      .where(sql`status = 'unmatched'`),
    check('remaining_within_amount', sql`remaining between least(amount, 0) and greatest(amount, 0)`),
  ],
);

/** Statements overlap, so a line stays for as long as any statement has it. */
export const bankStatementLines = pgTable(
  'bank_statement_lines',
  { environmentId: text().notNull(), statementId: text().notNull(), lineId: text().notNull() },
  (table) => [
    primaryKey({ columns: [table.environmentId, table.statementId, table.lineId] }),
    belongsTo(table, table.statementId, bankStatements).onDelete('cascade'),
    belongsTo(table, table.lineId, bankLines).onDelete('cascade'),
    index().on(table.environmentId, table.lineId),
  ],
);

/** What a part of a line is: a payment, or an entry in a ledger account. */
export const bankMatches = pgTable(
  'bank_matches',
  {
    ...tenantColumns(),
    lineId: text().notNull(),
    kind: text({ enum: BANK_MATCH_KINDS }).notNull(),
    amount: money().notNull(),
    customerId: text(),
    paymentId: text(),
    account: text(),
    matchedBy: text().notNull(),
    undoneAt: instant(),
  },
  (table) => [
    tenantKey(table),
    belongsTo(table, table.lineId, bankLines).onDelete('cascade'),
    belongsTo(table, table.customerId, customers),
    belongsTo(table, table.paymentId, payments),
    index().on(table.environmentId, table.lineId),
    uniqueIndex('bank_matches_payment')
      .on(table.environmentId, table.paymentId)
      .where(sql`undone_at is null`),
  ],
);

export type BankStatement = typeof bankStatements.$inferSelect;
export type BankLine = typeof bankLines.$inferSelect;
export type BankMatch = typeof bankMatches.$inferSelect;
