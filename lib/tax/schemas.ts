import { z } from 'zod';
import type { TaxRate } from '@/db/schema/tax';
import {
  countryField,
  dateField,
  instantOutput,
  keyField,
  metadataField,
  metadataOutput,
  nameField,
  percentField,
  referenceField,
  textField,
} from '@/lib/core/fields';
import { toIso } from '@/lib/core/time';

export const taxRateInput = z.strictObject({
  name: nameField.describe('What the invoice calls it, such as VAT.'),
  percent: percentField,
  inclusive: z.boolean().optional().describe('Whether prices already contain it.'),
  country: countryField.describe("Of the customer's address."),
  region: textField(200)
    .regex(/[\p{L}\p{N}]/u, 'must be the name or code of a region')
    .trim()
    .nullish()
    .describe("A region's rates replace its country's."),
  tax_class: keyField.nullish().describe('Applies only to plans and lines of this class.'),
  seller: referenceField.nullish().describe('Applies only to sales by this seller.'),
  start_date: dateField
    .nullish()
    .describe("The first day of issue that it applies to, in the customer's time zone."),
  end_date: dateField.nullish().describe('The last such day.'),
  metadata: metadataField.optional(),
});

export type TaxRateInput = z.output<typeof taxRateInput>;

export const taxRateSchema = z
  .object({
    id: z.string(),
    name: z.string(),
    percent: z.string(),
    inclusive: z.boolean(),
    country: z.string(),
    region: z.string().nullable(),
    tax_class: z.string().nullable(),
    seller: z.string().nullable(),
    start_date: z.iso.date().nullable(),
    end_date: z.iso.date().nullable(),
    metadata: metadataOutput,
    created_at: instantOutput,
  })
  .meta({ id: 'TaxRate' });

export type TaxRateView = z.output<typeof taxRateSchema>;

export function presentTaxRate(rate: TaxRate): TaxRateView {
  return {
    id: rate.id,
    name: rate.name,
    percent: rate.percent,
    inclusive: rate.inclusive,
    country: rate.country,
    region: rate.region,
    tax_class: rate.taxClass,
    seller: rate.sellerId,
    start_date: rate.startDate,
    end_date: rate.endDate,
    metadata: rate.metadata,
    created_at: toIso(rate.createdAt),
  };
}
