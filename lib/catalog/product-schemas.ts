import { z } from 'zod';
import type { Product } from '@/db/schema/catalog';
import {
  currencyField,
  instantOutput,
  keyField,
  metadataField,
  metadataOutput,
  nameField,
  noteField,
  unitAmountField,
} from '@/lib/core/fields';
import { toIso } from '@/lib/core/time';

export const productInput = z.strictObject({
  name: nameField,
  description: noteField.nullish(),
  currency: currencyField,
  unit_amount: unitAmountField,
  tax_class: keyField.nullish(),
  metadata: metadataField.optional(),
});

export const productSchema = z
  .object({
    id: z.string(),
    name: z.string(),
    description: z.string().nullable(),
    currency: z.string(),
    unit_amount: z.string(),
    tax_class: z.string().nullable(),
    metadata: metadataOutput,
    created_at: instantOutput,
  })
  .meta({ id: 'Product' });

export type ProductView = z.output<typeof productSchema>;

export function presentProduct(product: Product): ProductView {
  return {
    id: product.id,
    name: product.name,
    description: product.description,
    currency: product.currency,
    unit_amount: product.unitAmount,
    tax_class: product.taxClass,
    metadata: product.metadata,
    created_at: toIso(product.createdAt),
  };
}
