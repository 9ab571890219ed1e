import { z } from 'zod';
import type { Feature } from '@/db/schema/catalog';
import {
  instantOutput,
  keyField,
  metadataField,
  metadataOutput,
  nameField,
  noteField,
  quantityField,
  textField,
} from '@/lib/core/fields';
import { AGGREGATIONS, FEATURE_TYPES } from '@/lib/core/pricing';
import { toIso } from '@/lib/core/time';

const defaultField = z.union(
  [z.boolean(), z.number(), textField(500)],
  'must be true, false, a number or text',
);

export const featureInput = z.strictObject({
  key: keyField.describe('What your code calls it. It never changes.'),
  name: nameField,
  description: noteField.nullish(),
  type: z.enum(FEATURE_TYPES),
  aggregation: z.enum(AGGREGATIONS).optional().describe('How a metered feature adds up. The default is sum.'),
  property: textField(100).min(1).optional().describe('The property whose values unique_count counts.'),
  default: defaultField.nullish().describe('What a customer has when no plan of theirs grants it.'),
  draws_from: z
    .strictObject({
      feature: keyField,
      rate: quantityField.refine((rate) => rate !== '0', 'must be above zero'),
    })
    .nullish()
    .describe('Using one unit of this feature spends `rate` units of that one, such as a pool of credits.'),
  metadata: metadataField.optional(),
});

export type FeatureInput = z.output<typeof featureInput>;

/** What recorded usage means depends on the rest, which is therefore fixed. */
export const featureChanges = featureInput
  .pick({ name: true, description: true, default: true, draws_from: true, metadata: true })
  .partial();

export type FeatureChanges = z.output<typeof featureChanges>;

export const featureSchema = z
  .object({
    id: z.string(),
    key: z.string(),
    name: z.string(),
    description: z.string().nullable(),
    type: z.enum(FEATURE_TYPES),
    aggregation: z.enum(AGGREGATIONS).nullable(),
    property: z.string().nullable(),
    default: z.union([z.boolean(), z.number(), z.string()]).nullable(),
    draws_from: z.object({ feature: z.string(), rate: z.string() }).nullable(),
    archived_at: instantOutput.nullable(),
    metadata: metadataOutput,
    created_at: instantOutput,
  })
  .meta({ id: 'Feature' });

export type FeatureView = z.output<typeof featureSchema>;

export function presentFeature(feature: Feature): FeatureView {
  return {
    id: feature.id,
    key: feature.key,
    name: feature.name,
    description: feature.description,
    type: feature.type,
    aggregation: feature.aggregation,
    property: feature.property,
    default: feature.fallback?.value ?? null,
    draws_from: feature.drawsFrom,
    archived_at: toIso(feature.archivedAt),
    metadata: feature.metadata,
    created_at: toIso(feature.createdAt),
  };
}
