import { sql } from 'drizzle-orm';
import { date, index, integer, jsonb, pgTable, text } from 'drizzle-orm/pg-core';
import type { Tax } from '@/lib/core/fields';
import type { Discount } from '@/lib/core/lines';
import { INTERVALS } from '@/lib/core/pricing';
import { instant, metadata, tenantColumns } from '../columns';
import { belongsTo, inEnvironment, tenantKey } from '../keys';
import { customers } from './customers';
import { environments } from './environments';
import { sellers } from './sellers';

export const RECURRING_STATUSES = ['active', 'paused', 'ended'] as const;

/** It has a fixed quantity, or a key under which the quantity is asked for each period. */
export interface RecurringLine {
  description: string;
  quantity: string | null;
  quantity_key: string | null;
  unit_amount: string;
  taxes: Tax[] | null;
  tax_class: string | null;
}

/** What a template holds, and a recurring invoice copies from it. */
const contentColumns = () => ({
  name: text().notNull(),
  currency: text().notNull(),
  lines: jsonb().$type<RecurringLine[]>().notNull(),
  discount: jsonb().$type<Discount>(),
  interval: text({ enum: INTERVALS }).notNull(),
  intervalCount: integer().notNull(),
  collection: text({ enum: ['automatic', 'invoice'] }).notNull(),
  /** Null follows the settings. */
  paymentTermsDays: integer(),
  notes: text(),
  metadata: metadata(),
});

export const invoiceTemplates = pgTable(
  'invoice_templates',
  { ...tenantColumns(), ...contentColumns() },
  (table) => [tenantKey(table), inEnvironment(table, environments)],
);

export const recurringInvoices = pgTable(
  'recurring_invoices',
  {
    ...tenantColumns(),
    ...contentColumns(),
    customerId: text().notNull(),
    /** Null is the customer's. */
    sellerId: text(),
    status: text({ enum: RECURRING_STATUSES }).notNull(),
    timing: text({ enum: ['advance', 'arrears'] }).notNull(),
    startDate: date().notNull(),
    endDate: date(),
    /** The customer's when it was set up, so that its periods never overlap or leave a gap. */
    timezone: text().notNull(),
    /** The next period to invoice, counted from 0. */
    nextPeriod: integer().notNull(),
    nextInvoiceAt: instant(),
    chargingPausedAt: instant(),
    /** Only failed charges after this payment count towards a pause. */
    forgivenThrough: text(),
    purchaseOrder: text(),
    /** Those who set it up or changed it, and so may not approve its invoices. */
    authorIds: jsonb().$type<string[]>().notNull().default([]),
  },
  (table) => [
    tenantKey(table),
    belongsTo(table, table.customerId, customers),
    belongsTo(table, table.sellerId, sellers),
    index().on(table.environmentId, table.customerId, table.id),
    index('recurring_invoices_due')
      .on(table.environmentId, table.nextInvoiceAt)
      .where(sql`next_invoice_at is not null`),
  ],
);

export type InvoiceTemplate = typeof invoiceTemplates.$inferSelect;
export type RecurringInvoice = typeof recurringInvoices.$inferSelect;
