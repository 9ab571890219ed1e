import { date, index, pgTable, text, uniqueIndex } from 'drizzle-orm/pg-core';
import { decimal, money, tenantColumns } from '../columns';
import { belongsTo, inEnvironment, tenantKey } from '../keys';
import { environments } from './environments';
import { subscriptions } from './subscriptions';

export const REVENUE_MOVEMENTS = ['new', 'expansion', 'contraction', 'churn', 'reactivation'] as const;

/** One change to a subscription's recurring revenue. Its revenue at any instant is the sum of those before. */
export const revenueChanges = pgTable(
  'revenue_changes',
  {
    ...tenantColumns(),
    customerId: text().notNull(),
    subscriptionId: text().notNull(),
    /** The plan from here on. */
    planKey: text().notNull(),
    currency: text().notNull(),
    /** Judged on all of the customer's subscriptions together. */
    movement: text({ enum: REVENUE_MOVEMENTS }).notNull(),
    mrrChange: money().notNull(),
    arrChange: money().notNull(),
  },
  (table) => [
    tenantKey(table),
    belongsTo(table, table.subscriptionId, subscriptions),
    index().on(table.environmentId, table.customerId),
  ],
);

/** From its date, one unit of `currency` is worth `rate` units of `base`. */
export const exchangeRates = pgTable(
  'exchange_rates',
  {
    ...tenantColumns(),
    currency: text().notNull(),
    base: text().notNull(),
    date: date().notNull(),
    rate: decimal().notNull(),
  },
  (table) => [
    tenantKey(table),
    inEnvironment(table, environments),
    uniqueIndex('exchange_rates_date').on(table.environmentId, table.base, table.currency, table.date),
  ],
);

export type RevenueChange = typeof revenueChanges.$inferSelect;
export type ExchangeRate = typeof exchangeRates.$inferSelect;

/**
 * Sums that the home page would otherwise add up from every row. A change appends a row, so that writers never
 * wait for one another, and a sweep merges them.
 */
export const runningTotals = pgTable(
  'running_totals',
  {
    environmentId: text().notNull(),
    figure: text({ enum: ['revenue', 'mrr', 'arr'] }).notNull(),
    currency: text().notNull(),
    /** In UTC, as 2025-04. */
    month: text().notNull(),
    amount: money().notNull(),
  },
  (table) => [inEnvironment(table, environments), index().on(table.environmentId, table.figure)],
);
