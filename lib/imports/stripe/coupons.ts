import { eq, inArray, sql } from 'drizzle-orm';
import type Stripe from 'stripe';
import { type Coupon, coupons, plans } from '@/db/schema/catalog';
import { couponInput } from '@/lib/catalog/coupon-schemas';
import { insertCoupon } from '@/lib/catalog/save-coupon';
import { sha256 } from '@/lib/core/crypto';
import { keyField } from '@/lib/core/fields';
import { toIso } from '@/lib/core/time';
import type { TransactionContext } from '@/lib/operation/context';
import { parseInput } from '@/lib/operation/parse-input';
import { findRow, findRows, updateRow } from '@/lib/operation/rows';
import { fromStripeAmount } from '@/lib/providers/amounts';
import { cannotRepresent, copyObject } from './outcomes';
import { fromEpoch } from './reader';

/** The plans made so far from the products that a coupon is limited to. */
async function plansCovered(
  ctx: TransactionContext,
  { applies_to: limit }: Stripe.Coupon,
): Promise<string[] | null> {
  if (!limit) return null;
  const covered = await findRows(
    ctx,
    plans,
    inArray(sql`${plans.metadata} ->> 'stripe_product'`, limit.products),
  );
  if (covered.length === 0)
    throw cannotRepresent('Its discount is limited to products that have no plan here.');
  return covered.map(({ key }) => key);
}

export async function ensureCoupon(ctx: TransactionContext, theirs: Stripe.Coupon): Promise<Coupon> {
  const key = keyField.safeParse(theirs.id).data ?? `stripe-${sha256(theirs.id).slice(0, 12)}`;
  const covered = await plansCovered(ctx, theirs);
  const existing = await findRow(ctx, coupons, eq(coupons.key, key));
  if (existing) {
    if (existing.metadata.stripe_coupon !== theirs.id)
      throw cannotRepresent(`Another coupon here has the key ${key}.`);
    return covered ? updateRow(ctx, coupons, existing.id, { plans: covered }) : existing;
  }

  const { amount_off: amount, currency, max_redemptions: limit } = theirs;
  const discount =
    amount && currency
      ? { amount: fromStripeAmount(amount, currency), currency: currency.toUpperCase() }
      : { percent: String(theirs.percent_off) };
  const input = parseInput(couponInput, {
    ...discount,
    key,
    name: theirs.name ?? theirs.id,
    duration: theirs.duration,
    months: theirs.duration_in_months ?? undefined,
    plans: covered,
    expires_at: theirs.redeem_by ? toIso(fromEpoch(theirs.redeem_by)) : null,
    max_redemptions: limit,
    metadata: { stripe_coupon: theirs.id },
  });
  const { id } = await insertCoupon(ctx, input);
  return updateRow(ctx, coupons, id, { redemptions: theirs.times_redeemed });
}

export function copyCoupon(outer: TransactionContext, coupon: Stripe.Coupon): Promise<void> {
  return copyObject(outer, 'coupon', coupon.id, async (ctx) => {
    await ensureCoupon(ctx, coupon);
  });
}
