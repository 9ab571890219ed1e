import { eq, gt, isNull, lt, or, sql } from 'drizzle-orm';
import { type Coupon, coupons, type PromotionCode, promotionCodes } from '@/db/schema/catalog';
import type { Customer } from '@/db/schema/customers';
import { invoices } from '@/db/schema/invoices';
import { AppError, notFound } from '@/lib/core/errors';
import type { Context, TransactionContext } from '@/lib/operation/context';
import { findRow, requireRow, visible } from '@/lib/operation/rows';

export interface Redemption {
  coupon: Coupon;
  promotionCode: PromotionCode | null;
}

type CouponReference = { coupon: string } | { promotionCode: string };

interface Purchase {
  customer: Customer;
  planKeys: string[];
  currency: string;
}

const USED_UP = 'has been used as often as it allows';

function notApplicable({ coupon, promotionCode }: Redemption, reason: string): AppError {
  const subject = promotionCode ? `The code ${promotionCode.code}` : `The coupon ${coupon.name}`;
  return new AppError('coupon_not_applicable', `${subject} ${reason}.`, {
    param: promotionCode ? 'promotion_code' : 'coupon',
  });
}

async function findRedemption(ctx: Context, reference: CouponReference): Promise<Redemption> {
  if ('coupon' in reference) {
    const coupon = await findRow(ctx, coupons, eq(coupons.key, reference.coupon));
    if (!coupon) throw notFound('coupon', reference.coupon, 'coupon');
    return { coupon, promotionCode: null };
  }
  const code = reference.promotionCode.trim().toUpperCase();
  const promotionCode = await findRow(ctx, promotionCodes, eq(promotionCodes.code, code));
  if (!promotionCode) throw notFound('promotion code', code, 'promotion_code');
  return { coupon: await requireRow(ctx, coupons, promotionCode.couponId, 'coupon'), promotionCode };
}

function whyClosed(ctx: Context, offer: Coupon | PromotionCode | null): string | null {
  if (!offer) return null;
  if (offer.archivedAt) return 'is no longer offered';
  if (offer.expiresAt && offer.expiresAt <= ctx.now) return 'has expired';
  return offer.maxRedemptions !== null && offer.redemptions >= offer.maxRedemptions ? USED_UP : null;
}

async function whyUnsuited(ctx: Context, coupon: Coupon, purchase: Purchase): Promise<string | null> {
  if (coupon.startsAt && coupon.startsAt > ctx.now) return 'is not valid yet';
  if (coupon.currency && coupon.currency !== purchase.currency)
    return `is for purchases in ${coupon.currency}`;
  if (coupon.plans && !coupon.plans.some((key) => purchase.planKeys.includes(key))) {
    return 'does not apply to this plan';
  }
  if (!coupon.firstPurchaseOnly) return null;
  const theirs = eq(invoices.customerId, purchase.customer.id);
  return (await findRow(ctx, invoices, theirs, eq(invoices.status, 'paid')))
    ? 'is for a first purchase only'
    : null;
}

/** Finds a coupon and refuses it unless this purchase may use it. It counts no redemption. */
export async function checkCoupon(
  ctx: Context,
  reference: CouponReference,
  purchase: Purchase,
): Promise<Redemption> {
  const redemption = await findRedemption(ctx, reference);
  const { coupon, promotionCode } = redemption;
  const reason =
    whyClosed(ctx, promotionCode) ?? whyClosed(ctx, coupon) ?? (await whyUnsuited(ctx, coupon, purchase));
  if (reason) throw notApplicable(redemption, reason);
  return redemption;
}

type Counted = typeof coupons | typeof promotionCodes;

async function countUse(ctx: TransactionContext, table: Counted, id: string): Promise<boolean> {
  const hasRoom = or(isNull(table.maxRedemptions), lt(table.redemptions, table.maxRedemptions));
  const counted = await ctx.db
    .update(table)
    .set({ redemptions: sql`${table.redemptions} + 1` })
    .where(visible(ctx, table, eq(table.id, id), hasRoom))
    .returning({ id: table.id });
  return counted.length > 0;
}

/** The update itself checks the limit, so that racing customers cannot pass it. */
export async function redeemCoupon(ctx: TransactionContext, redemption: Redemption): Promise<void> {
  const { coupon, promotionCode } = redemption;
  const counted =
    (await countUse(ctx, coupons, coupon.id)) &&
    (!promotionCode || (await countUse(ctx, promotionCodes, promotionCode.id)));
  if (!counted) throw notApplicable(redemption, USED_UP);
}

async function uncountUse(ctx: TransactionContext, table: Counted, id: string): Promise<void> {
  await ctx.db
    .update(table)
    .set({ redemptions: sql`${table.redemptions} - 1` })
    .where(visible(ctx, table, eq(table.id, id), gt(table.redemptions, 0)));
}

/** Gives back the redemption of a purchase that was never paid. */
export async function releaseCoupon(
  ctx: TransactionContext,
  couponId: string,
  promotionCodeId: string | null,
): Promise<void> {
  await uncountUse(ctx, coupons, couponId);
  if (promotionCodeId) await uncountUse(ctx, promotionCodes, promotionCodeId);
}
