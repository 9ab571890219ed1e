import { z } from 'zod';
import { features } from '@/db/schema/catalog';
import { referenceField } from '@/lib/core/fields';
import { FEATURE_TYPES } from '@/lib/core/pricing';
import { filterBy, listFields, listOutput, listRows, searchField, searchIn } from '@/lib/operation/list';
import { defineOperation } from '@/lib/operation/operation';
import { archivedField, filterArchived } from './archive';
import { featureChanges, featureInput, featureSchema, presentFeature } from './feature-schemas';
import { editFeature, insertFeature, requireFeature, setFeatureArchived } from './save-feature';

const oneFeature = z.strictObject({ feature: referenceField.describe("A feature's key.") });

export const createFeature = defineOperation({
  name: 'features.create',
  summary: 'Create a feature',
  kind: 'write',
  method: 'POST',
  path: '/features',
  permission: 'catalog:write',
  input: featureInput,
  output: featureSchema,
  run: async (ctx, input) => presentFeature(await insertFeature(ctx, input)),
});

export const listFeatures = defineOperation({
  name: 'features.list',
  summary: 'List features',
  kind: 'read',
  method: 'GET',
  path: '/features',
  permission: 'catalog:read',
  input: z.strictObject({
    ...listFields,
    search: searchField.describe('Part of a name or key.'),
    type: z.enum(FEATURE_TYPES).optional(),
    archived: archivedField,
  }),
  output: listOutput(featureSchema),
  async run(ctx, input) {
    const page = await listRows(ctx, features, input, {
      where: [
        filterArchived(features.archivedAt, input.archived),
        searchIn([features.name, features.key], input.search),
        filterBy(features.type, input.type),
      ],
    });
    return { ...page, data: page.data.map(presentFeature) };
  },
});

export const getFeature = defineOperation({
  name: 'features.get',
  summary: 'Get a feature',
  kind: 'read',
  method: 'GET',
  path: '/features/{feature}',
  permission: 'catalog:read',
  input: oneFeature,
  output: featureSchema,
  run: async (ctx, input) => presentFeature(await requireFeature(ctx, input.feature)),
});

export const updateFeature = defineOperation({
  name: 'features.update',
  summary: 'Change a feature',
  kind: 'write',
  method: 'PATCH',
  path: '/features/{feature}',
  permission: 'catalog:write',
  input: featureChanges.extend(oneFeature.shape),
  output: featureSchema,
  run: async (ctx, { feature, ...changes }) => presentFeature(await editFeature(ctx, feature, changes)),
});

export const archiveFeature = defineOperation({
  name: 'features.archive',
  summary: 'Archive a feature that no plan on sale uses',
  kind: 'write',
  method: 'POST',
  path: '/features/{feature}/archive',
  permission: 'catalog:write',
  input: oneFeature,
  output: featureSchema,
  run: async (ctx, input) => presentFeature(await setFeatureArchived(ctx, input.feature, true)),
});

export const restoreFeature = defineOperation({
  name: 'features.restore',
  summary: 'Restore an archived feature',
  kind: 'write',
  method: 'POST',
  path: '/features/{feature}/restore',
  permission: 'catalog:write',
  input: oneFeature,
  output: featureSchema,
  run: async (ctx, input) => presentFeature(await setFeatureArchived(ctx, input.feature, false)),
});
