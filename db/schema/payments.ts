import { sql } from 'drizzle-orm';
import {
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
import { instant, metadata, money, tenantColumns } from '../columns';
import { belongsTo, inEnvironment, tenantKey } from '../keys';
import { customers } from './customers';
import { environments } from './environments';
import { creditNotes, invoices } from './invoices';

export const PAYMENT_STATUSES = [
  'processing',
  'requires_action',
  'authorized',
  'succeeded',
  'failed',
] as const;

export const TRANSFER_METHODS = ['bank_transfer', 'interac'] as const;
export const REFUND_ORIGINS = ['operator', 'provider', 'dispute'] as const;
export const DISPUTE_STATUSES = ['open', 'won', 'lost'] as const;
export const PROVIDER_EVENT_STATUSES = ['pending', 'processed', 'ignored', 'failed'] as const;

export const providerConnections = pgTable(
  'provider_connections',
  {
    ...tenantColumns(),
    provider: text().notNull(),
    /** The manifest's settings as JSON, encrypted. */
    settings: text().notNull(),
    checkedAt: instant(),
    lastError: text(),
  },
  (table) => [
    tenantKey(table),
    inEnvironment(table, environments),
    uniqueIndex('provider_connections_provider').on(table.environmentId, table.provider),
  ],
);

/** A provider's own id for a customer. */
export const providerCustomers = pgTable(
  'provider_customers',
  {
    environmentId: text().notNull(),
    customerId: text().notNull(),
    provider: text().notNull(),
    reference: text().notNull(),
  },
  (table) => [
    primaryKey({ columns: [table.environmentId, table.customerId, table.provider] }),
    belongsTo(table, table.customerId, customers),
  ],
);

export const paymentMethods = pgTable(
  'payment_methods',
  {
    ...tenantColumns(),
    customerId: text().notNull(),
    provider: text().notNull(),
    token: text().notNull(),
    customerReference: text(),
    details: jsonb().$type<Record<string, string>>(),
    brand: text(),
    last4: text(),
    expiryMonth: integer(),
    expiryYear: integer(),
    isDefault: boolean().notNull(),
    expiryWarningAt: instant(),
    removedAt: instant(),
    metadata: metadata(),
  },
  (table) => [
    tenantKey(table),
    belongsTo(table, table.customerId, customers),
    index().on(table.environmentId, table.customerId),
    uniqueIndex('payment_methods_one_default')
      .on(table.environmentId, table.customerId)
      .where(sql`is_default`),
    index('payment_methods_warning_due')
      .on(table.environmentId, table.expiryWarningAt)
      .where(sql`expiry_warning_at is not null`),
  ],
);

/** One attempt to be paid. `processing` means that the outcome is not known yet. */
export const payments = pgTable(
  'payments',
  {
    ...tenantColumns(),
    customerId: text().notNull(),
    invoiceId: text().notNull(),
    provider: text().notNull(),
    providerReference: text(),
    /** Set on a charge that we started with nobody present. */
    paymentMethodId: text(),
    /** Set on a payment that a buyer made at a provider's checkout. */
    checkoutAttemptId: text(),
    /** Set on a transfer that its payer announced. */
    transferMethod: text({ enum: TRANSFER_METHODS }),
    status: text({ enum: PAYMENT_STATUSES }).notNull(),
    currency: text().notNull(),
    amount: money().notNull(),
    /** On a charge, all that its invoice had due as it began. If less is due later, it is not sent again. */
    dueAtStart: money(),
    /** What the invoice did not need, and so went to the credit balance. */
    excess: money().notNull().default(0),
    amountRefunded: money().notNull().default(0),
    fee: money().notNull().default(0),
    /** Set when the provider sold to the buyer in its own name: its tax, its invoice and all that it took. */
    merchantOfRecord: jsonb().$type<{ tax: number; invoiceNumber: string | null; collected: number }>(),
    failureCode: text(),
    failureMessage: text(),
    /** By the wall clock, which is what a provider's idempotency window runs on. */
    startedAt: instant().notNull(),
    nextCheckAt: instant(),
    /** When to look for refunds and disputes whose webhook was lost. By the wall clock, as providers keep it. */
    nextRecheckAt: instant(),
    /** Since when its provider has given no answer about it. */
    silentSince: instant(),
    /** The provider cannot say whether it was made, so a person must. */
    needsReview: boolean().notNull().default(false),
    succeededAt: instant(),
    recordedBy: text(),
    note: text(),
    externalType: text(),
    externalId: text(),
    metadata: metadata(),
  },
  (table) => [
    tenantKey(table),
    belongsTo(table, table.customerId, customers),
    belongsTo(table, table.invoiceId, invoices),
    belongsTo(table, table.paymentMethodId, paymentMethods),
    index().on(table.environmentId, table.customerId, table.id),
    index().on(table.environmentId, table.invoiceId),
    uniqueIndex('payments_provider_reference').on(
      table.environmentId,
      table.provider,
      table.providerReference,
    ),
    uniqueIndex('payments_one_charge_in_flight')
      .on(table.environmentId, table.invoiceId)
      .where(sql`status = 'processing' and payment_method_id is not null`),
    index('payments_unsettled')
      .on(table.environmentId, table.status, table.id)
      .where(sql`status <> 'succeeded'`),
    index('payments_check_due')
      .on(table.environmentId, table.nextCheckAt)
      .where(sql`next_check_at is not null`),
    index('payments_recheck_due')
      .on(table.environmentId, table.nextRecheckAt)
      .where(sql`next_recheck_at is not null`),
    check('refunds_within_payment', sql`amount_refunded between 0 and amount`),
  ],
);

/** What a refund credits on an earlier invoice, whose amount was carried to the one that was paid. */
export interface CarriedPart {
  invoiceId: string;
  amount: number;
}

export const refunds = pgTable(
  'refunds',
  {
    ...tenantColumns(),
    customerId: text().notNull(),
    paymentId: text().notNull(),
    creditNoteId: text(),
    providerReference: text(),
    status: text({ enum: ['processing', 'succeeded', 'failed'] }).notNull(),
    currency: text().notNull(),
    amount: money().notNull(),
    /** The part that leaves the credit balance and needs no credit note, such as an overpayment. */
    fromBalance: money().notNull().default(0),
    /** How much of `fromBalance` pays back what the invoice's earlier credit notes put in the balance. */
    fromCreditNotes: money().notNull().default(0),
    /** The part that the provider paid back although the invoice had nothing left to credit. It is a loss. */
    unrecovered: money().notNull().default(0),
    /** What the provider paid back on top of `amount`, when no more was left of the payment. It is a loss. */
    beyondPayment: money().notNull().default(0),
    carriedParts: jsonb().$type<CarriedPart[]>().notNull().default([]),
    origin: text({ enum: REFUND_ORIGINS }).notNull().default('operator'),
    /** The lost dispute that it books. */
    disputeId: text(),
    /** By the wall clock, which is what a provider's idempotency window runs on. */
    startedAt: instant().notNull().defaultNow(),
    reason: text(),
    failureMessage: text(),
    nextCheckAt: instant(),
    /** Since when its provider has given no answer about it. */
    silentSince: instant(),
    /** The provider cannot say whether it was made, so a person must. */
    needsReview: boolean().notNull().default(false),
    /** Set while its outcome rests on that person's word. */
    recordedBy: text(),
    metadata: metadata(),
  },
  (table) => [
    tenantKey(table),
    belongsTo(table, table.customerId, customers),
    belongsTo(table, table.paymentId, payments),
    belongsTo(table, table.creditNoteId, creditNotes),
    index().on(table.environmentId, table.paymentId),
    index('refunds_to_review')
      .on(table.environmentId, table.id)
      .where(sql`needs_review`),
    index('refunds_check_due')
      .on(table.environmentId, table.nextCheckAt)
      .where(sql`next_check_at is not null`),
  ],
);

export const disputes = pgTable(
  'disputes',
  {
    ...tenantColumns(),
    customerId: text().notNull(),
    paymentId: text().notNull(),
    providerReference: text().notNull(),
    status: text({ enum: DISPUTE_STATUSES }).notNull(),
    currency: text().notNull(),
    amount: money().notNull(),
    reason: text(),
    /** What the provider charges for it, less what it has given back. */
    fee: money().notNull().default(0),
    /** The provider's own refunds by which it took this money, which must not be booked again. */
    refundReferences: jsonb().$type<string[]>().notNull().default([]),
    /** What a lost dispute was booked as. */
    refundId: text(),
    /** What a lost dispute took beyond what was left of its payment. It is a loss. */
    beyondPayment: money().notNull().default(0),
  },
  (table) => [
    tenantKey(table),
    belongsTo(table, table.customerId, customers),
    belongsTo(table, table.paymentId, payments),
    belongsTo(table, table.refundId, refunds),
    uniqueIndex('disputes_provider_reference').on(
      table.environmentId,
      table.paymentId,
      table.providerReference,
    ),
  ],
);

/** A webhook from a provider, stored before it is acknowledged. Its times are by the wall clock. */
export const providerEvents = pgTable(
  'provider_events',
  {
    ...tenantColumns(),
    provider: text().notNull(),
    providerEventId: text().notNull(),
    type: text().notNull(),
    subjectKind: text({ enum: ['checkout', 'payment', 'subscription'] }),
    subjectReference: text(),
    /** JSON as text, which unlike jsonb can hold whatever a provider sends. */
    payload: text().notNull(),
    status: text({ enum: PROVIDER_EVENT_STATUSES }).notNull(),
    attempts: integer().notNull().default(0),
    message: text(),
    processedAt: instant(),
  },
  (table) => [
    tenantKey(table),
    inEnvironment(table, environments),
    uniqueIndex('provider_events_once').on(table.environmentId, table.provider, table.providerEventId),
    index('provider_events_failed')
      .on(table.environmentId)
      .where(sql`status = 'failed'`),
  ],
);

export type Dispute = typeof disputes.$inferSelect;
export type StoredProviderEvent = typeof providerEvents.$inferSelect;
export type ProviderConnection = typeof providerConnections.$inferSelect;
export type PaymentMethod = typeof paymentMethods.$inferSelect;
export type Payment = typeof payments.$inferSelect;
export type Refund = typeof refunds.$inferSelect;
