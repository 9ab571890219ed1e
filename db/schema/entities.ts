import { sql } from 'drizzle-orm';
import { index, pgTable, text, uniqueIndex } from 'drizzle-orm/pg-core';
import { instant, metadata, tenantColumns } from '../columns';
import { belongsTo, tenantKey } from '../keys';
import { customers } from './customers';

/** A named holder of capacity: a seat, a workspace, a project. */
export const entities = pgTable(
  'entities',
  {
    ...tenantColumns(),
    customerId: text().notNull(),
    feature: text().notNull(),
    /** The operator's own id, which is the one that the API shows. */
    externalId: text().notNull(),
    name: text(),
    email: text(),
    status: text({ enum: ['active', 'pending_removal', 'removed'] }).notNull(),
    removesAt: instant(),
    removedAt: instant(),
    /** Its first charge is prorated from here. Null once a subscription's invoice has counted it. */
    unbilledSince: instant(),
    metadata: metadata(),
  },
  (table) => [
    tenantKey(table),
    belongsTo(table, table.customerId, customers),
    uniqueIndex('entities_held')
      .on(table.environmentId, table.customerId, table.feature, table.externalId)
      .where(sql`status <> 'removed'`),
    index('entities_by_id').on(table.environmentId, table.customerId, table.externalId),
    index('entities_removal_due')
      .on(table.environmentId, table.removesAt)
      .where(sql`removes_at is not null`),
  ],
);

export type Entity = typeof entities.$inferSelect;
