import { pgTable, text } from 'drizzle-orm/pg-core';
import { instant } from '../columns';

/** Locks that outlast a transaction. Session locks would not survive a connection pooler. */
export const leases = pgTable('leases', {
  name: text().primaryKey(),
  holder: text().notNull(),
  expiresAt: instant().notNull(),
});
