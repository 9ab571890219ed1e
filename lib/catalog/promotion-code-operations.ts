import { eq } from 'drizzle-orm';
import { z } from 'zod';
import { coupons, promotionCodes } from '@/db/schema/catalog';
import { notFound } from '@/lib/core/errors';
import { referenceField } from '@/lib/core/fields';
import type { TransactionContext } from '@/lib/operation/context';
import { emit } from '@/lib/operation/events';
import { filterBy, listFields, listOutput, listRows, searchField, searchIn } from '@/lib/operation/list';
import { defineOperation } from '@/lib/operation/operation';
import { findRow, requireRow, rowsById, updateRow } from '@/lib/operation/rows';
import { archivedField, filterArchived } from './archive';
import {
  presentPromotionCode,
  promotionCodeInput,
  promotionCodeSchema,
  type PromotionCodeView,
} from './coupon-schemas';
import { promotionCodeArchived, promotionCodeUpdated } from './events';
import { requireCoupon } from './save-coupon';
import { insertPromotionCode } from './save-promotion-code';

const oneCode = z.strictObject({ code: referenceField.describe('The code, in any case.') });

async function setArchived(
  ctx: TransactionContext,
  code: string,
  archived: boolean,
): Promise<PromotionCodeView> {
  const existing = await findRow(ctx, promotionCodes, eq(promotionCodes.code, code.toUpperCase()));
  if (!existing) throw notFound('promotion code', code, 'code');
  const coupon = await requireRow(ctx, coupons, existing.couponId, 'coupon');
  if (archived === (existing.archivedAt !== null)) return presentPromotionCode(existing, coupon);
  const row = await updateRow(ctx, promotionCodes, existing.id, { archivedAt: archived ? ctx.now : null });
  const view = presentPromotionCode(row, coupon);
  await emit(ctx, archived ? promotionCodeArchived : promotionCodeUpdated, view, null);
  return view;
}

export const createPromotionCode = defineOperation({
  name: 'promotion_codes.create',
  summary: 'Create a code that customers can type to get a coupon',
  kind: 'write',
  method: 'POST',
  path: '/promotion_codes',
  permission: 'catalog:write',
  input: promotionCodeInput,
  output: promotionCodeSchema,
  run: insertPromotionCode,
});

export const listPromotionCodes = defineOperation({
  name: 'promotion_codes.list',
  summary: 'List promotion codes',
  kind: 'read',
  method: 'GET',
  path: '/promotion_codes',
  permission: 'catalog:read',
  input: z.strictObject({
    ...listFields,
    coupon: referenceField.optional(),
    search: searchField.describe('Part of a code.'),
    archived: archivedField,
  }),
  output: listOutput(promotionCodeSchema),
  async run(ctx, input) {
    const only = input.coupon ? await requireCoupon(ctx, input.coupon) : undefined;
    const page = await listRows(ctx, promotionCodes, input, {
      where: [
        filterArchived(promotionCodes.archivedAt, input.archived),
        filterBy(promotionCodes.couponId, only?.id),
        searchIn([promotionCodes.code], input.search),
      ],
    });
    const couponIds = page.data.map((code) => code.couponId);
    const couponsById = await rowsById(ctx, coupons, couponIds);
    const data = page.data.map((code) => {
      const coupon = couponsById.get(code.couponId);
      if (!coupon) throw notFound('coupon', code.couponId);
      return presentPromotionCode(code, coupon);
    });
    return { ...page, data };
  },
});

export const archivePromotionCode = defineOperation({
  name: 'promotion_codes.archive',
  summary: 'Withdraw a promotion code',
  kind: 'write',
  method: 'POST',
  path: '/promotion_codes/{code}/archive',
  permission: 'catalog:write',
  input: oneCode,
  output: promotionCodeSchema,
  run: (ctx, input) => setArchived(ctx, input.code, true),
});

export const restorePromotionCode = defineOperation({
  name: 'promotion_codes.restore',
  summary: 'Restore an archived promotion code',
  kind: 'write',
  method: 'POST',
  path: '/promotion_codes/{code}/restore',
  permission: 'catalog:write',
  input: oneCode,
  output: promotionCodeSchema,
  run: (ctx, input) => setArchived(ctx, input.code, false),
});
