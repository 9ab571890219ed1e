// Every key leads with the environment and the customer, so that these tables can be sharded by customer.
import { sql } from 'drizzle-orm';
import {
  bigint,
  boolean,
  customType,
  index,
  jsonb,
  pgTable,
  primaryKey,
  text,
  uniqueIndex,
} from 'drizzle-orm/pg-core';
import type { Rollover } from '@/lib/billing/grants';
import type { Position } from '@/lib/billing/position';
import type { Segments } from '@/lib/billing/segments';
import { decimal, instant, tenantColumns } from '../columns';
import { belongsTo, inEnvironment, tenantKey } from '../keys';
import { customers } from './customers';
import { environments } from './environments';
import { subscriptions } from './subscriptions';

/** Compared byte by byte, which is quicker to index and sorts alike under every locale. */
const bytewise = customType<{ data: string }>({ dataType: () => 'text COLLATE "C"' });

export type EventProperties = Record<string, string | number | boolean>;

/**
 * Every change to a counter, so a counter is always the sum of its events' deltas. It has no foreign key, whose
 * check would cost as much as the insert: rows are written only under their customer's lock.
 */
export const usageEvents = pgTable(
  'usage_events',
  {
    environmentId: bytewise().notNull(),
    customerId: bytewise().notNull(),
    feature: bytewise().notNull(),
    id: bytewise().notNull(),
    timestamp: instant().notNull(),
    createdAt: instant().notNull(),
    /** Its place among its counter's events, by arrival. */
    sequence: bigint({ mode: 'number' }).notNull(),
    kind: text({ enum: ['use', 'set', 'void'] }).notNull(),
    value: decimal().notNull(),
    entity: text(),
    properties: jsonb().$type<EventProperties>(),
    /** What it cost the operator, in minor units of the customer's currency. */
    cost: decimal(),
    /** The feature whose counter it moved, where that is not its own. */
    drawsFrom: bytewise(),
    window: bytewise().notNull(),
    perEntity: boolean().notNull(),
    segment: text().notNull(),
    delta: decimal().notNull(),
    /** The part of the delta that grants paid for when it arrived. */
    covered: decimal().notNull(),
    /** The value that a unique count counts. */
    member: text(),
    voidedAt: instant(),
    reason: text(),
  },
  (table) => [
    // A customer's id is unique across environments, and narrow keys are much of what an insert costs.
    primaryKey({ columns: [table.customerId, table.feature, table.id] }),
    index('usage_events_by_customer').on(table.customerId, table.timestamp),
    index('usage_events_by_time').on(table.environmentId, table.timestamp),
    index('usage_events_members')
      .on(table.customerId, table.feature, table.window, table.member)
      .where(sql`member is not null`),
  ],
);

export const usageCounters = pgTable(
  'usage_counters',
  {
    environmentId: bytewise().notNull(),
    customerId: bytewise().notNull(),
    feature: bytewise().notNull(),
    /** The stretch of time between two resets. See `lib/billing/windows.ts`. */
    window: bytewise().notNull(),
    /** Empty for a shared pool. */
    entity: bytewise().notNull(),
    used: decimal().notNull(),
    covered: decimal().notNull(),
    /** Set once its window has ended under a rule of rollover. */
    rollover: jsonb().$type<Rollover>(),
    eventCount: bigint({ mode: 'number' }).notNull(),
    /** The timestamp of the event that a `last` aggregation shows. */
    lastAt: instant(),
    segments: jsonb().$type<Segments>().notNull(),
  },
  (table) => [
    primaryKey({
      name: 'usage_counters_pk',
      columns: [table.environmentId, table.customerId, table.feature, table.window, table.entity],
    }),
  ],
);

/** Usage work that falls due for a subscription between its renewals. */
export const usageTimers = pgTable(
  'usage_timers',
  {
    ...tenantColumns(),
    customerId: text().notNull(),
    subscriptionId: text().notNull(),
    /** The feature whose allowance rolls over. Empty for an early or a closing invoice. */
    feature: text().notNull(),
    rollsOverAt: instant(),
    invoicesAt: instant(),
  },
  (table) => [
    tenantKey(table),
    belongsTo(table, table.subscriptionId, subscriptions),
    uniqueIndex('usage_timers_subject').on(table.environmentId, table.subscriptionId, table.feature),
    index('usage_timers_rollover_due')
      .on(table.environmentId, table.rollsOverAt)
      .where(sql`rolls_over_at is not null`),
    index('usage_timers_invoice_due')
      .on(table.environmentId, table.invoicesAt)
      .where(sql`invoices_at is not null`),
  ],
);

/** Inserting a row claims a warning, so that each is raised once however many processes see its cause. */
export const usageNotices = pgTable(
  'usage_notices',
  {
    environmentId: text().notNull(),
    customerId: text().notNull(),
    key: text().notNull(),
    /** By the wall clock. Null keeps it. */
    forgottenAt: instant(),
  },
  (table) => [
    primaryKey({ columns: [table.environmentId, table.customerId, table.key] }),
    belongsTo(table, table.customerId, customers),
  ],
);

export const rejectedUsageEvents = pgTable(
  'rejected_usage_events',
  {
    ...tenantColumns(),
    /** As the event named them, which may be why it was rejected. */
    customer: text(),
    feature: text(),
    code: text().notNull(),
    message: text().notNull(),
    /** The event as JSON, cut short if it was large. */
    payload: text().notNull(),
    /** By the wall clock. */
    forgottenAt: instant().notNull(),
  },
  (table) => [tenantKey(table), inEnvironment(table, environments), index().on(table.forgottenAt)],
);

export interface OverrideTerms {
  enabled?: boolean;
  value?: number | string;
  included?: string;
}

/** One customer's exception to what their plans give. */
export const overrides = pgTable(
  'overrides',
  {
    ...tenantColumns(),
    customerId: text().notNull(),
    feature: text().notNull(),
    terms: jsonb().$type<OverrideTerms>().notNull(),
    expiresAt: instant(),
    /** All that it has been, in order, for usage that arrives late. Null terms end it. */
    history: jsonb().$type<{ from: Position; terms: OverrideTerms | null }[]>().notNull(),
    reason: text(),
  },
  (table) => [
    tenantKey(table),
    belongsTo(table, table.customerId, customers),
    uniqueIndex('overrides_feature').on(table.environmentId, table.customerId, table.feature),
  ],
);

export type UsageEvent = typeof usageEvents.$inferSelect;
export type UsageCounter = typeof usageCounters.$inferSelect;
export type Override = typeof overrides.$inferSelect;
