import { eq, sql } from 'drizzle-orm';
import type Stripe from 'stripe';
import { coupons, promotionCodes } from '@/db/schema/catalog';
import { promotionCodeInput } from '@/lib/catalog/coupon-schemas';
import { insertPromotionCode } from '@/lib/catalog/save-promotion-code';
import { toIso } from '@/lib/core/time';
import type { TransactionContext } from '@/lib/operation/context';
import { parseInput } from '@/lib/operation/parse-input';
import { findRow, updateRow } from '@/lib/operation/rows';
import { idOf } from '@/lib/providers/stripe/api';
import { cannotRepresent, copyObject, isCopied } from './outcomes';
import { fromEpoch } from './reader';

/** A code here is open to everyone, so copying one of these would give away more than Stripe does. */
function restrictionsOf({ customer, customer_account, restrictions }: Stripe.PromotionCode): string[] {
  const found = {
    'one customer': customer ?? customer_account,
    'a first purchase': restrictions.first_time_transaction,
    'purchases over a minimum': restrictions.minimum_amount,
  };
  return Object.entries(found).flatMap(([restriction, applies]) => (applies ? restriction : []));
}

export async function copyPromotionCode(
  outer: TransactionContext,
  theirs: Stripe.PromotionCode,
): Promise<void> {
  if (await isCopied(outer, theirs.id)) return;
  await copyObject(outer, 'promotion_code', theirs.id, async (ctx) => {
    const restrictions = restrictionsOf(theirs);
    if (restrictions.length > 0)
      throw cannotRepresent(`${theirs.code} is limited to ${restrictions.join(' and ')}.`);
    const couponId = idOf(theirs.promotion.coupon) ?? '';
    const coupon = await findRow(ctx, coupons, eq(sql`${coupons.metadata} ->> 'stripe_coupon'`, couponId));
    if (!coupon) throw cannotRepresent(`Its coupon, ${couponId}, was not copied.`);

    const input = parseInput(promotionCodeInput, {
      coupon: coupon.key,
      code: theirs.code,
      expires_at: theirs.expires_at ? toIso(fromEpoch(theirs.expires_at)) : null,
      max_redemptions: theirs.max_redemptions,
      metadata: { stripe_promotion_code: theirs.id },
    });
    const { id } = await insertPromotionCode(ctx, input);
    await updateRow(ctx, promotionCodes, id, { redemptions: theirs.times_redeemed });
  });
}
