import { eq, isNotNull, isNull } from 'drizzle-orm';
import { z } from 'zod';
import { creditPacks } from '@/db/schema/credits';
import { AppError } from '@/lib/core/errors';
import {
  currencyField,
  flagField,
  keyField,
  metadataField,
  nameField,
  positiveAmountField,
} from '@/lib/core/fields';
import { filterBy, listFields, listOutput, listRows } from '@/lib/operation/list';
import { defineOperation } from '@/lib/operation/operation';
import { findRow, insertRow, newRow, updateRow } from '@/lib/operation/rows';
import { requireGrantable } from './grants';
import { packSchema, presentPack, requirePack } from './packs';
import { positiveQuantityField } from './schemas';

const editableFields = {
  name: nameField,
  value: positiveQuantityField.describe('The units that it grants.'),
  amount: positiveAmountField,
  expires_in_days: z.int().min(1).max(3650).nullish().describe('Without it, the units never expire.'),
  tax_class: keyField.nullish(),
  metadata: metadataField.optional(),
};

export const createPack = defineOperation({
  name: 'credit_packs.create',
  summary: 'Offer a number of units for a price',
  kind: 'write',
  method: 'POST',
  path: '/credit_packs',
  permission: 'catalog:write',
  input: z.strictObject({ key: keyField, feature: keyField, currency: currencyField, ...editableFields }),
  output: packSchema,
  async run(ctx, { expires_in_days: expiresInDays, tax_class: taxClass, ...sameNames }) {
    await requireGrantable(ctx, sameNames.feature);
    if (await findRow(ctx, creditPacks, eq(creditPacks.key, sameNames.key))) {
      throw new AppError('already_exists', `A credit pack already has the key "${sameNames.key}".`, {
        param: 'key',
      });
    }
    return presentPack(
      await insertRow(ctx, creditPacks, { ...newRow(ctx, 'pack'), ...sameNames, expiresInDays, taxClass }),
    );
  },
});

export const listPacks = defineOperation({
  name: 'credit_packs.list',
  summary: 'List credit packs',
  kind: 'read',
  method: 'GET',
  path: '/credit_packs',
  permission: 'catalog:read',
  input: z.strictObject({
    ...listFields,
    feature: keyField.optional(),
    currency: currencyField.optional(),
    archived: flagField.default(false),
  }),
  output: listOutput(packSchema),
  async run(ctx, input) {
    const page = await listRows(ctx, creditPacks, input, {
      where: [
        filterBy(creditPacks.feature, input.feature),
        filterBy(creditPacks.currency, input.currency),
        input.archived ? isNotNull(creditPacks.archivedAt) : isNull(creditPacks.archivedAt),
      ],
    });
    return { ...page, data: page.data.map(presentPack) };
  },
});

export const updatePack = defineOperation({
  name: 'credit_packs.update',
  summary: 'Change, archive or restore a credit pack. What has been bought stays as it was',
  kind: 'write',
  method: 'PATCH',
  path: '/credit_packs/{pack}',
  permission: 'catalog:write',
  input: z
    .strictObject({ ...editableFields, archived: z.boolean() })
    .partial()
    .extend({ pack: keyField }),
  output: packSchema,
  async run(ctx, { pack: key, archived, expires_in_days: expiresInDays, tax_class: taxClass, ...sameNames }) {
    const pack = await requirePack(ctx, key);
    const archivedAt = (archived ?? pack.archivedAt) ? (pack.archivedAt ?? ctx.now) : null;
    return presentPack(
      await updateRow(ctx, creditPacks, pack.id, { ...sameNames, expiresInDays, taxClass, archivedAt }),
    );
  },
});
