import { sql } from 'drizzle-orm';
import { boolean, integer, jsonb, pgTable, text, uniqueIndex } from 'drizzle-orm/pg-core';
import { AGGREGATIONS, FEATURE_TYPES, INTERVALS, type PlanItem } from '@/lib/core/pricing';
import { decimal, instant, metadata, money, tenantColumns } from '../columns';
import { belongsTo, inEnvironment, tenantKey } from '../keys';
import { customers } from './customers';
import { environments } from './environments';

export const features = pgTable(
  'features',
  {
    ...tenantColumns(),
    key: text().notNull(),
    name: text().notNull(),
    description: text(),
    type: text({ enum: FEATURE_TYPES }).notNull(),
    aggregation: text({ enum: AGGREGATIONS }),
    property: text(),
    /** Wrapped, since the driver cannot tell a bare JSON string "5" from the number. */
    fallback: jsonb().$type<{ value: boolean | number | string }>(),
    /** Using one unit of this feature spends `rate` units of that metered one. */
    drawsFrom: jsonb().$type<{ feature: string; rate: string }>(),
    archivedAt: instant(),
    metadata: metadata(),
  },
  (table) => [
    tenantKey(table),
    inEnvironment(table, environments),
    uniqueIndex('features_key').on(table.environmentId, table.key),
  ],
);

export const plans = pgTable(
  'plans',
  {
    ...tenantColumns(),
    key: text().notNull(),
    name: text().notNull(),
    description: text(),
    /** Plans that share a product show as one card, with a choice of interval and currency. */
    product: text(),
    kind: text({ enum: ['base', 'addon'] }).notNull(),
    group: text().notNull().default('main'),
    isDefault: boolean().notNull().default(false),
    isPublic: boolean().notNull().default(true),
    trialDays: integer().notNull().default(0),
    trialNeedsPaymentMethod: boolean().notNull().default(false),
    taxClass: text(),
    /** The number of the version that new subscribers get. */
    version: integer().notNull(),
    archivedAt: instant(),
    metadata: metadata(),
  },
  (table) => [
    tenantKey(table),
    inEnvironment(table, environments),
    uniqueIndex('plans_key').on(table.environmentId, table.key),
    uniqueIndex('plans_one_default')
      .on(table.environmentId)
      .where(sql`is_default`),
  ],
);

/** Never changed once written. */
export const planVersions = pgTable(
  'plan_versions',
  {
    ...tenantColumns(),
    planId: text().notNull(),
    version: integer().notNull(),
    /** Set on a variant of `version` whose prices were negotiated for this one customer. */
    negotiatedFor: text(),
    currency: text().notNull(),
    interval: text({ enum: INTERVALS }).notNull(),
    intervalCount: integer().notNull(),
    amount: money().notNull(),
    setupFee: money().notNull().default(0),
    minimumCommitment: money().notNull().default(0),
    items: jsonb().$type<PlanItem[]>().notNull(),
  },
  (table) => [
    tenantKey(table),
    belongsTo(table, table.planId, plans),
    belongsTo(table, table.negotiatedFor, customers),
    uniqueIndex('plan_versions_number')
      .on(table.environmentId, table.planId, table.version)
      .where(sql`negotiated_for is null`),
  ],
);

export const coupons = pgTable(
  'coupons',
  {
    ...tenantColumns(),
    key: text().notNull(),
    name: text().notNull(),
    percent: decimal(),
    amount: money(),
    currency: text(),
    duration: text({ enum: ['once', 'repeating', 'forever'] }).notNull(),
    /** A repeating coupon has one of the two. */
    cycles: integer(),
    months: integer(),
    /** Plan keys. Null is every plan. */
    plans: jsonb().$type<string[]>(),
    startsAt: instant(),
    expiresAt: instant(),
    maxRedemptions: integer(),
    redemptions: integer().notNull().default(0),
    firstPurchaseOnly: boolean().notNull().default(false),
    archivedAt: instant(),
    metadata: metadata(),
  },
  (table) => [
    tenantKey(table),
    inEnvironment(table, environments),
    uniqueIndex('coupons_key').on(table.environmentId, table.key),
  ],
);

/** What a customer types to get a coupon. Its limits apply on top of the coupon's own. */
export const promotionCodes = pgTable(
  'promotion_codes',
  {
    ...tenantColumns(),
    couponId: text().notNull(),
    /** In upper case. */
    code: text().notNull(),
    expiresAt: instant(),
    maxRedemptions: integer(),
    redemptions: integer().notNull().default(0),
    archivedAt: instant(),
    metadata: metadata(),
  },
  (table) => [
    tenantKey(table),
    belongsTo(table, table.couponId, coupons),
    uniqueIndex('promotion_codes_code').on(table.environmentId, table.code),
  ],
);

/** Something sold by hand, saved to fill in an invoice line. The line is a copy, and does not refer to it. */
export const products = pgTable(
  'products',
  {
    ...tenantColumns(),
    name: text().notNull(),
    description: text(),
    currency: text().notNull(),
    unitAmount: decimal().notNull(),
    taxClass: text(),
    metadata: metadata(),
  },
  (table) => [tenantKey(table), inEnvironment(table, environments)],
);

export type Feature = typeof features.$inferSelect;
export type Plan = typeof plans.$inferSelect;
export type PlanVersion = typeof planVersions.$inferSelect;
export type Coupon = typeof coupons.$inferSelect;
export type PromotionCode = typeof promotionCodes.$inferSelect;
export type Product = typeof products.$inferSelect;
