import { jsonb, pgTable, text } from 'drizzle-orm/pg-core';
import { tenantColumns } from '../columns';
import { inEnvironment, tenantKey } from '../keys';
import { environments } from './environments';

/** The test provider's own side of the story, kept apart from our records as a real provider's would be. */
export const sandboxProviderObjects = pgTable(
  'sandbox_provider_objects',
  {
    ...tenantColumns(),
    kind: text({ enum: ['checkout', 'payment', 'refund'] }).notNull(),
    parentId: text(),
    state: jsonb().notNull(),
  },
  (table) => [tenantKey(table), inEnvironment(table, environments)],
);
