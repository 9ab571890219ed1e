import { sql } from 'drizzle-orm';
import { bigint, boolean, jsonb, pgTable, primaryKey, text, uniqueIndex } from 'drizzle-orm/pg-core';
import type { Address, Tax, TaxId } from '@/lib/core/fields';
import { instant, metadata, tenantColumns } from '../columns';
import { belongsTo, inEnvironment, tenantKey } from '../keys';
import { environments } from './environments';

export interface BankDetails {
  account_holder?: string;
  bank_name?: string;
  account_number?: string;
  routing_number?: string;
  iban?: string;
  bic?: string;
  interac_email?: string;
}

/** A business that issues invoices. Every environment has a default one. */
export const sellers = pgTable(
  'sellers',
  {
    ...tenantColumns(),
    isDefault: boolean().notNull().default(false),
    /** The brand name. */
    name: text().notNull(),
    legalName: text(),
    email: text(),
    website: text(),
    address: jsonb().$type<Address>().notNull().default({}),
    taxIds: jsonb().$type<TaxId[]>().notNull().default([]),
    defaultTaxes: jsonb().$type<Tax[]>().notNull().default([]),
    bankDetails: jsonb().$type<BankDetails>().notNull().default({}),
    invoicePrefix: text().notNull().default('INV-'),
    creditNotePrefix: text().notNull().default('CN-'),
    invoiceFooter: text(),
    brandColor: text().notNull().default('#4f46e5'),
    /** A PNG or JPEG as a data URL, so that every process has it. */
    logo: text(),
    archivedAt: instant(),
    metadata: metadata(),
  },
  (table) => [
    tenantKey(table),
    inEnvironment(table, environments),
    uniqueIndex('sellers_one_default')
      .on(table.environmentId)
      .where(sql`is_default`),
    uniqueIndex('sellers_invoice_prefix').on(table.environmentId, table.invoicePrefix),
    uniqueIndex('sellers_credit_note_prefix').on(table.environmentId, table.creditNotePrefix),
  ],
);

/** A counter row rather than a sequence: it rolls back with its transaction, so numbers have no gaps. */
export const numberSeries = pgTable(
  'number_series',
  {
    environmentId: text().notNull(),
    sellerId: text().notNull(),
    kind: text({ enum: ['invoice', 'credit_note'] }).notNull(),
    lastNumber: bigint({ mode: 'number' }).notNull(),
  },
  (table) => [
    primaryKey({ columns: [table.environmentId, table.sellerId, table.kind] }),
    belongsTo(table, table.sellerId, sellers),
  ],
);

export type Seller = typeof sellers.$inferSelect;
