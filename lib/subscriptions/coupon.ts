import { type Coupon, coupons } from '@/db/schema/catalog';
import type { Customer } from '@/db/schema/customers';
import { type Subscription, subscriptions } from '@/db/schema/subscriptions';
import { type CouponBalance, isSpent } from '@/lib/billing/coupon-cover';
import { type Cadence, cadenceOf, MONTHLY } from '@/lib/billing/periods';
import { nextPosition } from '@/lib/billing/position';
import { plansOf, type Terms } from '@/lib/billing/terms';
import { type HeldCoupon, startCouponNow } from '@/lib/billing/transition';
import { checkCoupon, type Redemption } from '@/lib/catalog/redeem';
import { AppError, invalidRequest } from '@/lib/core/errors';
import type { Discount } from '@/lib/core/lines';
import type { Context, TransactionContext } from '@/lib/operation/context';
import { requireRow, rowsWith } from '@/lib/operation/rows';
import { editOpenPeriod } from './periods';

type CouponState = Pick<Subscription, 'couponId' | 'promotionCodeId' | 'couponBalance'>;

export function balanceOfCycles(cycles: number | null, cadence: Cadence): CouponBalance {
  return { cycles, cadence: cadenceOf(cadence), spareMs: 0, spareAmount: 0, coversPeriod: false };
}

/** For a coupon that is redeemed on a plan of this cadence. */
export function couponState(redemption: Redemption | null, cadence: Cadence): CouponState {
  if (!redemption) return { couponId: null, promotionCodeId: null, couponBalance: null };
  const { id, duration, cycles, months } = redemption.coupon;
  const count = { once: 1, repeating: cycles ?? months, forever: null }[duration];
  const couponBalance = balanceOfCycles(count, months === null ? cadence : MONTHLY);
  return { couponId: id, promotionCodeId: redemption.promotionCode?.id ?? null, couponBalance };
}

/** Whether it covers the current period, or has any left for later ones. */
export function hasCoupon({ couponBalance }: CouponState): boolean {
  return couponBalance !== null && (couponBalance.coversPeriod || !isSpent(couponBalance));
}

export async function loadCoupon(ctx: Context, state: CouponState): Promise<Coupon | null> {
  return state.couponId && hasCoupon(state) ? requireRow(ctx, coupons, state.couponId, 'coupon') : null;
}

export function heldCoupon({ couponBalance }: CouponState, coupon: Coupon | null): HeldCoupon | null {
  return coupon && couponBalance && { terms: coupon, balance: couponBalance };
}

export function toDiscount({ percent, amount }: Pick<Coupon, 'percent' | 'amount'>): Discount {
  return percent === null ? { amount: amount ?? 0 } : { percent };
}

function couponsHad({ earlierCouponIds, couponId }: Subscription): string[] {
  return [...new Set(couponId ? [...earlierCouponIds, couponId] : earlierCouponIds)];
}

/** Otherwise a customer could enter a discount for one month again every month, or cancel and come back for it. */
async function assertNotHadBefore(ctx: Context, customer: Customer, { coupon }: Redemption): Promise<void> {
  const theirs = await rowsWith(ctx, subscriptions, 'customerId', customer.id);
  if (!theirs.some((earlier) => earlier.periodNumber > 0 && couponsHad(earlier).includes(coupon.id))) return;
  throw new AppError('coupon_not_applicable', 'You have already had this discount.', {
    param: 'promotion_code',
  });
}

export async function checkRequestedCoupon(
  ctx: Context,
  customer: Customer,
  terms: Terms,
  { coupon, promotion_code }: { coupon?: string | null; promotion_code?: string },
): Promise<Redemption | null> {
  if (coupon && promotion_code)
    throw invalidRequest('promotion_code', 'Give a coupon or a promotion code, not both.');
  const reference = coupon ? { coupon } : promotion_code && { promotionCode: promotion_code };
  if (!reference) return null;

  const planKeys = plansOf(terms).map(({ key }) => key);
  const redemption = await checkCoupon(ctx, reference, { customer, planKeys, currency: terms.plan.currency });
  const isTypedByCustomer = promotion_code && (ctx.actor.type === 'contact' || ctx.actor.type === 'visitor');
  if (isTypedByCustomer) await assertNotHadBefore(ctx, customer, redemption);
  return redemption;
}

/** Answers with the subscription's new fields. The open period keeps whatever coupon it has. */
export async function replaceCoupon(
  ctx: TransactionContext,
  locked: Subscription,
  { customer, terms }: { customer: Customer; terms: Terms },
  redemption: Redemption | null,
): Promise<Partial<Subscription>> {
  const state = couponState(redemption, terms.plan);
  const held = heldCoupon(state, redemption?.coupon ?? null);
  if (held) {
    const from = nextPosition(ctx.now, customer);
    await editOpenPeriod(ctx, locked, ({ facts }) => ({ facts: startCouponNow(facts, held, from) ?? facts }));
  }
  return { ...state, earlierCouponIds: couponsHad(locked) };
}
