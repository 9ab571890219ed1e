import { eq, isNotNull, isNull } from 'drizzle-orm';
import { z } from 'zod';
import { type CreditPack, creditPacks } from '@/db/schema/credits';
import { AppError } from '@/lib/core/errors';
import {
  currencyField,
  flagField,
  keyField,
  metadataField,
  nameField,
  positiveAmountField,
} from '@/lib/core/fields';
import type { TransactionContext } from '@/lib/operation/context';
import { emit, type EventType } from '@/lib/operation/events';
import { filterBy, listFields, listOutput, listRows } from '@/lib/operation/list';
import { defineOperation } from '@/lib/operation/operation';
import { findRow, insertRow, newRow, updateRow } from '@/lib/operation/rows';
import { packArchived, packCreated, packUpdated } from '../events';
import { requireGrantable } from './grants';
import { presentPack, requirePack } from './packs';
import { packSchema, type PackView, positiveQuantityField } from '../schemas';

const onePack = z.strictObject({ pack: keyField });

const editableFields = {
  name: nameField,
  value: positiveQuantityField.describe('The units that it grants.'),
  amount: positiveAmountField,
  expires_in_days: z.int().min(1).max(3650).nullish().describe('Without it, the units never expire.'),
  tax_class: keyField.nullish(),
  metadata: metadataField.optional(),
};

async function announce(
  ctx: TransactionContext,
  event: EventType<typeof packSchema>,
  pack: CreditPack,
): Promise<PackView> {
  const view = presentPack(pack);
  await emit(ctx, event, view, null);
  return view;
}

export const createPack = defineOperation({
  name: 'credit_packs.create',
  summary: 'ListedPlan a number of units for a price',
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
    const values = { ...newRow(ctx, 'pack'), ...sameNames, expiresInDays, taxClass };
    return announce(ctx, packCreated, await insertRow(ctx, creditPacks, values));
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
  summary: 'Change a credit pack. What has been bought stays as it was',
  kind: 'write',
  method: 'PATCH',
  path: '/credit_packs/{pack}',
  permission: 'catalog:write',
  input: z.strictObject(editableFields).partial().extend(onePack.shape),
  output: packSchema,
  async run(ctx, { pack: key, expires_in_days: expiresInDays, tax_class: taxClass, ...sameNames }) {
    const pack = await requirePack(ctx, key);
    const changes = { ...sameNames, expiresInDays, taxClass };
    return announce(ctx, packUpdated, await updateRow(ctx, creditPacks, pack.id, changes));
  },
});

export const archivePack = defineOperation({
  name: 'credit_packs.archive',
  summary: 'Stop selling a credit pack',
  kind: 'write',
  method: 'POST',
  path: '/credit_packs/{pack}/archive',
  permission: 'catalog:write',
  input: onePack,
  output: packSchema,
  async run(ctx, input) {
    const pack = await requirePack(ctx, input.pack);
    if (pack.archivedAt) return presentPack(pack);
    return announce(ctx, packArchived, await updateRow(ctx, creditPacks, pack.id, { archivedAt: ctx.now }));
  },
});

export const restorePack = defineOperation({
  name: 'credit_packs.restore',
  summary: 'Put an archived credit pack back on sale',
  kind: 'write',
  method: 'POST',
  path: '/credit_packs/{pack}/restore',
  permission: 'catalog:write',
  input: onePack,
  output: packSchema,
  async run(ctx, input) {
    const pack = await requirePack(ctx, input.pack);
    if (!pack.archivedAt) return presentPack(pack);
    return announce(ctx, packUpdated, await updateRow(ctx, creditPacks, pack.id, { archivedAt: null }));
  },
});
