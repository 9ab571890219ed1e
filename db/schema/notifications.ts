import { jsonb, pgTable, primaryKey, text } from 'drizzle-orm/pg-core';
import { tenantColumns } from '../columns';
import { belongsTo, inEnvironment, tenantKey } from '../keys';
import { users } from './auth';
import { customers } from './customers';
import { environments } from './environments';

/** What the dashboard tells its members. One row serves every member whose role may see its topic. */
export const notifications = pgTable(
  'notifications',
  {
    ...tenantColumns(),
    topic: text().notNull(),
    customerId: text(),
    text: text().notNull(),
    /** The dashboard page that deals with it. */
    path: text().notNull(),
  },
  (table) => [
    tenantKey(table),
    inEnvironment(table, environments),
    belongsTo(table, table.customerId, customers),
  ],
);

/** One member's choices and place in one environment. Without a row, the defaults hold and nothing is read. */
export const notificationReaders = pgTable(
  'notification_readers',
  {
    environmentId: text().notNull(),
    userId: text()
      .notNull()
      .references(() => users.id, { onDelete: 'cascade' }),
    /** The newest notification that they have seen. */
    readThrough: text(),
    /** By topic. One that is missing takes its default. */
    emailed: jsonb().$type<Record<string, boolean>>().notNull().default({}),
  },
  (table) => [
    primaryKey({ columns: [table.environmentId, table.userId] }),
    inEnvironment(table, environments),
  ],
);

export type Notification = typeof notifications.$inferSelect;
