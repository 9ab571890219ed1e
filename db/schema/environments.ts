import { sql } from 'drizzle-orm';
import { check, index, integer, jsonb, pgTable, text, uniqueIndex } from 'drizzle-orm/pg-core';
import { instant, metadata } from '../columns';

export const organizations = pgTable('organizations', {
  id: text().primaryKey(),
  name: text().notNull(),
  createdAt: instant().notNull(),
});

export const environments = pgTable(
  'environments',
  {
    id: text().primaryKey(),
    organizationId: text()
      .notNull()
      .references(() => organizations.id),
    name: text().notNull(),
    mode: text({ enum: ['live', 'sandbox'] }).notNull(),
    /** Where a sandbox's clock stands. Null follows the wall clock. */
    clock: instant(),
    /** The operator's choices, by section. Defaults live in each section's schema. */
    settings: jsonb().$type<Record<string, unknown>>().notNull().default({}),
    /** Raised by every change to the catalogue or the settings, so that each process can trust its cache. */
    revision: integer().notNull().default(0),
    metadata: metadata(),
    createdAt: instant().notNull(),
  },
  (table) => [
    index().on(table.organizationId),
    uniqueIndex('environments_one_live')
      .on(table.organizationId)
      .where(sql`mode = 'live'`),
    check('live_has_no_clock', sql`mode = 'sandbox' or clock is null`),
  ],
);

export type Environment = typeof environments.$inferSelect;
