// What a customer sees of their own records: the API's objects, less the operator's private labels.
import { z } from 'zod';
import { customerSchema } from '@/lib/customers/schemas';
import { creditNoteSchema, buyersInvoiceSchema } from '@/lib/invoices/schemas';
import { paymentMethodSchema } from '@/lib/payments/schemas';
import { subscriptionSchema } from '@/lib/subscriptions/schemas';
import { entitySchema } from '@/lib/usage/schemas';

const internal = { metadata: true, customer_external_id: true } as const;

export const portalCustomerSchema = customerSchema.pick({
  id: true,
  name: true,
  email: true,
  phone: true,
  timezone: true,
  locale: true,
  address: true,
  tax_ids: true,
  currency: true,
  credit_balance: true,
  spend_cap: true,
});

export const portalSubscriptionSchema = subscriptionSchema.omit({
  ...internal,
  cancel_reason: true,
  provider_reference: true,
});
export const portalInvoiceSchema = buyersInvoiceSchema;
export const portalCreditNoteSchema = creditNoteSchema.omit(internal);
export const portalPaymentMethodSchema = paymentMethodSchema.omit({ metadata: true });
export const portalSeatSchema = entitySchema.omit({ metadata: true });

export const seatPoolSchema = z.object({
  feature: z.string(),
  name: z.string(),
  used: z.number(),
  limit: z.number().nullable().describe('Null where more can always be added.'),
  has_room: z.boolean(),
  assignable: z.boolean().describe('Whether the operator lets customers add and remove holders.'),
  price_of_one_more: z.int().describe('For the rest of the period, before discount and tax.'),
});

export type PortalSeat = z.output<typeof portalSeatSchema>;
export type SeatPool = z.output<typeof seatPoolSchema>;
export type PortalCustomer = z.output<typeof portalCustomerSchema>;
export type PortalSubscription = z.output<typeof portalSubscriptionSchema>;
export type PortalInvoice = z.output<typeof portalInvoiceSchema>;
export type PortalCreditNote = z.output<typeof portalCreditNoteSchema>;
export type PortalPaymentMethod = z.output<typeof portalPaymentMethodSchema>;
