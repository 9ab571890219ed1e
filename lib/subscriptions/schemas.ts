import { z } from 'zod';
import { SUBSCRIPTION_STATUSES } from '@/db/schema/subscriptions';
import { negotiatedTermsField } from '@/lib/catalog/negotiate';
import { instantOutput, keyField, metadataOutput, quantityField } from '@/lib/core/fields';
import { INTERVALS } from '@/lib/core/pricing';
import { ownerFields } from '@/lib/customers/schemas';
import { collectionField, totalsFields } from '@/lib/invoices/schemas';

const MAX_ADDONS = 50;

export const timingField = z.enum(['now', 'period_end']);

/** What a customer may choose for themselves. */
export const choiceFields = {
  plan: keyField,
  quantities: z.record(keyField, quantityField).optional().describe('Totals to buy ahead, by feature key.'),
  addons: z
    .array(z.strictObject({ plan: keyField, quantity: z.int().min(1).max(1_000_000).default(1) }))
    .max(MAX_ADDONS)
    .optional()
    .describe('The whole list: any that is left out is removed.'),
};

export const selectionFields = {
  ...choiceFields,
  negotiated: negotiatedTermsField
    .optional()
    .describe("Prices for this customer alone, in place of the plan's."),
};

const selectionShape = {
  plan: z.string(),
  plan_name: z.string(),
  plan_version: z.int(),
  negotiated: z.boolean(),
  minimum_commitment: z.int().describe('A period that bills less is topped up to this.'),
  interval: z.enum(INTERVALS),
  interval_count: z.int(),
  quantities: z.record(z.string(), z.string()).describe('The totals bought ahead, as decimal strings.'),
  addons: z.array(
    z.object({
      plan: z.string(),
      plan_name: z.string(),
      quantity: z.int(),
      trial_end: instantOutput.nullable(),
    }),
  ),
  recurring_amount: z.int().describe('Billed in advance each period, before discount and tax.'),
};

export type SelectionView = z.output<z.ZodObject<typeof selectionShape>>;

export const subscriptionSchema = z
  .object({
    id: z.string(),
    status: z.enum(SUBSCRIPTION_STATUSES),
    ...ownerFields,
    group: z.string(),
    currency: z.string(),
    ...selectionShape,
    collection: collectionField,
    coupon: z.string().nullable().describe('Null once its cycles are over.'),
    coupon_cycles_left: z.int().nullable().describe('Whole ones, after the current period.'),
    coupon_months_left: z.int().nullable().describe('In place of cycles, for a coupon that lasts months.'),
    starts_at: instantOutput,
    trial_end: instantOutput.nullable(),
    periods: z.int().describe('How many it has had, trials included. 0 until it takes effect.'),
    current_period_start: instantOutput,
    current_period_end: instantOutput,
    calendar_billing: z.boolean(),
    scheduled_change: z.object({ ...selectionShape, effective_at: instantOutput }).nullable(),
    pending_invoice: z.string().nullable().describe('The invoice that a start or a change is waiting for.'),
    payment_url: z.string().nullable().describe('Where to pay what it is waiting for, or is behind on.'),
    past_due_since: instantOutput.nullable(),
    paused_at: instantOutput.nullable(),
    pause_keeps_access: z.boolean().nullable(),
    cancel_at_period_end: z.boolean(),
    cancel_reason: z.string().nullable(),
    canceled_at: instantOutput.nullable().describe('When cancelling was asked for.'),
    ended_at: instantOutput.nullable(),
    payment_terms_days: z.int().nullable(),
    purchase_order: z.string().nullable(),
    provider: z.string().nullable(),
    native: z.boolean().describe('Its payment provider runs it, and Billwright mirrors it.'),
    provider_reference: z.string().nullable().describe('Set when the provider runs it, and we mirror it.'),
    metadata: metadataOutput,
    created_at: instantOutput,
  })
  .meta({ id: 'Subscription' });

export type SubscriptionView = z.output<typeof subscriptionSchema>;

/** What an action bills at once. A negative total is a credit. */
export const quoteFields = {
  ...totalsFields,
  credit_applied: z.int(),
  credit_set_aside: z
    .int()
    .describe('A credit under other tax rates that the total counts, but that will not lower this invoice.'),
  amount_due: z.int().describe('The total, after the credit balance and anything carried forward.'),
};

export type QuoteView = z.output<z.ZodObject<typeof quoteFields>>;

export const renewalQuoteSchema = z
  .object({ ...totalsFields, at: instantOutput })
  .describe('What is billed in advance at the next renewal.');

export type RenewalQuote = z.output<typeof renewalQuoteSchema>;

export const startPreviewSchema = z.object({
  ...quoteFields,
  trial_end: instantOutput.nullable(),
  needs_payment_method: z.boolean().describe('Its trial starts only with a saved payment method.'),
  renewal: renewalQuoteSchema,
});

export type StartPreview = z.output<typeof startPreviewSchema>;

export const changeQuoteFields = {
  ...quoteFields,
  timing: timingField,
  as_of: instantOutput.describe('The instant that it is prorated from.'),
  renewal: renewalQuoteSchema,
};

export type ChangeQuote = z.output<z.ZodObject<typeof changeQuoteFields>>;

export const upcomingInvoiceSchema = z.object({ ...quoteFields, at: instantOutput });

export type UpcomingInvoice = z.output<typeof upcomingInvoiceSchema>;
