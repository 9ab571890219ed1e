import { z } from 'zod';
import {
  CHECKOUT_SOURCES,
  CHECKOUT_STATUSES,
  CHECKOUT_STYLES,
  type CheckoutSession,
} from '@/db/schema/checkout';
import { appUrl } from '@/lib/core/config';
import {
  currencyField,
  instantOutput,
  keyField,
  metadataField,
  metadataOutput,
  nameField,
  positiveAmountField,
  referenceField,
  urlField,
} from '@/lib/core/fields';
import { DAY_MS, HOUR_MS, SECOND_MS, toIso } from '@/lib/core/time';
import { customerReference } from '@/lib/customers/schemas';
import { lineInput } from '@/lib/invoices/draft-input';
import type { Context } from '@/lib/operation/context';
import { choiceFields } from '@/lib/subscriptions/schemas';
import { couponFields, startInput } from '@/lib/subscriptions/start';

const MAX_LINES = 100;
const MAX_LIFE_SECONDS = (30 * DAY_MS) / SECOND_MS;

/** No longer than an unpaid first invoice lasts. */
export const DEFAULT_LIFE_SECONDS = (23 * HOUR_MS) / SECOND_MS;

/** What a checkout or a pay link sells: a plan, or an amount. */
export const purchaseFields = {
  ...choiceFields,
  plan: keyField.optional(),
  ...couponFields,
  trial_days: startInput.shape.trial_days,
  native: z
    .boolean()
    .optional()
    .describe('Let the provider run the subscription, which Billwright then mirrors.'),
  adjustable_quantities: z.boolean().optional().describe('Let the buyer change the quantities.'),
  allow_promotion_codes: z
    .boolean()
    .optional()
    .describe('Offer a field for a code. True unless there is a coupon.'),

  amount: positiveAmountField.optional().describe('In minor units, before tax. It needs a description.'),
  description: nameField.optional(),
  lines: z
    .array(lineInput.pick({ description: true, quantity: true, unit_amount: true, tax_class: true }))
    .min(1)
    .max(MAX_LINES)
    .optional()
    .describe('In place of amount and description.'),
  currency: currencyField.optional().describe('Of an amount or lines.'),
};

export type PurchaseInput = z.output<z.ZodObject<typeof purchaseFields>>;

export const returnFields = {
  success_url: urlField
    .optional()
    .describe('Where the buyer goes once it has succeeded, with signed parameters.'),
  cancel_url: urlField.optional().describe("Where the page's back link leads."),
};

export const checkoutInput = z.strictObject({
  customer: customerReference
    .optional()
    .describe("Without one, the page asks for the buyer's details and creates it."),
  ...purchaseFields,
  invoice: referenceField.optional(),
  save_method: z.literal(true).optional().describe('Only save a payment method for the customer.'),
  ...returnFields,
  provider: keyField.optional().describe('In place of the routing rules.'),
  style: z.enum(CHECKOUT_STYLES).optional().describe("In place of the provider's usual one."),
  capture: z.boolean().default(true).describe('False only authorises the payment, for you to capture later.'),
  expires_in: z.int().min(1).max(MAX_LIFE_SECONDS).default(DEFAULT_LIFE_SECONDS).describe('In seconds.'),
  metadata: metadataField.optional().describe('Also copied to the subscription or invoice that it creates.'),
});

export type CheckoutInput = z.output<typeof checkoutInput>;

export const purchaseKindField = z.enum(['plan', 'invoice', 'amount', 'save_method']);

export const checkoutSessionSchema = z
  .object({
    id: z.string(),
    url: z
      .string()
      .nullable()
      .describe('Send the buyer here. Null for anyone who could not have created it.'),
    status: z
      .enum(CHECKOUT_STATUSES)
      .describe('A declined payment leaves it open, for the buyer to try again.'),
    kind: purchaseKindField,
    source: z.enum(CHECKOUT_SOURCES),
    pay_link: z.string().nullable(),
    customer: z.string().nullable(),
    plan: z.string().nullable(),
    subscription: z.string().nullable(),
    invoice: z.string().nullable(),
    currency: z.string(),
    provider: z.string().nullable().describe('Null where the routing rules decide.'),
    success_url: z.string().nullable(),
    cancel_url: z.string().nullable(),
    failure_message: z.string().nullable().describe('Why the last attempt failed, if it did.'),
    metadata: metadataOutput,
    expires_at: instantOutput,
    created_at: instantOutput,
  })
  .meta({ id: 'CheckoutSession' });

export type CheckoutSessionView = z.output<typeof checkoutSessionSchema>;

export function sessionUrl({ token }: Pick<CheckoutSession, 'token'>): string {
  return appUrl(`/pay/checkout/${token}`);
}

/** An order that has gone to a provider stays open until the provider has been asked a last time. */
export function statusOf(ctx: Context, session: CheckoutSession): CheckoutSession['status'] {
  const lapsed = session.status === 'open' && !session.orderedAt && session.expiresAt <= ctx.now;
  return lapsed ? 'expired' : session.status;
}

export function presentSession(ctx: Context, session: CheckoutSession): CheckoutSessionView {
  const { purchase } = session;
  return {
    id: session.id,
    // Whoever holds the address can act as the buyer.
    url: ctx.actor.permissions.has('payments:write') ? sessionUrl(session) : null,
    status: statusOf(ctx, session),
    kind: purchase.kind,
    source: session.source,
    pay_link: session.payLinkId,
    customer: session.customerId,
    plan: purchase.kind === 'plan' ? purchase.plan : null,
    subscription: session.subscriptionId,
    invoice: session.invoiceId,
    currency: session.currency,
    provider: session.provider,
    success_url: session.successUrl,
    cancel_url: session.cancelUrl,
    failure_message: session.failureMessage,
    metadata: session.metadata,
    expires_at: toIso(session.expiresAt),
    created_at: toIso(session.createdAt),
  };
}
