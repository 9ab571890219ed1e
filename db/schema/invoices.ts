import { sql } from 'drizzle-orm';
import {
  bigint,
  boolean,
  check,
  index,
  integer,
  jsonb,
  pgTable,
  primaryKey,
  text,
  uniqueIndex,
} from 'drizzle-orm/pg-core';
import type { Address, Tax, TaxId } from '@/lib/core/fields';
import { type Discount, LINE_TYPES, type Step, type TaxAmount } from '@/lib/core/lines';
import { decimal, instant, metadata, money, tenantColumns } from '../columns';
import { belongsTo, tenantKey } from '../keys';
import { customers } from './customers';
import { recurringInvoices } from './recurring';
import { sellers } from './sellers';
import { subscriptions } from './subscriptions';

export const INVOICE_STATUSES = ['draft', 'open', 'paid', 'void', 'uncollectible'] as const;

export const INVOICE_REASONS = [
  'one_off',
  'recurring',
  'checkout',
  'subscription_start',
  'subscription_renewal',
  'subscription_change',
  'subscription_end',
  'usage',
  'credit_pack',
  'import',
] as const;

export const CREDIT_REASONS = [
  'unused_time',
  'refund',
  'dispute',
  'billing_error',
  'duplicate',
  'goodwill',
  'waived',
  'other',
] as const;

/** The seller or the buyer, as they stood when a document was issued. */
export interface Party {
  name: string;
  email: string | null;
  address: Address;
  tax_ids: TaxId[];
}

export interface Approval {
  status: 'pending' | 'approved' | 'rejected';
  submitted_by: string;
  submitted_at: string;
  decided_by: string | null;
  decided_at: string | null;
  reason: string | null;
}

export interface Instalment {
  amount: number;
  /** In the customer's calendar. `due_at` is that day's last instant. */
  due_date: string;
  due_at: string;
  outcome: 'waived' | 'canceled' | null;
}

/** A number that a recurring invoice's draft needs before it can be issued. */
export interface QuantityRequest {
  key: string;
  /** The positions of the lines that take it. */
  lines: number[];
  period_start: string;
  period_end: string;
  quantity: string | null;
  supplied_by: string | null;
}

const zeroAmount = () => money().notNull().default(0);

export const invoices = pgTable(
  'invoices',
  {
    ...tenantColumns(),
    customerId: text().notNull(),
    sellerId: text().notNull(),
    subscriptionId: text(),
    recurringInvoiceId: text(),
    reason: text({ enum: INVOICE_REASONS }).notNull(),
    status: text({ enum: INVOICE_STATUSES }).notNull(),
    number: text(),
    sequence: bigint({ mode: 'number' }),
    currency: text().notNull(),
    seller: jsonb().$type<Party>(),
    buyer: jsonb().$type<Party>(),

    discount: jsonb().$type<Discount>(),
    discountName: text(),
    taxRounding: text({ enum: ['invoice', 'line'] }).notNull(),
    taxes: jsonb().$type<TaxAmount[]>().notNull(),
    taxNote: text({ enum: ['exempt', 'reverse_charge'] }),
    subtotal: money().notNull(),
    discountTotal: money().notNull(),
    tax: money().notNull(),
    total: money().notNull(),

    /** Taken over from earlier invoices that were too small to charge, and passed on for the same reason. */
    carriedIn: zeroAmount(),
    carriedOut: zeroAmount(),
    creditApplied: zeroAmount(),
    amountPaid: zeroAmount(),
    /** All its credit notes, then the parts of them that lowered the amount due and that were paid back. */
    amountCredited: zeroAmount(),
    creditedAgainstDue: zeroAmount(),
    amountRefunded: zeroAmount(),
    amountDue: money().notNull(),

    collection: text({ enum: ['automatic', 'invoice'] }).notNull(),
    /** It buys something that takes effect only once paid, so it is never chased and does not count as unpaid. */
    provisional: boolean().notNull().default(false),
    paymentTermsDays: integer().notNull(),
    nextCollectionAt: instant(),
    /** The first failed charge, or the due date that passed. */
    delinquentSince: instant(),
    dunningEndedAt: instant(),

    issuedAt: instant(),
    dueAt: instant(),
    expiresAt: instant(),
    paidAt: instant(),
    voidedAt: instant(),
    writtenOffAt: instant(),

    /** The members and keys that drafted, edited or submitted it, and so may not approve it. */
    authorIds: jsonb().$type<string[]>().notNull().default([]),
    approval: jsonb().$type<Approval>(),
    instalments: jsonb().$type<Instalment[]>().notNull().default([]),
    quantityRequests: jsonb().$type<QuantityRequest[]>().notNull().default([]),
    /** Set for as long as a quantity is missing. */
    nextQuantityRequestAt: instant(),

    purchaseOrder: text(),
    notes: text(),
    /** Opens the hosted invoice page. */
    linkToken: text().unique('invoices_link_token'),
    /** What a payer quotes on a transfer. */
    transferReference: text().unique('invoices_transfer_reference'),
    /** Set when a merchant of record sold it. Theirs is then the buyer's invoice, and this one only a record. */
    merchantOfRecord: jsonb().$type<{ name: string; invoice_number: string | null }>(),
    externalType: text(),
    externalId: text(),
    metadata: metadata(),
  },
  (table) => [
    tenantKey(table),
    belongsTo(table, table.customerId, customers),
    belongsTo(table, table.sellerId, sellers),
    belongsTo(table, table.subscriptionId, subscriptions),
    belongsTo(table, table.recurringInvoiceId, recurringInvoices),
    index('invoices_of_recurring')
      .on(table.environmentId, table.recurringInvoiceId, table.id)
      .where(sql`recurring_invoice_id is not null`),
    index('invoices_quantity_due')
      .on(table.environmentId, table.nextQuantityRequestAt)
      .where(sql`next_quantity_request_at is not null`),
    index('invoices_external')
      .on(table.environmentId, table.externalId)
      .where(sql`external_id is not null`),
    uniqueIndex('invoices_sequence').on(table.environmentId, table.sellerId, table.sequence),
    index().on(table.environmentId, table.customerId, table.id),
    index('invoices_unsettled')
      .on(table.environmentId, table.id)
      .where(sql`status in ('draft', 'open', 'uncollectible')`),
    index('invoices_owed')
      .on(table.environmentId, table.dueAt, table.currency, table.amountDue)
      .where(sql`status = 'open' and not provisional`),
    index('invoices_drafts')
      .on(table.environmentId, table.id)
      .where(sql`status = 'draft'`),
    index('invoices_by_total').on(table.environmentId, table.total, table.id),
    index('invoices_by_amount_due').on(table.environmentId, table.amountDue, table.id),
    index('invoices_by_due_at').on(table.environmentId, sql`coalesce(due_at, created_at)`, table.id),
    index('invoices_collection_due')
      .on(table.environmentId, table.nextCollectionAt)
      .where(sql`next_collection_at is not null`),
    index('invoices_expiry_due')
      .on(table.environmentId, table.expiresAt)
      .where(sql`expires_at is not null`),
    check('due_not_negative', sql`amount_due >= 0`),
    check('credits_within_total', sql`amount_credited <= total`),
    check(
      'due_adds_up',
      sql`status = 'void' or amount_due = total + carried_in - carried_out - credit_applied - amount_paid - credited_against_due`,
    ),
  ],
);

export const invoiceLines = pgTable(
  'invoice_lines',
  {
    environmentId: text().notNull(),
    invoiceId: text().notNull(),
    position: integer().notNull(),
    type: text({ enum: LINE_TYPES }).notNull(),
    description: text().notNull(),
    quantity: decimal().notNull(),
    unitAmount: decimal(),
    amount: money().notNull(),
    discountable: boolean().notNull(),
    discount: money().notNull(),
    /** Rates given by hand, which the tax rules leave alone. */
    taxOverride: jsonb().$type<Tax[]>(),
    taxClass: text(),
    taxes: jsonb().$type<TaxAmount[]>().notNull(),
    periodStart: instant(),
    periodEnd: instant(),
    planKey: text(),
    planVersionId: text(),
    feature: text(),
    steps: jsonb().$type<Step[]>().notNull(),
    /** The key of the subscription's charge that it moves. Its discount is then its own, and no share of the invoice's. */
    charge: text(),
  },
  (table) => [
    primaryKey({ columns: [table.environmentId, table.invoiceId, table.position] }),
    belongsTo(table, table.invoiceId, invoices).onDelete('cascade'),
  ],
);

export interface CreditNoteLine {
  /** The position of the invoice line that it credits. */
  line: number;
  description: string;
  /** In that line's own terms: after discount, with inclusive tax and without exclusive. */
  amount: number;
}

export const creditNotes = pgTable(
  'credit_notes',
  {
    ...tenantColumns(),
    customerId: text().notNull(),
    invoiceId: text().notNull(),
    sellerId: text().notNull(),
    number: text().notNull(),
    sequence: bigint({ mode: 'number' }).notNull(),
    reason: text({ enum: CREDIT_REASONS }).notNull(),
    memo: text(),
    /** Rating gave it, for what turned out not to be owed. Any other forgives what was. */
    automatic: boolean().notNull().default(false),
    currency: text().notNull(),
    lines: jsonb().$type<CreditNoteLine[]>().notNull(),
    taxes: jsonb().$type<TaxAmount[]>().notNull(),
    subtotal: money().notNull(),
    tax: money().notNull(),
    total: money().notNull(),
    /** Where the total went. */
    againstDue: money().notNull(),
    toBalance: money().notNull(),
    amountRefunded: money().notNull(),
    metadata: metadata(),
  },
  (table) => [
    tenantKey(table),
    belongsTo(table, table.customerId, customers),
    belongsTo(table, table.invoiceId, invoices),
    belongsTo(table, table.sellerId, sellers),
    uniqueIndex('credit_notes_sequence').on(table.environmentId, table.sellerId, table.sequence),
    index().on(table.environmentId, table.invoiceId),
    index().on(table.environmentId, table.customerId, table.id),
    check('credit_adds_up', sql`total = against_due + to_balance + amount_refunded`),
  ],
);

export type Invoice = typeof invoices.$inferSelect;
export type InvoiceLine = typeof invoiceLines.$inferSelect;
export type CreditNote = typeof creditNotes.$inferSelect;
