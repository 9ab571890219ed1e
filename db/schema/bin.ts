import { jsonb, pgTable, text } from 'drizzle-orm/pg-core';
import { tenantColumns } from '../columns';
import { belongsTo, inEnvironment, tenantKey } from '../keys';
import { customers } from './customers';
import { environments } from './environments';

export const BIN_KINDS = [
  'customer',
  'contact',
  'draft_invoice',
  'invoice_template',
  'product',
  'tax_rate',
  'webhook_endpoint',
] as const;

export const binItems = pgTable(
  'bin_items',
  {
    ...tenantColumns(),
    kind: text({ enum: BIN_KINDS }).notNull(),
    objectId: text().notNull(),
    name: text().notNull(),
    customerId: text(),
    deletedBy: text().notNull(),
    /** The deleted rows, by table. Empty for a customer, whose rows stay where they are. */
    contents: jsonb().$type<Record<string, Record<string, unknown>[]>>().notNull(),
  },
  (table) => [
    tenantKey(table),
    inEnvironment(table, environments),
    belongsTo(table, table.customerId, customers),
  ],
);

export type BinItem = typeof binItems.$inferSelect;
