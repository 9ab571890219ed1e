import { sql } from 'drizzle-orm';
import { boolean, index, jsonb, pgTable, text, uniqueIndex } from 'drizzle-orm/pg-core';
import { instant, money, tenantColumns } from '../columns';
import { belongsTo, inEnvironment, tenantKey } from '../keys';
import { customers } from './customers';
import { environments } from './environments';
import { subscriptions } from './subscriptions';

export const STRIPE_MOVE_STATUSES = ['copying', 'copied', 'failed'] as const;
export const STRIPE_STAGES = [
  'prices',
  'products',
  'coupons',
  'promotion_codes',
  'customers',
  'invoices',
  'credit_notes',
  'invoice_items',
  'credit_grants',
  'subscriptions',
] as const;
export const STRIPE_OBJECT_TYPES = [
  'product',
  'price',
  'coupon',
  'promotion_code',
  'customer',
  'payment_method',
  'invoice',
  'credit_note',
  'invoice_item',
  'credit_grant',
  'subscription',
] as const;
export const STRIPE_SUBSCRIPTION_STATUSES = ['at_stripe', 'blocked', 'taken_over', 'handed_back'] as const;

/** One per environment. `stage` and `cursor` move in the transaction that saves each page. */
export const stripeMoves = pgTable(
  'stripe_moves',
  {
    ...tenantColumns(),
    status: text({ enum: STRIPE_MOVE_STATUSES }).notNull(),
    /** Encrypted, and null once the move is finished. */
    apiKey: text(),
    stage: text({ enum: STRIPE_STAGES }).notNull(),
    cursor: text(),
    failureMessage: text(),
  },
  (table) => [
    tenantKey(table),
    inEnvironment(table, environments),
    uniqueIndex('stripe_moves_one').on(table.environmentId),
  ],
);

/** What became of each of Stripe's objects. One that was copied can still have lost something. */
export const stripeObjects = pgTable(
  'stripe_objects',
  {
    ...tenantColumns(),
    stripeId: text().notNull(),
    type: text({ enum: STRIPE_OBJECT_TYPES }).notNull(),
    copied: boolean().notNull(),
    problem: text(),
  },
  (table) => [
    tenantKey(table),
    inEnvironment(table, environments),
    uniqueIndex('stripe_objects_once').on(table.environmentId, table.stripeId),
  ],
);

/** A next invoice, in the terms that both systems share. A line that has no `price` is never paired. */
export interface NextInvoice {
  date: string | null;
  lines: { price: string | null; description: string; amount: number }[] | null;
  subtotal: number;
  discount: number;
  tax: number;
  total: number;
}

/** Nothing bills from this row. A subscription of ours exists only once it is taken over. */
export const stripeSubscriptions = pgTable(
  'stripe_subscriptions',
  {
    ...tenantColumns(),
    stripeId: text().notNull(),
    customerId: text().notNull(),
    status: text({ enum: STRIPE_SUBSCRIPTION_STATUSES }).notNull(),
    problem: text(),
    currency: text().notNull(),
    periodEnd: instant(),
    /** It was already set to end when first seen, so that was the customer's wish and no step of the move. */
    wasEnding: boolean().notNull(),
    stoppedAtStripe: boolean().notNull(),
    theirs: jsonb().$type<NextInvoice>(),
    ours: jsonb().$type<NextInvoice>(),
    subscriptionId: text(),
    /** When next to make sure, around our first renewal, that Stripe has not been told to go on. */
    checkAt: instant(),
  },
  (table) => [
    tenantKey(table),
    belongsTo(table, table.customerId, customers),
    belongsTo(table, table.subscriptionId, subscriptions),
    uniqueIndex('stripe_subscriptions_once').on(table.environmentId, table.stripeId),
    index('stripe_subscriptions_check_due')
      .on(table.environmentId, table.checkAt)
      .where(sql`check_at is not null`),
  ],
);

/** Stripe's invoices, kept to be looked up. They are in Stripe's books, so they are not in ours. */
export const stripeInvoices = pgTable(
  'stripe_invoices',
  {
    ...tenantColumns(),
    stripeId: text().notNull(),
    customerId: text().notNull(),
    number: text(),
    status: text().notNull(),
    currency: text().notNull(),
    total: money().notNull(),
    amountDue: money().notNull(),
    issuedAt: instant().notNull(),
    lines: jsonb().$type<{ description: string; amount: number }[]>().notNull(),
    url: text(),
  },
  (table) => [
    tenantKey(table),
    belongsTo(table, table.customerId, customers),
    uniqueIndex('stripe_invoices_once').on(table.environmentId, table.stripeId),
    index().on(table.environmentId, table.customerId),
  ],
);

export type StripeMove = typeof stripeMoves.$inferSelect;
export type StripeStage = StripeMove['stage'];
export type StripeObject = typeof stripeObjects.$inferSelect;
export type StripeSubscription = typeof stripeSubscriptions.$inferSelect;
