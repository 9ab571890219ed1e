import { pgTable, text } from 'drizzle-orm/pg-core';

/** One row for each APP_SECRET under which data may be encrypted: two while it is being changed. */
export const appSecretChecks = pgTable('app_secret_checks', {
  fingerprint: text().primaryKey(),
});
