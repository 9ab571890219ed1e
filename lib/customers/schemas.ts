import { z } from 'zod';
import type { Contact, Customer } from '@/db/schema/customers';
import {
  addressField,
  amountField,
  emailField,
  instantOutput,
  keyField,
  localeField,
  metadataField,
  metadataOutput,
  nameField,
  referenceField,
  taxesField,
  taxField,
  taxIdField,
  textField,
  timeZoneField,
} from '@/lib/core/fields';
import { toIso } from '@/lib/core/time';

export const customerReference = referenceField.describe("A customer's id or external_id.");

export const externalIdField = referenceField
  .refine((id) => !/^cus_[0-9a-z]{26}$/.test(id), 'must not have the form of a Billwright customer id')
  .describe('Your own id for this customer.');

/** What a customer may also edit themselves. */
export const billingDetailsFields = {
  name: nameField,
  email: emailField,
  phone: textField(40).nullish(),
  locale: localeField.optional(),
  address: addressField.optional(),
  tax_ids: z.array(taxIdField).max(10).optional(),
};

export const customerInput = z.strictObject({
  ...billingDetailsFields,
  external_id: externalIdField.nullish(),
  timezone: timeZoneField.optional(),
  taxes: taxesField.nullish().describe('Overrides the tax rules.'),
  tax_exempt: z.boolean().optional(),
  spend_cap: amountField.nullish().describe("Bounds a period's overage charges."),
  seller: referenceField.nullish().describe('The seller that invoices them, if not the default.'),
  provider: keyField.nullish().describe('The payment provider for their checkouts, if not the usual one.'),
  metadata: metadataField.optional(),
});

export type CustomerInput = z.output<typeof customerInput>;

export const customerSchema = z
  .object({
    id: z.string(),
    external_id: z.string().nullable(),
    name: z.string(),
    email: z.string(),
    phone: z.string().nullable(),
    timezone: z.string(),
    locale: z.string(),
    address: addressField,
    tax_ids: z.array(taxIdField),
    taxes: z.array(taxField).nullable(),
    tax_exempt: z.boolean(),
    currency: z.string().nullable().describe('Fixed by the first subscription or invoice.'),
    credit_balance: z.int().describe('Spent on their next invoices.'),
    carried_balance: z.int().describe('Owed, but too small to charge. Added to their next invoice.'),
    spend_cap: z.int().nullable(),
    seller: z.string().nullable(),
    provider: z.string().nullable(),
    parked_reason: z.string().nullable().describe('Why their billing work is failing, if it is.'),
    metadata: metadataOutput,
    created_at: instantOutput,
  })
  .meta({ id: 'Customer' });

export type CustomerView = z.output<typeof customerSchema>;

export function presentCustomer(customer: Customer): CustomerView {
  return {
    id: customer.id,
    external_id: customer.externalId,
    name: customer.name,
    email: customer.email,
    phone: customer.phone,
    timezone: customer.timezone,
    locale: customer.locale,
    address: customer.address,
    tax_ids: customer.taxIds,
    taxes: customer.taxes,
    tax_exempt: customer.taxExempt,
    currency: customer.currency,
    credit_balance: customer.creditBalance,
    carried_balance: customer.carriedBalance,
    spend_cap: customer.spendCap,
    seller: customer.sellerId,
    provider: customer.provider,
    parked_reason: customer.parkedReason,
    metadata: customer.metadata,
    created_at: toIso(customer.createdAt),
  };
}

/** On every object that belongs to a customer, so that neither a list nor a webhook needs a second look-up. */
export const ownerFields = {
  customer: z.string(),
  customer_external_id: z.string().nullable(),
  customer_name: z.string(),
};

export function presentOwner(customer: Customer): z.output<z.ZodObject<typeof ownerFields>> {
  return { customer: customer.id, customer_external_id: customer.externalId, customer_name: customer.name };
}

export const contactSchema = z
  .object({
    id: z.string(),
    customer: z.string(),
    name: z.string().nullable(),
    email: z.string(),
    role: z.enum(['owner', 'viewer']),
    receives_email: z.boolean(),
    metadata: metadataOutput,
    created_at: instantOutput,
  })
  .meta({ id: 'Contact' });

export type ContactView = z.output<typeof contactSchema>;

export function presentContact(contact: Contact): ContactView {
  return {
    id: contact.id,
    customer: contact.customerId,
    name: contact.name,
    email: contact.email,
    role: contact.role,
    receives_email: contact.receivesEmail,
    metadata: contact.metadata,
    created_at: toIso(contact.createdAt),
  };
}
