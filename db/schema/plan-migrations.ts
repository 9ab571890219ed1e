import { sql } from 'drizzle-orm';
import { integer, jsonb, pgTable, text, uniqueIndex } from 'drizzle-orm/pg-core';
import { instant, metadata, tenantColumns } from '../columns';
import { belongsTo, tenantKey } from '../keys';
import { plans, planVersions } from './catalog';

export interface SkippedSubscriber {
  subscription: string;
  reason: string;
}

/** Moves a plan's subscribers from its older versions to one version, in the background. */
export const planMigrations = pgTable(
  'plan_migrations',
  {
    ...tenantColumns(),
    planId: text().notNull(),
    toVersionId: text().notNull(),
    /** Null is every older version. */
    fromVersion: integer(),
    timing: text({ enum: ['now', 'period_end'] }).notNull(),
    total: integer().notNull(),
    moved: integer().notNull().default(0),
    skipped: integer().notNull().default(0),
    /** The first of those skipped. */
    skips: jsonb().$type<SkippedSubscriber[]>().notNull().default([]),
    /** Subscriptions are taken in the order of their ids. */
    lastSubscriptionId: text(),
    finishedAt: instant(),
    metadata: metadata(),
  },
  (table) => [
    tenantKey(table),
    belongsTo(table, table.planId, plans),
    belongsTo(table, table.toVersionId, planVersions),
    uniqueIndex('plan_migrations_one_running')
      .on(table.environmentId, table.planId)
      .where(sql`finished_at is null`),
  ],
);

export type PlanMigration = typeof planMigrations.$inferSelect;
