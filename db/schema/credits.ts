import { sql } from 'drizzle-orm';
import { check, index, integer, jsonb, pgTable, text, uniqueIndex } from 'drizzle-orm/pg-core';
import type { Removal } from '@/lib/billing/grants';
import { decimal, instant, metadata, money, tenantColumns } from '../columns';
import { belongsTo, inEnvironment, tenantKey } from '../keys';
import { customers } from './customers';
import { environments } from './environments';
import { invoices } from './invoices';

export const GRANT_SOURCES = ['promotional', 'bought', 'rollover', 'adjustment'] as const;
export const GRANT_CHANGES = ['granted', 'spent', 'returned', 'expired', 'removed'] as const;

/** Units of a feature that add to its allowance and outlive the period. */
export const grants = pgTable(
  'grants',
  {
    ...tenantColumns(),
    customerId: text().notNull(),
    feature: text().notNull(),
    source: text({ enum: GRANT_SOURCES }).notNull(),
    value: decimal().notNull(),
    remaining: decimal().notNull(),
    /** What was unspent at its expiry, which late usage can still draw on. */
    expired: decimal().notNull().default('0'),
    /** It covers usage from here on. */
    position: text().notNull(),
    removals: jsonb().$type<Removal[]>().notNull().default([]),
    expiresAt: instant(),
    /** The expiry until it has been carried out. */
    lapsesAt: instant(),
    reason: text(),
    metadata: metadata(),
  },
  (table) => [
    tenantKey(table),
    belongsTo(table, table.customerId, customers),
    index().on(table.environmentId, table.customerId, table.feature),
    index('grants_open')
      .on(table.environmentId, table.customerId)
      .where(sql`remaining > 0`),
    index('grants_expiry_due')
      .on(table.environmentId, table.lapsesAt)
      .where(sql`lapses_at is not null`),
    check('remaining_within_value', sql`remaining >= 0 and remaining <= value`),
  ],
);

/** The history of a customer's granted units. A grant's `remaining` is the sum of its entries. */
export const grantEntries = pgTable(
  'grant_entries',
  {
    ...tenantColumns(),
    customerId: text().notNull(),
    grantId: text().notNull(),
    feature: text().notNull(),
    change: text({ enum: GRANT_CHANGES }).notNull(),
    value: decimal().notNull(),
    balanceAfter: decimal().notNull(),
    eventId: text(),
    reason: text(),
  },
  (table) => [
    tenantKey(table),
    belongsTo(table, table.grantId, grants),
    index().on(table.environmentId, table.customerId, table.id),
  ],
);

export const reservations = pgTable(
  'reservations',
  {
    ...tenantColumns(),
    customerId: text().notNull(),
    feature: text().notNull(),
    entity: text(),
    value: decimal().notNull(),
    /** The feature whose units it holds, and how many. */
    heldFeature: text().notNull(),
    heldUnits: decimal().notNull(),
    /** The one that gave those units, and bills the work even if it has ended since. */
    subscriptionId: text(),
    /** One that is `held` past its expiry holds nothing. */
    status: text({ enum: ['held', 'settled', 'released'] }).notNull(),
    expiresAt: instant().notNull(),
    metadata: metadata(),
  },
  (table) => [
    tenantKey(table),
    belongsTo(table, table.customerId, customers),
    index().on(table.environmentId, table.customerId, table.id),
    index('reservations_held')
      .on(table.environmentId, table.customerId, table.expiresAt)
      .where(sql`status = 'held'`),
  ],
);

/** So many units for a price, which a customer can buy at any time. */
export const creditPacks = pgTable(
  'credit_packs',
  {
    ...tenantColumns(),
    key: text().notNull(),
    name: text().notNull(),
    feature: text().notNull(),
    value: decimal().notNull(),
    amount: money().notNull(),
    currency: text().notNull(),
    expiresInDays: integer(),
    taxClass: text(),
    archivedAt: instant(),
    metadata: metadata(),
  },
  (table) => [
    tenantKey(table),
    inEnvironment(table, environments),
    uniqueIndex('credit_packs_key').on(table.environmentId, table.key),
  ],
);

/** What an invoice for a pack will grant once it is paid. */
export const packPurchases = pgTable(
  'pack_purchases',
  {
    ...tenantColumns(),
    customerId: text().notNull(),
    invoiceId: text().notNull(),
    name: text().notNull(),
    feature: text().notNull(),
    value: decimal().notNull(),
    expiresInDays: integer(),
    grantId: text(),
    /** How much of what was credited on its invoice has been followed in units. */
    amountCredited: money().notNull().default(0),
  },
  (table) => [
    tenantKey(table),
    belongsTo(table, table.invoiceId, invoices),
    belongsTo(table, table.grantId, grants),
    uniqueIndex('pack_purchases_invoice').on(table.environmentId, table.invoiceId),
  ],
);

/** Buys a pack whenever what remains of a feature falls below a threshold. */
export const topUps = pgTable(
  'top_ups',
  {
    ...tenantColumns(),
    customerId: text().notNull(),
    feature: text().notNull(),
    packId: text().notNull(),
    threshold: decimal().notNull(),
    minHoursBetween: integer().notNull(),
    lastBoughtAt: instant(),
    lastInvoiceId: text(),
    dueAt: instant(),
  },
  (table) => [
    tenantKey(table),
    belongsTo(table, table.customerId, customers),
    belongsTo(table, table.packId, creditPacks),
    uniqueIndex('top_ups_feature').on(table.environmentId, table.customerId, table.feature),
    index('top_ups_due')
      .on(table.environmentId, table.dueAt)
      .where(sql`due_at is not null`),
  ],
);

export type Grant = typeof grants.$inferSelect;
export type GrantEntry = typeof grantEntries.$inferSelect;
export type Reservation = typeof reservations.$inferSelect;
export type CreditPack = typeof creditPacks.$inferSelect;
export type TopUp = typeof topUps.$inferSelect;
