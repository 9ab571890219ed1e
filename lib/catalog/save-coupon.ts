import { eq, inArray } from 'drizzle-orm';
import { type Coupon, coupons, plans } from '@/db/schema/catalog';
import { invalidRequest, notFound } from '@/lib/core/errors';
import type { Context, TransactionContext } from '@/lib/operation/context';
import { emit } from '@/lib/operation/events';
import { findRow, findRows, insertRow, newRow, updateRow } from '@/lib/operation/rows';
import { keyTaken } from './archive';
import { type CouponInput, presentCoupon } from './coupon-schemas';
import { couponArchived, couponCreated, couponUpdated } from './events';

export async function requireCoupon(ctx: Context, key: string): Promise<Coupon> {
  const coupon = await findRow(ctx, coupons, eq(coupons.key, key));
  if (!coupon) throw notFound('coupon', key, 'coupon');
  return coupon;
}

function checkDiscount({ percent, amount, currency }: CouponInput): void {
  if ((percent === undefined) === (amount === undefined)) {
    throw invalidRequest(
      'percent',
      'A coupon takes off either a percent or an amount.',
      'Give exactly one of them.',
    );
  }
  if (amount && !currency) throw invalidRequest('currency', 'An amount needs its currency.');
  if (percent && currency)
    throw invalidRequest('currency', 'A percent applies in every currency.', 'Leave currency out.');
}

function checkDuration({ duration, cycles, months }: CouponInput): void {
  if (duration === 'repeating' && !cycles && !months)
    throw invalidRequest('cycles', 'A repeating coupon needs a number of cycles or of months.');
  if (duration !== 'repeating' && cycles)
    throw invalidRequest('cycles', 'Only a repeating coupon has cycles.', 'Leave cycles out.');
  if (duration !== 'repeating' && months)
    throw invalidRequest('months', 'Only a repeating coupon has months.', 'Leave months out.');
  if (cycles && months)
    throw invalidRequest('months', 'A coupon lasts either cycles or months.', 'Give exactly one of them.');
}

function checkDates({ startsAt, expiresAt }: Coupon): void {
  if (startsAt && expiresAt && expiresAt <= startsAt)
    throw invalidRequest('expires_at', 'The coupon would expire before it starts.');
}

async function checkPlans(ctx: Context, keys: string[]): Promise<void> {
  const found = await findRows(ctx, plans, inArray(plans.key, keys));
  const missing = keys.find((key) => !found.some((plan) => plan.key === key));
  if (missing) throw notFound('plan', missing, 'plans');
}

function toColumns(input: Partial<CouponInput>): Partial<Coupon> {
  const { starts_at, expires_at, max_redemptions, first_purchase_only, ...sameNames } = input;
  return {
    ...sameNames,
    startsAt: starts_at,
    expiresAt: expires_at,
    maxRedemptions: max_redemptions,
    firstPurchaseOnly: first_purchase_only,
  };
}

export async function insertCoupon(ctx: TransactionContext, input: CouponInput): Promise<Coupon> {
  const { key, name = key, duration } = input;
  checkDiscount(input);
  checkDuration(input);
  if (input.plans) await checkPlans(ctx, input.plans);
  const holder = await findRow(ctx, coupons, eq(coupons.key, key));
  if (holder) throw keyTaken('coupon', key, holder);
  const coupon = await insertRow(ctx, coupons, {
    ...toColumns(input),
    ...newRow(ctx, 'coup'),
    key,
    name,
    duration,
  });
  checkDates(coupon);
  await emit(ctx, couponCreated, presentCoupon(coupon), null);
  return coupon;
}

export async function editCoupon(
  ctx: TransactionContext,
  key: string,
  changes: Partial<CouponInput>,
): Promise<Coupon> {
  const { id } = await requireCoupon(ctx, key);
  const coupon = await updateRow(ctx, coupons, id, toColumns(changes));
  checkDates(coupon);
  await emit(ctx, couponUpdated, presentCoupon(coupon), null);
  return coupon;
}

export async function setCouponArchived(
  ctx: TransactionContext,
  key: string,
  archived: boolean,
): Promise<Coupon> {
  const existing = await requireCoupon(ctx, key);
  if (archived === (existing.archivedAt !== null)) return existing;
  const coupon = await updateRow(ctx, coupons, existing.id, { archivedAt: archived ? ctx.now : null });
  await emit(ctx, archived ? couponArchived : couponUpdated, presentCoupon(coupon), null);
  return coupon;
}
