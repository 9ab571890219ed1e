import { sql } from 'drizzle-orm';
import { boolean, index, jsonb, pgTable, text, uniqueIndex } from 'drizzle-orm/pg-core';
import { instant, metadata, money, tenantColumns } from '../columns';
import { belongsTo, inEnvironment, tenantKey } from '../keys';
import { customers } from './customers';
import { environments } from './environments';
import { invoices } from './invoices';
import { subscriptions } from './subscriptions';

export const CHECKOUT_STATUSES = ['open', 'succeeded', 'failed', 'expired'] as const;
export const CHECKOUT_SOURCES = ['api', 'storefront', 'pay_link', 'invoice_page', 'portal'] as const;
export const CHECKOUT_STYLES = ['redirect', 'embedded', 'instructions'] as const;

export interface PlanPurchase {
  kind: 'plan';
  plan: string;
  quantities?: Record<string, string>;
  addons?: { plan: string; quantity: number }[];
  coupon?: string;
  promotion_code?: string;
  trial_days?: number;
  /** The provider runs the subscription, and we mirror it. */
  native?: boolean;
  adjustable_quantities: boolean;
  allow_promotion_codes: boolean;
}

export interface AmountPurchase {
  kind: 'amount';
  lines: { description: string; quantity: string; unit_amount: string; tax_class?: string | null }[];
}

export type Purchase = PlanPurchase | AmountPurchase | { kind: 'invoice' } | { kind: 'save_method' };

/** An address that starts a new checkout for whoever opens it. */
export const payLinks = pgTable(
  'pay_links',
  {
    ...tenantColumns(),
    token: text().notNull().unique('pay_links_token'),
    name: text().notNull(),
    purchase: jsonb().$type<PlanPurchase | AmountPurchase>().notNull(),
    currency: text().notNull(),
    provider: text(),
    successUrl: text(),
    expiresAt: instant(),
    deactivatedAt: instant(),
    metadata: metadata(),
  },
  (table) => [tenantKey(table), inEnvironment(table, environments)],
);

export const checkoutSessions = pgTable(
  'checkout_sessions',
  {
    ...tenantColumns(),
    /** Opens the checkout page. */
    token: text().notNull().unique('checkout_sessions_token'),
    status: text({ enum: CHECKOUT_STATUSES }).notNull(),
    source: text({ enum: CHECKOUT_SOURCES }).notNull(),
    payLinkId: text(),
    purchase: jsonb().$type<Purchase>().notNull(),
    currency: text().notNull(),
    /** Null until a new buyer has given their details. */
    customerId: text(),
    /** The buyer's details are theirs to give: this checkout creates its customer. */
    newCustomer: boolean().notNull(),
    /** Set while the order is fixed and awaits the provider. */
    orderedAt: instant(),
    invoiceId: text(),
    subscriptionId: text(),
    provider: text(),
    style: text({ enum: CHECKOUT_STYLES }),
    capture: boolean().notNull(),
    successUrl: text(),
    cancelUrl: text(),
    failureMessage: text(),
    expiresAt: instant().notNull(),
    /** The expiry as the scheduler sees it, which needs a customer to lock. */
    expiryDueAt: instant(),
    /** By the wall clock: it bounds how long the link also opens the portal. */
    completedAt: instant(),
    metadata: metadata(),
  },
  (table) => [
    tenantKey(table),
    inEnvironment(table, environments),
    belongsTo(table, table.customerId, customers),
    belongsTo(table, table.invoiceId, invoices),
    belongsTo(table, table.subscriptionId, subscriptions),
    belongsTo(table, table.payLinkId, payLinks),
    index().on(table.environmentId, table.customerId),
    index().on(table.environmentId, table.payLinkId),
    index('checkout_sessions_expiry_due')
      .on(table.environmentId, table.expiryDueAt)
      .where(sql`expiry_due_at is not null`),
  ],
);

/** One checkout at a provider. A session has another each time its buyer tries again. */
export const checkoutAttempts = pgTable(
  'checkout_attempts',
  {
    ...tenantColumns(),
    customerId: text().notNull(),
    sessionId: text().notNull(),
    invoiceId: text(),
    provider: text().notNull(),
    providerReference: text(),
    purpose: text({ enum: ['pay', 'pay_and_save', 'save', 'subscribe'] }).notNull(),
    style: text({ enum: CHECKOUT_STYLES }).notNull(),
    currency: text().notNull(),
    amount: money().notNull(),
    /** How the provider wants it shown. */
    presentation: jsonb(),
    /** As the provider last gave it. */
    status: text({ enum: ['open', 'complete', 'failed', 'expired'] }).notNull(),
    /** We no longer offer it, though a provider that cannot close it may still take money. */
    withdrawn: boolean().notNull().default(false),
    methodSaved: boolean().notNull().default(false),
    /** By the wall clock, as the provider was told. */
    closesAt: instant().notNull(),
    nextCheckAt: instant(),
  },
  (table) => [
    tenantKey(table),
    belongsTo(table, table.sessionId, checkoutSessions),
    belongsTo(table, table.customerId, customers),
    belongsTo(table, table.invoiceId, invoices),
    index().on(table.environmentId, table.customerId),
    index().on(table.environmentId, table.sessionId),
    uniqueIndex('checkout_attempts_provider_reference').on(
      table.environmentId,
      table.provider,
      table.providerReference,
    ),
    index('checkout_attempts_check_due')
      .on(table.environmentId, table.nextCheckAt)
      .where(sql`next_check_at is not null`),
  ],
);

/** Signs the address that a buyer returns to. */
export const checkoutSecrets = pgTable('checkout_secrets', {
  environmentId: text()
    .primaryKey()
    .references(() => environments.id),
  /** Encrypted. */
  secret: text().notNull(),
  createdAt: instant().notNull(),
});

export type PayLink = typeof payLinks.$inferSelect;
export type CheckoutSession = typeof checkoutSessions.$inferSelect;
export type CheckoutAttempt = typeof checkoutAttempts.$inferSelect;
