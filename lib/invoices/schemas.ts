import { z } from 'zod';
import { CREDIT_REASONS, INVOICE_REASONS, INVOICE_STATUSES } from '@/db/schema/invoices';
import {
  addressField,
  externalReferenceField,
  instantOutput,
  metadataOutput,
  taxField,
  taxIdField,
} from '@/lib/core/fields';
import { discountField, LINE_TYPES, stepSchema, taxAmountSchema } from '@/lib/core/lines';
import { ownerFields } from '@/lib/customers/schemas';

export const collectionField = z
  .enum(['automatic', 'invoice'])
  .describe('Whether the saved payment method is charged, or the customer pays the invoice by its due date.');

export const lineSchema = z
  .object({
    position: z.int(),
    type: z.enum(LINE_TYPES),
    description: z.string(),
    quantity: z.string(),
    unit_amount: z.string().nullable(),
    amount: z.int().describe('Before discount and exclusive tax.'),
    discount: z.int(),
    taxes: z.array(taxAmountSchema),
    tax_class: z.string().nullable(),
    tax_override: z.array(taxField).nullable().describe('Rates given by hand, in place of the tax rules.'),
    period_start: instantOutput.nullable(),
    period_end: instantOutput.nullable(),
    plan: z.string().nullable(),
    feature: z.string().nullable(),
    steps: z.array(stepSchema).describe('The arithmetic behind the amount.'),
  })
  .meta({ id: 'InvoiceLine' });

export const totalsFields = {
  currency: z.string(),
  lines: z.array(lineSchema),
  subtotal: z.int(),
  discount_total: z.int(),
  taxes: z.array(taxAmountSchema).describe('Tax by rate.'),
  tax: z.int().describe('Inclusive and exclusive tax together.'),
  total: z.int().describe('The subtotal, less the discount, plus exclusive tax.'),
};

const partySchema = z
  .object({
    name: z.string(),
    email: z.string().nullable(),
    address: addressField,
    tax_ids: z.array(taxIdField),
  })
  .meta({ id: 'Party' });

export const invoiceSchema = z
  .object({
    id: z.string(),
    number: z.string().nullable().describe('Null on a draft.'),
    status: z.enum(INVOICE_STATUSES),
    overdue: z.boolean(),
    partly_paid: z.boolean(),
    reason: z.enum(INVOICE_REASONS),
    ...ownerFields,
    subscription: z.string().nullable(),
    seller: z.string(),
    seller_details: partySchema.nullable().describe('Frozen when the invoice is issued.'),
    buyer_details: partySchema.nullable().describe('Frozen when the invoice is issued.'),
    ...totalsFields,
    discount: discountField.nullable(),
    discount_name: z.string().nullable(),
    tax_rounding: z.enum(['invoice', 'line']),
    tax_note: z.enum(['exempt', 'reverse_charge']).nullable(),
    carried_in: z.int().describe('Taken over from earlier invoices that were too small to charge.'),
    carried_out: z.int().describe('Too small to charge, and passed to the next invoice.'),
    credit_applied: z.int(),
    amount_paid: z.int(),
    amount_credited: z.int().describe('The total of its credit notes, refunds included.'),
    amount_refunded: z.int(),
    amount_due: z.int(),
    collection: collectionField,
    payment_terms_days: z.int(),
    next_collection_at: instantOutput.nullable().describe('The next charge or reminder.'),
    payment_url: z.string().nullable().describe('The hosted page, to view, pay and download it.'),
    purchase_order: z.string().nullable(),
    notes: z.string().nullable(),
    external_reference: externalReferenceField.nullable(),
    metadata: metadataOutput,
    created_at: instantOutput,
    issued_at: instantOutput.nullable(),
    due_at: instantOutput.nullable(),
    expires_at: instantOutput.nullable().describe('When it becomes void if it is still unpaid.'),
    paid_at: instantOutput.nullable(),
    voided_at: instantOutput.nullable(),
  })
  .meta({ id: 'Invoice' });

export const creditNoteSchema = z
  .object({
    id: z.string(),
    number: z.string(),
    ...ownerFields,
    invoice: z.string(),
    invoice_number: z.string().nullable(),
    reason: z.enum(CREDIT_REASONS),
    memo: z.string().nullable(),
    currency: z.string(),
    lines: z.array(z.object({ line: z.int(), description: z.string(), amount: z.int() })),
    subtotal: z.int(),
    taxes: z.array(taxAmountSchema),
    tax: z.int(),
    total: z.int(),
    against_due: z.int().describe('The part that lowered what is due on its invoice.'),
    to_balance: z.int().describe("The part that went to the customer's credit balance."),
    refunded: z.int().describe('The part that was paid back.'),
    metadata: metadataOutput,
    created_at: instantOutput,
  })
  .meta({ id: 'CreditNote' });

export type LineView = z.output<typeof lineSchema>;
export type TotalsView = z.output<z.ZodObject<typeof totalsFields>>;
export type InvoiceView = z.output<typeof invoiceSchema>;
export type CreditNoteView = z.output<typeof creditNoteSchema>;
