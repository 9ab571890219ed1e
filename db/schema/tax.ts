import { boolean, date, index, pgTable, text } from 'drizzle-orm/pg-core';
import { decimal, metadata, tenantColumns } from '../columns';
import { belongsTo, inEnvironment, tenantKey } from '../keys';
import { environments } from './environments';
import { sellers } from './sellers';

/** Invoices copy the rates that they charge, so changing or deleting one touches no invoice. */
export const taxRates = pgTable(
  'tax_rates',
  {
    ...tenantColumns(),
    name: text().notNull(),
    percent: decimal().notNull(),
    inclusive: boolean().notNull().default(false),
    country: text().notNull(),
    /** Null is the whole country. */
    region: text(),
    /** Null is the standard class. */
    taxClass: text(),
    /** Null is every seller. */
    sellerId: text(),
    /** The first and the last day on which it is charged, in the customer's time zone. Null is no bound. */
    startDate: date(),
    endDate: date(),
    metadata: metadata(),
  },
  (table) => [
    tenantKey(table),
    inEnvironment(table, environments),
    belongsTo(table, table.sellerId, sellers),
    index('tax_rates_country').on(table.environmentId, table.country),
  ],
);

export type TaxRate = typeof taxRates.$inferSelect;
