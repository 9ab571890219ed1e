import { sql } from 'drizzle-orm';
import { check, index, integer, jsonb, pgTable, text, uniqueIndex } from 'drizzle-orm/pg-core';
import { decimal, instant, metadata, money, tenantColumns } from '../columns';
import { belongsTo, inEnvironment, tenantKey } from '../keys';
import { customers } from './customers';
import { environments } from './environments';
import { payments } from './payments';

export const SETTLEMENT_STATUSES = ['scheduled', 'processing', 'completed', 'failed', 'canceled'] as const;
export const MOVEMENT_TYPES = [
  'split',
  'split_undone',
  'hold',
  'release',
  'refund',
  'settlement',
  'settlement_failed',
] as const;

export interface BankAccount {
  holder: string;
  number: string;
  bank_code?: string;
}

export const recipients = pgTable(
  'recipients',
  {
    ...tenantColumns(),
    externalId: text(),
    name: text().notNull(),
    email: text(),
    bankAccount: jsonb().$type<BankAccount>(),
    metadata: metadata(),
  },
  (table) => [
    tenantKey(table),
    inEnvironment(table, environments),
    uniqueIndex('recipients_external_id').on(table.environmentId, table.externalId),
  ],
);

/** Who a payment belongs to, once it has been held or split. Its shares add up to what is left of it. */
export const paymentShares = pgTable(
  'payment_shares',
  {
    ...tenantColumns(),
    customerId: text().notNull(),
    paymentId: text().notNull(),
    /** Null is the platform, which has what no rule assigned. */
    recipientId: text(),
    currency: text().notNull(),
    percent: decimal(),
    commission: money().notNull().default(0),
    fee: money().notNull().default(0),
    /** After commission, fee and refunds. */
    amount: money().notNull(),
    /** The part of `amount` that is in escrow. */
    held: money().notNull().default(0),
    amountRefunded: money().notNull().default(0),
  },
  (table) => [
    tenantKey(table),
    belongsTo(table, table.customerId, customers),
    belongsTo(table, table.paymentId, payments),
    belongsTo(table, table.recipientId, recipients),
    uniqueIndex('payment_shares_once').on(
      table.environmentId,
      table.paymentId,
      sql`coalesce(recipient_id, '')`,
    ),
    check('held_within_share', sql`held between 0 and amount`),
  ],
);

export const holds = pgTable(
  'holds',
  {
    ...tenantColumns(),
    customerId: text().notNull(),
    paymentId: text().notNull(),
    currency: text().notNull(),
    amount: money().notNull(),
    amountReleased: money().notNull().default(0),
    amountRefunded: money().notNull().default(0),
    reason: text().notNull(),
    /** Cleared once nothing is left to release. */
    releaseAt: instant(),
    metadata: metadata(),
  },
  (table) => [
    tenantKey(table),
    belongsTo(table, table.customerId, customers),
    belongsTo(table, table.paymentId, payments),
    index().on(table.environmentId, table.paymentId),
    index('holds_release_due')
      .on(table.environmentId, table.releaseAt)
      .where(sql`release_at is not null`),
    check('released_within_hold', sql`amount_released + amount_refunded <= amount`),
  ],
);

/** Every change to a recipient's balance, which is their sum. */
export const recipientMovements = pgTable(
  'recipient_movements',
  {
    ...tenantColumns(),
    recipientId: text().notNull(),
    type: text({ enum: MOVEMENT_TYPES }).notNull(),
    causeId: text().notNull(),
    currency: text().notNull(),
    available: money().notNull(),
    held: money().notNull(),
  },
  (table) => [
    tenantKey(table),
    belongsTo(table, table.recipientId, recipients),
    index().on(table.environmentId, table.recipientId, table.id),
  ],
);

export const settlementBatches = pgTable(
  'settlement_batches',
  {
    ...tenantColumns(),
    currency: text().notNull(),
    total: money().notNull(),
    settlementCount: integer().notNull(),
    metadata: metadata(),
  },
  (table) => [tenantKey(table), inEnvironment(table, environments)],
);

export const settlements = pgTable(
  'settlements',
  {
    ...tenantColumns(),
    recipientId: text().notNull(),
    batchId: text(),
    status: text({ enum: SETTLEMENT_STATUSES }).notNull(),
    currency: text().notNull(),
    amount: money().notNull(),
    scheduledFor: instant().notNull(),
    /** As it stood when the batch was made, so that the payout file cannot change afterwards. */
    bankAccount: jsonb().$type<BankAccount>(),
    attempts: integer().notNull().default(0),
    transferReference: text(),
    failureMessage: text(),
    completedAt: instant(),
    metadata: metadata(),
  },
  (table) => [
    tenantKey(table),
    belongsTo(table, table.recipientId, recipients),
    belongsTo(table, table.batchId, settlementBatches),
    index().on(table.environmentId, table.recipientId, table.id),
    index().on(table.environmentId, table.batchId),
    index().on(table.environmentId, table.status),
    check('settlement_is_positive', sql`amount > 0`),
  ],
);

export type Recipient = typeof recipients.$inferSelect;
export type PaymentShare = typeof paymentShares.$inferSelect;
export type Hold = typeof holds.$inferSelect;
export type RecipientMovement = typeof recipientMovements.$inferSelect;
export type Settlement = typeof settlements.$inferSelect;
export type SettlementBatch = typeof settlementBatches.$inferSelect;
