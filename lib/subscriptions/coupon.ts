import { type Coupon, coupons } from '@/db/schema/catalog';
import type { Subscription } from '@/db/schema/subscriptions';
import type { Redemption } from '@/lib/catalog/redeem';
import type { Discount } from '@/lib/core/lines';
import type { Context } from '@/lib/operation/context';
import { requireRow } from '@/lib/operation/rows';

type CouponState = Pick<
  Subscription,
  'couponId' | 'promotionCodeId' | 'couponCyclesLeft' | 'couponUsedThisCycle'
>;

export function couponState(redemption: Redemption | null): CouponState {
  const coupon = redemption?.coupon;
  return {
    couponId: coupon?.id ?? null,
    promotionCodeId: redemption?.promotionCode?.id ?? null,
    couponCyclesLeft: coupon
      ? { once: 1, repeating: coupon.cycles ?? coupon.months, forever: null }[coupon.duration]
      : null,
    couponUsedThisCycle: false,
  };
}

/**
 * The coupon for an invoice. One that opens a billing cycle takes any coupon with cycles left. Any other
 * takes only a percentage, which the cycle's own invoice has not used up.
 */
export async function couponFor(
  ctx: Context,
  state: CouponState,
  opensCycle: boolean,
): Promise<Coupon | null> {
  const hasCycles = state.couponCyclesLeft !== 0;
  if (!state.couponId || !(hasCycles || (!opensCycle && state.couponUsedThisCycle))) return null;
  const coupon = await requireRow(ctx, coupons, state.couponId, 'coupon');
  return opensCycle || coupon.percent !== null ? coupon : null;
}

export function toDiscount(coupon: Coupon | null): Discount | null {
  if (!coupon) return null;
  return coupon.percent === null ? { amount: coupon.amount ?? 0 } : { percent: coupon.percent };
}

export function coversPlan(coupon: Coupon | null, planKey: string): boolean {
  return coupon?.plans?.includes(planKey) ?? true;
}

export function spendCycle(state: CouponState, used: boolean): Partial<CouponState> {
  const left = state.couponCyclesLeft;
  return { couponUsedThisCycle: used, couponCyclesLeft: used && left ? left - 1 : left };
}

export function couponsHad({ earlierCouponIds, couponId }: Subscription): string[] {
  return [...new Set(couponId ? [...earlierCouponIds, couponId] : earlierCouponIds)];
}
