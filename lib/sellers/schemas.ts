import { z } from 'zod';
import type { Seller } from '@/db/schema/sellers';
import {
  addressField,
  emailField,
  instantOutput,
  metadataField,
  metadataOutput,
  nameField,
  referenceField,
  taxesField,
  taxField,
  taxIdField,
  textField,
  urlField,
} from '@/lib/core/fields';
import { toIso } from '@/lib/core/time';
import { bankDetailsField } from './bank-details';
import { logoField } from './logo';

export const sellerReference = referenceField.describe('A seller\'s id, or "default".');

// A last digit would run into the number, and two series could then print the same one.
const prefixField = z
  .string()
  .regex(/^[\w./-]{1,20}$/, 'must be up to 20 letters, digits, dots, dashes or slashes')
  .regex(/\D$/, 'must not end in a digit');

export const sellerInput = z.strictObject({
  name: nameField.describe('The brand name that customers see.'),
  legal_name: nameField.nullish().describe('Printed on invoices, where it differs from the brand name.'),
  email: emailField.nullish(),
  website: urlField.nullish(),
  address: addressField.optional(),
  tax_ids: z.array(taxIdField).max(10).optional(),
  default_taxes: taxesField.optional().describe('Charged where no tax rule applies.'),
  bank_details: bankDetailsField.optional(),
  invoice_prefix: prefixField,
  credit_note_prefix: prefixField,
  invoice_footer: textField(1000).nullish(),
  brand_color: z
    .string()
    .toLowerCase()
    .regex(/^#[0-9a-f]{6}$/, 'must be a colour such as #4f46e5')
    .optional(),
  logo: logoField.nullish(),
  metadata: metadataField.optional(),
});

export type SellerInput = z.output<typeof sellerInput>;

export const sellerSchema = z
  .object({
    id: z.string(),
    default: z.boolean().describe('It invoices every customer who is not assigned to another.'),
    name: z.string(),
    legal_name: z.string().nullable(),
    email: z.string().nullable(),
    website: z.string().nullable(),
    address: addressField,
    tax_ids: z.array(taxIdField),
    default_taxes: z.array(taxField),
    bank_details: bankDetailsField,
    invoice_prefix: z.string(),
    credit_note_prefix: z.string(),
    invoice_footer: z.string().nullable(),
    brand_color: z.string(),
    has_logo: z.boolean(),
    archived_at: instantOutput.nullable(),
    metadata: metadataOutput,
    created_at: instantOutput,
  })
  .meta({ id: 'Seller' });

export type SellerView = z.output<typeof sellerSchema>;

export function presentSeller(seller: Seller): SellerView {
  return {
    id: seller.id,
    default: seller.isDefault,
    name: seller.name,
    legal_name: seller.legalName,
    email: seller.email,
    website: seller.website,
    address: seller.address,
    tax_ids: seller.taxIds,
    default_taxes: seller.defaultTaxes,
    bank_details: seller.bankDetails,
    invoice_prefix: seller.invoicePrefix,
    credit_note_prefix: seller.creditNotePrefix,
    invoice_footer: seller.invoiceFooter,
    brand_color: seller.brandColor,
    has_logo: seller.logo !== null,
    archived_at: toIso(seller.archivedAt),
    metadata: seller.metadata,
    created_at: toIso(seller.createdAt),
  };
}
