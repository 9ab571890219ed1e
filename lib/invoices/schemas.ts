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

const approvalSchema = z
  .object({
    status: z.enum(['pending', 'approved', 'rejected']),
    submitted_by: z.string(),
    submitted_at: instantOutput,
    decided_by: z.string().nullable(),
    decided_at: instantOutput.nullable(),
    reason: z.string().nullable(),
  })
  .meta({ id: 'Approval' });

const instalmentSchema = z
  .object({
    number: z.int().describe('Counted from 1.'),
    status: z.enum(['scheduled', 'overdue', 'paid', 'waived', 'canceled']),
    amount: z.int(),
    amount_due: z.int(),
    due_date: z.iso.date(),
    due_at: instantOutput.describe("The end of that day in the customer's time zone."),
  })
  .meta({ id: 'Instalment' });

const quantityRequestSchema = z
  .object({
    key: z.string(),
    lines: z.array(z.int()).describe('The positions of the lines that take it.'),
    period_start: instantOutput,
    period_end: instantOutput,
    quantity: z.string().nullable().describe('Null until it is supplied.'),
    supplied_by: z.string().nullable(),
  })
  .meta({ id: 'QuantityRequest' });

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
    recurring_invoice: z.string().nullable(),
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
    amount_due_now: z
      .int()
      .describe('As amount_due; with instalments, those that are overdue, or else the next.'),
    instalments: z.array(instalmentSchema),
    needs_approval: z.boolean().describe('A draft above the approval threshold.'),
    authors: z.array(z.string()).describe('The ids of the members and keys that may not approve it.'),
    approval: approvalSchema.nullable(),
    awaiting_quantity: z.boolean(),
    quantity_requests: z.array(quantityRequestSchema),
    collection: collectionField,
    payment_terms_days: z.int(),
    next_collection_at: instantOutput.nullable().describe('The next charge or reminder.'),
    payment_url: z.string().nullable().describe('The hosted page, to view, pay and download it.'),
    transfer_reference: z.string().nullable().describe('What the payer quotes on a transfer.'),
    security_answer: z.string().nullable().describe('For an Interac e-Transfer, on an invoice in CAD.'),
    merchant_of_record: z
      .object({ name: z.string(), invoice_number: z.string().nullable() })
      .nullable()
      .describe("Who sold it in their own name. Theirs is the buyer's invoice, and this one only a record."),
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

/** Without what is the operator's own business, such as who approved it and why. */
export const buyersInvoiceSchema = invoiceSchema.omit({
  metadata: true,
  customer_external_id: true,
  external_reference: true,
  authors: true,
  approval: true,
  needs_approval: true,
  quantity_requests: true,
});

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
    amount_refunded: z.int().describe('The part that was paid back.'),
    metadata: metadataOutput,
    created_at: instantOutput,
  })
  .meta({ id: 'CreditNote' });

export type InstalmentView = z.output<typeof instalmentSchema>;
export type LineView = z.output<typeof lineSchema>;
export type TotalsView = z.output<z.ZodObject<typeof totalsFields>>;
export type InvoiceView = z.output<typeof invoiceSchema>;
export type CreditNoteView = z.output<typeof creditNoteSchema>;
