import { sql } from 'drizzle-orm';
import { index, integer, pgTable, text, uniqueIndex } from 'drizzle-orm/pg-core';
import { instant, metadata, tenantColumns } from '../columns';
import { belongsTo, inEnvironment, tenantKey } from '../keys';
import { environments } from './environments';
import { events } from './operations';

export const DISABLED_REASONS = ['manual', 'failing', 'gone'] as const;
export const DELIVERY_STATUSES = ['pending', 'succeeded', 'failed'] as const;

// Every instant in these tables is by the wall clock, in a sandbox too.

export const webhookEndpoints = pgTable(
  'webhook_endpoints',
  {
    ...tenantColumns(),
    url: text().notNull(),
    description: text(),
    events: text().array().notNull(),
    timeoutSeconds: integer().notNull(),
    maxAttempts: integer().notNull(),
    /** Encrypted, as is the previous one, which also signs until it expires. */
    secret: text().notNull(),
    previousSecret: text(),
    previousSecretExpiresAt: instant(),
    disabledReason: text({ enum: DISABLED_REASONS }),
    failingSince: instant(),
    failuresInARow: integer().notNull().default(0),
    metadata: metadata(),
  },
  (table) => [tenantKey(table), inEnvironment(table, environments)],
);

/** One event on its way to one endpoint. */
export const webhookDeliveries = pgTable(
  'webhook_deliveries',
  {
    ...tenantColumns(),
    endpointId: text().notNull(),
    eventId: text().notNull(),
    eventType: text().notNull(),
    status: text({ enum: DELIVERY_STATUSES }).notNull(),
    /** Since it was queued or last replayed: its place in the retry schedule. */
    attemptCount: integer().notNull().default(0),
    /** Set while pending. A sender moves it ahead first, so that a killed one's work comes round again. */
    nextAttemptAt: instant(),
  },
  (table) => [
    tenantKey(table),
    belongsTo(table, table.endpointId, webhookEndpoints).onDelete('cascade'),
    belongsTo(table, table.eventId, events).onDelete('cascade'),
    uniqueIndex('webhook_deliveries_once').on(table.environmentId, table.eventId, table.endpointId),
    index().on(table.environmentId, table.endpointId, table.id),
    index('webhook_deliveries_due')
      .on(table.endpointId, table.nextAttemptAt)
      .where(sql`next_attempt_at is not null`),
  ],
);

export const webhookAttempts = pgTable(
  'webhook_attempts',
  {
    ...tenantColumns(),
    deliveryId: text().notNull(),
    durationMs: integer().notNull(),
    responseStatus: integer(),
    responseBody: text(),
    /** Why there was no answer. */
    error: text(),
  },
  (table) => [
    tenantKey(table),
    belongsTo(table, table.deliveryId, webhookDeliveries).onDelete('cascade'),
    index().on(table.environmentId, table.deliveryId),
  ],
);

export type WebhookEndpoint = typeof webhookEndpoints.$inferSelect;
export type WebhookDelivery = typeof webhookDeliveries.$inferSelect;
export type WebhookAttempt = typeof webhookAttempts.$inferSelect;
