// What a customer sees of their own records: the API's objects, less the operator's private labels.
import type { z } from 'zod';
import { customerSchema } from '@/lib/customers/schemas';
import { creditNoteSchema, invoiceSchema } from '@/lib/invoices/schemas';
import { paymentMethodSchema } from '@/lib/payments/schemas';
import { subscriptionSchema } from '@/lib/subscriptions/schemas';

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
export const portalInvoiceSchema = invoiceSchema.omit({
  ...internal,
  external_reference: true,
  authors: true,
  approval: true,
  needs_approval: true,
  quantity_requests: true,
});
export const portalCreditNoteSchema = creditNoteSchema.omit(internal);
export const portalPaymentMethodSchema = paymentMethodSchema.omit({ metadata: true });

export type PortalCustomer = z.output<typeof portalCustomerSchema>;
export type PortalSubscription = z.output<typeof portalSubscriptionSchema>;
export type PortalInvoice = z.output<typeof portalInvoiceSchema>;
export type PortalCreditNote = z.output<typeof portalCreditNoteSchema>;
export type PortalPaymentMethod = z.output<typeof portalPaymentMethodSchema>;
