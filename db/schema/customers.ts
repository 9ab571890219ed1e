import { sql } from 'drizzle-orm';
import { bigint, boolean, check, index, jsonb, pgTable, text, uniqueIndex } from 'drizzle-orm/pg-core';
import type { SpendCap } from '@/lib/billing/facts';
import type { Address, Tax, TaxId } from '@/lib/core/fields';
import { instant, metadata, money, tenantColumns } from '../columns';
import { belongsTo, inEnvironment, tenantKey } from '../keys';
import { environments } from './environments';
import { sellers } from './sellers';

export const customers = pgTable(
  'customers',
  {
    ...tenantColumns(),
    externalId: text(),
    name: text().notNull(),
    email: text().notNull(),
    phone: text(),
    timezone: text().notNull().default('UTC'),
    locale: text().notNull().default('en'),
    address: jsonb().$type<Address>().notNull().default({}),
    taxIds: jsonb().$type<TaxId[]>().notNull().default([]),
    /** Overrides the tax rules when set. */
    taxes: jsonb().$type<Tax[]>(),
    taxExempt: boolean().notNull().default(false),
    /** Fixed by the first subscription or invoice. */
    currency: text(),
    creditBalance: money().notNull().default(0),
    /** Owed, but too small for a provider to charge. The next invoice takes it over. */
    carriedBalance: money().notNull().default(0),
    spendCap: money(),
    /** All that it has been, in order. Each bounds the usage of its own time. */
    spendCaps: jsonb().$type<SpendCap[]>().notNull().default([]),
    /** Null is the default seller. */
    sellerId: text(),
    /** The provider that this customer's checkouts go to, ahead of the routing rules. */
    provider: text(),
    /** While this wall-clock time is ahead, the scheduler passes the customer over. */
    parkedUntil: instant(),
    parkedReason: text(),
    /** Triggers raise it with every change to what the customer holds, so that each process can trust its cache. */
    revision: bigint({ mode: 'number' }).notNull().default(0),
    deletedAt: instant(),
    erasedAt: instant(),
    metadata: metadata(),
  },
  (table) => [
    tenantKey(table),
    inEnvironment(table, environments),
    belongsTo(table, table.sellerId, sellers),
    uniqueIndex('customers_external_id').on(table.environmentId, table.externalId),
    index('customers_by_name').on(table.environmentId, table.name, table.id),
    index('customers_parked')
      .on(table.environmentId)
      .where(sql`parked_until is not null`),
    check('balances_not_negative', sql`credit_balance >= 0 and carried_balance >= 0`),
  ],
);

/** A person at a customer who may enter the portal. */
export const contacts = pgTable(
  'contacts',
  {
    ...tenantColumns(),
    customerId: text().notNull(),
    name: text(),
    email: text().notNull(),
    role: text({ enum: ['owner', 'viewer'] }).notNull(),
    receivesEmail: boolean().notNull().default(true),
    metadata: metadata(),
  },
  (table) => [
    tenantKey(table),
    belongsTo(table, table.customerId, customers),
    uniqueIndex('contacts_email').on(table.environmentId, table.customerId, sql`lower(email)`),
  ],
);

export type Customer = typeof customers.$inferSelect;
export type Contact = typeof contacts.$inferSelect;
