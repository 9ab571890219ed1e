import { eq } from 'drizzle-orm';
import type { z } from 'zod';
import { promotionCodes } from '@/db/schema/catalog';
import { invalidState } from '@/lib/core/errors';
import type { TransactionContext } from '@/lib/operation/context';
import { emit } from '@/lib/operation/events';
import { findRow, insertRow, newRow } from '@/lib/operation/rows';
import { keyTaken } from './archive';
import { presentPromotionCode, type promotionCodeInput, type PromotionCodeView } from './coupon-schemas';
import { promotionCodeCreated } from './events';
import { requireCoupon } from './save-coupon';

export async function insertPromotionCode(
  ctx: TransactionContext,
  input: z.output<typeof promotionCodeInput>,
): Promise<PromotionCodeView> {
  const coupon = await requireCoupon(ctx, input.coupon);
  if (coupon.archivedAt) throw invalidState(`${coupon.name} is archived.`, 'Restore the coupon first.');
  const holder = await findRow(ctx, promotionCodes, eq(promotionCodes.code, input.code));
  if (holder) throw keyTaken('promotion code', input.code, holder, 'code');
  const row = await insertRow(ctx, promotionCodes, {
    ...newRow(ctx, 'promo'),
    couponId: coupon.id,
    code: input.code,
    expiresAt: input.expires_at,
    maxRedemptions: input.max_redemptions,
    metadata: input.metadata,
  });
  const view = presentPromotionCode(row, coupon);
  await emit(ctx, promotionCodeCreated, view, null);
  return view;
}
