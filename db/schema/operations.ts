import { sql } from 'drizzle-orm';
import { boolean, index, jsonb, pgTable, primaryKey, text } from 'drizzle-orm/pg-core';
import { instant, tenantColumns } from '../columns';
import { inEnvironment, tenantKey } from '../keys';
import { environments } from './environments';

export const idempotencyKeys = pgTable(
  'idempotency_keys',
  {
    environmentId: text().notNull(),
    key: text().notNull(),
    fingerprint: text().notNull(),
    /** Encrypted, since an answer can hold a secret that is shown once. Null while the request runs. */
    answer: text(),
    /** What each committed step of a workflow returned, so that a repeat carries on from there. */
    steps: jsonb().$type<Record<string, unknown>>().notNull().default({}),
    leasedUntil: instant(),
    createdAt: instant().notNull(),
  },
  (table) => [
    primaryKey({ columns: [table.environmentId, table.key] }),
    inEnvironment(table, environments),
    index().on(table.createdAt),
  ],
);

export const auditEntries = pgTable(
  'audit_entries',
  {
    ...tenantColumns(),
    operation: text().notNull(),
    actorType: text().notNull(),
    actorId: text(),
    actorName: text().notNull(),
    viaAgent: boolean().notNull().default(false),
    objectId: text(),
    /** What people called it at the time, which outlives the object. */
    objectName: text(),
    customerId: text(),
    input: jsonb().$type<Record<string, unknown>>().notNull(),
    requestId: text().notNull(),
  },
  (table) => [
    tenantKey(table),
    inEnvironment(table, environments),
    index().on(table.environmentId, table.customerId),
  ],
);

/** The outbox, and the history behind every timeline. */
export const events = pgTable(
  'events',
  {
    ...tenantColumns(),
    type: text().notNull(),
    customerId: text(),
    objectId: text(),
    actorName: text().notNull(),
    data: jsonb().$type<Record<string, unknown>>().notNull(),
    /** Raised by an import or the demo: recorded, but nobody is e-mailed about it. */
    quiet: boolean().notNull().default(false),
    dispatchedAt: instant(),
  },
  (table) => [
    tenantKey(table),
    inEnvironment(table, environments),
    index().on(table.environmentId, table.customerId, table.id),
    index().on(table.environmentId, table.objectId),
    index('events_undispatched')
      .on(table.id)
      .where(sql`dispatched_at is null`),
  ],
);

export type EventRow = typeof events.$inferSelect;
