import { z } from 'zod';
import { defineOperation } from '@/lib/operation/operation';
import { compare, differenceSchema, documentSchema, loadCatalog } from './document';
import { featureInput } from './feature-schemas';
import { planInput } from './plan-schemas';
import { pushDocument } from './push-document';

const pushInput = documentSchema.extend({
  archive_missing: z
    .boolean()
    .default(false)
    .describe('Archive the features and plans that the document leaves out.'),
});

export const pullCatalog = defineOperation({
  name: 'catalog.pull',
  summary: 'Get every feature and plan that is not archived, as one document',
  kind: 'read',
  method: 'GET',
  path: '/catalog',
  permission: 'catalog:read',
  input: z.strictObject({}),
  output: z.object({ features: z.array(featureInput), plans: z.array(planInput) }),
  async run(ctx) {
    const { features, plans } = await loadCatalog(ctx);
    return {
      features: features.filter(({ archived }) => !archived).map(({ entry }) => entry),
      plans: plans.filter(({ archived }) => !archived).map(({ entry }) => entry),
    };
  },
});

export const diffCatalog = defineOperation({
  name: 'catalog.diff',
  summary: 'List what pushing a document would change',
  kind: 'read',
  method: 'POST',
  path: '/catalog/diff',
  permission: 'catalog:read',
  input: pushInput,
  output: differenceSchema,
  run: async (ctx, { archive_missing, ...document }) =>
    compare(await loadCatalog(ctx), document, archive_missing),
});

export const pushCatalog = defineOperation({
  name: 'catalog.push',
  summary: 'Make the features and plans match a document, all or nothing',
  kind: 'write',
  method: 'POST',
  path: '/catalog/push',
  permission: 'catalog:write',
  input: pushInput,
  output: differenceSchema,
  run: (ctx, { archive_missing, ...document }) => pushDocument(ctx, document, archive_missing),
});
