import { sql } from 'drizzle-orm';
import { boolean, index, integer, jsonb, pgTable, text, uniqueIndex } from 'drizzle-orm/pg-core';
import type { CouponBalance } from '@/lib/billing/coupon-cover';
import type { ChargeEntry } from '@/lib/billing/entries';
import type { PeriodFacts } from '@/lib/billing/facts';
import type { HeldCounts } from '@/lib/billing/priced-terms';
import type { Selection } from '@/lib/core/pricing';
import { instant, metadata, tenantColumns } from '../columns';
import { belongsTo, tenantKey } from '../keys';
import { coupons, planVersions, promotionCodes } from './catalog';
import { customers } from './customers';

export const SUBSCRIPTION_STATUSES = [
  'incomplete',
  'trialing',
  'active',
  'past_due',
  'suspended',
  'paused',
  'canceled',
] as const;

export const subscriptions = pgTable(
  'subscriptions',
  {
    ...tenantColumns(),
    customerId: text().notNull(),
    group: text().notNull(),
    status: text({ enum: SUBSCRIPTION_STATUSES }).notNull(),
    collection: text({ enum: ['automatic', 'invoice'] }).notNull(),
    currency: text().notNull(),
    planVersionId: text().notNull(),
    quantities: jsonb().$type<Selection['quantities']>().notNull(),
    addons: jsonb().$type<Selection['addons']>().notNull(),

    /** The keys of add-ons whose trial it has had. */
    triedAddons: jsonb().$type<string[]>().notNull().default([]),

    startsAt: instant().notNull(),
    trialEnd: instant(),
    calendarBilling: boolean().notNull().default(false),
    /** The customer's zone when it began, kept so that editing the customer moves no boundary. */
    timezone: text().notNull(),
    anchor: instant().notNull(),
    /** The current period ends this many intervals after the anchor. */
    intervalsFromAnchor: integer().notNull(),
    /** Counts periods from 1, trials included. It is 0 until the subscription takes effect. */
    periodNumber: integer().notNull(),
    currentPeriodStart: instant().notNull(),
    currentPeriodEnd: instant().notNull(),
    /** How many entities it bills as held, as of its last start, renewal or change. */
    held: jsonb().$type<HeldCounts>().notNull().default({}),
    /** Until its first paid time. */
    owesSetupFee: boolean().notNull().default(true),
    nextActionAt: instant(),
    reminderAt: instant(),

    /** Takes over at the period's end. */
    scheduledChange: jsonb().$type<Selection>(),
    /** Plan version ids that give way to newer ones at the renewal, whatever else changes until then. */
    versionMoves: jsonb().$type<Record<string, string>>().notNull().default({}),
    /** A start or a change that takes effect once this invoice is paid. */
    pendingInvoiceId: text(),
    pendingTransition: jsonb(),

    couponId: text(),
    promotionCodeId: text(),
    couponBalance: jsonb().$type<CouponBalance>(),
    /** The coupons that it had before this one, which its customer cannot enter again. */
    earlierCouponIds: jsonb().$type<string[]>().notNull().default([]),

    pastDueSince: instant(),
    pausedAt: instant(),
    pauseKeepsAccess: boolean().notNull().default(true),
    cancelAtPeriodEnd: boolean().notNull().default(false),
    cancelReason: text(),
    canceledAt: instant(),
    endedAt: instant(),

    paymentTermsDays: integer(),
    purchaseOrder: text(),
    /** The provider for its checkouts, ahead of the customer's. */
    provider: text(),
    /** Set when that provider runs the subscription. We then mirror it and never bill it. */
    providerReference: text(),
    /** When the provider was last read, by the wall clock. */
    mirroredAt: instant(),
    metadata: metadata(),
  },
  (table) => [
    tenantKey(table),
    belongsTo(table, table.customerId, customers),
    belongsTo(table, table.planVersionId, planVersions),
    belongsTo(table, table.couponId, coupons),
    belongsTo(table, table.promotionCodeId, promotionCodes),
    index().on(table.environmentId, table.customerId),
    uniqueIndex('subscriptions_provider_reference')
      .on(table.environmentId, table.provider, table.providerReference)
      .where(sql`provider_reference is not null`),
    uniqueIndex('subscriptions_one_live_per_group')
      .on(table.environmentId, table.customerId, table.group)
      .where(sql`status <> 'canceled'`),
    index('subscriptions_by_status').on(table.environmentId, table.status, table.id),
    index('subscriptions_due')
      .on(table.environmentId, table.nextActionAt)
      .where(sql`next_action_at is not null`),
    index('subscriptions_reminder_due')
      .on(table.environmentId, table.reminderAt)
      .where(sql`reminder_at is not null`),
  ],
);

/** Inserting a row claims the period, so the database refuses to bill one twice. */
export const subscriptionPeriods = pgTable(
  'subscription_periods',
  {
    ...tenantColumns(),
    customerId: text().notNull(),
    subscriptionId: text().notNull(),
    number: integer().notNull(),
    startsAt: instant().notNull(),
    /** Moved when a period is cut short or extended. */
    endsAt: instant().notNull(),
    trial: boolean().notNull(),
    facts: jsonb().$type<PeriodFacts>().notNull(),
    /** What has been billed for it. Entries are only ever added. */
    entries: jsonb().$type<ChargeEntry[]>().notNull(),
    /** When usage stopped falling into it. */
    closedAt: instant(),
    /** It may no longer cost what it has been billed, so the next invoice rates it again. */
    stale: boolean().notNull(),
  },
  (table) => [
    tenantKey(table),
    belongsTo(table, table.subscriptionId, subscriptions),
    uniqueIndex('subscription_periods_number').on(table.environmentId, table.subscriptionId, table.number),
    index('subscription_periods_to_rate')
      .on(table.environmentId, table.subscriptionId)
      .where(sql`closed_at is null or stale`),
  ],
);

export type Subscription = typeof subscriptions.$inferSelect;
export type SubscriptionStatus = Subscription['status'];
export type SubscriptionPeriod = typeof subscriptionPeriods.$inferSelect;
