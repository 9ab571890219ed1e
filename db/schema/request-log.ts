import { index, integer, pgTable, text } from 'drizzle-orm/pg-core';
import { tenantColumns } from '../columns';
import { inEnvironment, tenantKey } from '../keys';
import { environments } from './environments';

/** Keyed by request id. It holds no body, header or query value, and so no secret. */
export const requestLogs = pgTable(
  'request_logs',
  {
    ...tenantColumns(),
    operation: text().notNull(),
    method: text().notNull(),
    path: text().notNull(),
    status: integer().notNull(),
    durationMs: integer().notNull(),
    keyId: text(),
    keyName: text().notNull(),
    errorCode: text(),
    errorMessage: text(),
  },
  (table) => [tenantKey(table), inEnvironment(table, environments), index().on(table.createdAt)],
);

export type RequestLog = typeof requestLogs.$inferSelect;
