import { z } from 'zod';
import { rate } from '@/lib/billing/rating';
import {
  currencyField,
  externalReferenceField,
  instantField,
  keyField,
  metadataField,
  nameField,
  noteField,
  quantityField,
  referenceField,
  signedUnitAmountField,
  taxesField,
  textField,
} from '@/lib/core/fields';
import { discountField } from '@/lib/core/lines';
import type { InvoiceTerms } from './issue';
import type { BillableLine } from './price';
import { collectionField } from './schemas';
import { paymentTermsField } from './settings';

const MAX_LINES = 1000;

export const lineInput = z.strictObject({
  description: nameField,
  quantity: quantityField,
  unit_amount: signedUnitAmountField,
  taxes: taxesField.nullish().describe('In place of the tax rules.'),
  tax_class: keyField.nullish(),
  period: z
    .strictObject({ start: instantField, end: instantField })
    .refine(({ start, end }) => start < end, 'must start before it ends')
    .nullish()
    .describe('The service period.'),
});

export const draftInput = z.strictObject({
  currency: currencyField,
  lines: z.array(lineInput).min(1).max(MAX_LINES),
  discount: discountField.nullish(),
  tax_rounding: z.enum(['invoice', 'line']).optional(),
  collection: collectionField.optional(),
  seller: referenceField.optional(),
  payment_terms_days: paymentTermsField.optional(),
  expires_at: instantField.nullish().describe('When it becomes void if it is still unpaid.'),
  purchase_order: textField(100).nullish(),
  notes: noteField.nullish(),
  external_reference: externalReferenceField.nullish(),
  metadata: metadataField.optional(),
});

export function priceUnits(
  unitAmount: string,
  quantity: string,
): Pick<BillableLine, 'quantity' | 'unitAmount' | 'amount' | 'steps'> {
  const { amount, steps } = rate({ model: 'per_unit', unit_amount: unitAmount }, quantity);
  return { quantity, unitAmount, amount, steps };
}

export function toOneOffLine(line: z.output<typeof lineInput>): BillableLine {
  return {
    type: 'one_off',
    description: line.description,
    ...priceUnits(line.unit_amount, line.quantity),
    taxOverride: line.taxes,
    taxClass: line.tax_class,
    period: line.period
      ? { start: line.period.start.toISOString(), end: line.period.end.toISOString() }
      : undefined,
  };
}

/** Fields that were left out stay `undefined`, which an update leaves alone. */
export function toInvoiceTerms(input: Partial<z.output<typeof draftInput>>): Partial<InvoiceTerms> {
  return {
    collection: input.collection,
    sellerId: input.seller,
    paymentTermsDays: input.payment_terms_days,
    expiresAt: input.expires_at,
    purchaseOrder: input.purchase_order,
    notes: input.notes,
    externalType: input.external_reference && input.external_reference.type,
    externalId: input.external_reference && input.external_reference.id,
    metadata: input.metadata,
  };
}
