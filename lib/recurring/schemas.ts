import { z } from 'zod';
import type { Customer } from '@/db/schema/customers';
import { type InvoiceTemplate, RECURRING_STATUSES, type RecurringInvoice } from '@/db/schema/recurring';
import { instantOutput, metadataOutput, taxField } from '@/lib/core/fields';
import { discountField } from '@/lib/core/lines';
import { INTERVALS } from '@/lib/core/pricing';
import { toIso } from '@/lib/core/time';
import { ownerFields, presentOwner } from '@/lib/customers/schemas';
import { collectionField } from '@/lib/invoices/schemas';

export const timingField = z
  .enum(['advance', 'arrears'])
  .describe('Whether each period is invoiced when it starts or when it closes.');

const lineSchema = z
  .object({
    description: z.string(),
    quantity: z.string().nullable(),
    quantity_key: z.string().nullable().describe('Set when the quantity is asked for each period.'),
    unit_amount: z.string(),
    taxes: z.array(taxField).nullable(),
    tax_class: z.string().nullable(),
  })
  .meta({ id: 'RecurringLine' });

const contentFields = {
  id: z.string(),
  name: z.string(),
  currency: z.string(),
  lines: z.array(lineSchema),
  discount: discountField.nullable(),
  interval: z.enum(INTERVALS),
  interval_count: z.int(),
  collection: collectionField,
  payment_terms_days: z.int().nullable().describe('Null follows the settings.'),
  notes: z.string().nullable(),
  metadata: metadataOutput,
  created_at: instantOutput,
};

export const templateSchema = z.object(contentFields).meta({ id: 'InvoiceTemplate' });

export const recurringInvoiceSchema = z
  .object({
    ...contentFields,
    ...ownerFields,
    status: z.enum(RECURRING_STATUSES),
    seller: z.string().nullable(),
    timing: timingField,
    start_date: z.iso.date(),
    end_date: z.iso.date().nullable(),
    timezone: z.string(),
    next_invoice_at: instantOutput.nullable(),
    charging_paused_at: instantOutput
      .nullable()
      .describe('Since then its invoices are sent instead of charged.'),
    purchase_order: z.string().nullable(),
  })
  .meta({ id: 'RecurringInvoice' });

export type TemplateView = z.output<typeof templateSchema>;
export type RecurringInvoiceView = z.output<typeof recurringInvoiceSchema>;

export function presentTemplate(template: InvoiceTemplate): TemplateView {
  return {
    id: template.id,
    name: template.name,
    currency: template.currency,
    lines: template.lines,
    discount: template.discount,
    interval: template.interval,
    interval_count: template.intervalCount,
    collection: template.collection,
    payment_terms_days: template.paymentTermsDays,
    notes: template.notes,
    metadata: template.metadata,
    created_at: toIso(template.createdAt),
  };
}

export function presentRecurringInvoice(
  recurring: RecurringInvoice,
  customer: Customer,
): RecurringInvoiceView {
  return {
    ...presentTemplate(recurring),
    ...presentOwner(customer),
    status: recurring.status,
    seller: recurring.sellerId,
    timing: recurring.timing,
    start_date: recurring.startDate,
    end_date: recurring.endDate,
    timezone: recurring.timezone,
    next_invoice_at: toIso(recurring.nextInvoiceAt),
    charging_paused_at: toIso(recurring.chargingPausedAt),
    purchase_order: recurring.purchaseOrder,
  };
}
