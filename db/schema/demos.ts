import { integer, pgTable, text, uniqueIndex } from 'drizzle-orm/pg-core';
import { tenantColumns } from '../columns';
import { inEnvironment, tenantKey } from '../keys';
import { environments } from './environments';

/** How far a sandbox has been filled with the demo, whose year starts at `createdAt`. */
export const demos = pgTable(
  'demos',
  {
    ...tenantColumns(),
    stepsDone: integer().notNull().default(0),
    /** Why the next step failed, for as long as it does. */
    failureMessage: text(),
  },
  (table) => [
    tenantKey(table),
    inEnvironment(table, environments),
    uniqueIndex('demos_one_each').on(table.environmentId),
  ],
);

export type Demo = typeof demos.$inferSelect;
