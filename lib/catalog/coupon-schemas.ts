import { z } from 'zod';
import type { Coupon, PromotionCode } from '@/db/schema/catalog';
import { Decimal } from '@/lib/core/decimal';
import {
  currencyField,
  instantField,
  instantOutput,
  keyField,
  metadataField,
  metadataOutput,
  nameField,
  percentField,
  positiveAmountField,
} from '@/lib/core/fields';
import { toIso } from '@/lib/core/time';

const DURATIONS = ['once', 'repeating', 'forever'] as const;

const maxRedemptionsField = z.int().min(1).max(1_000_000_000);

export const couponInput = z.strictObject({
  key: keyField,
  name: nameField.optional().describe('Shown on invoices. The default is the key.'),
  percent: percentField.refine((percent) => Decimal(percent).gt(0), 'must be above zero').optional(),
  amount: positiveAmountField.optional(),
  currency: currencyField.optional().describe('Goes with amount.'),
  duration: z.enum(DURATIONS),
  cycles: z.int().min(1).max(1000).optional().describe('How many billing cycles a repeating coupon lasts.'),
  months: z
    .int()
    .min(1)
    .max(1000)
    .optional()
    .describe('In place of cycles: how many months it lasts, on any interval.'),
  plans: z.array(keyField).min(1).max(200).nullish().describe('The plans that it is limited to.'),
  starts_at: instantField.nullish(),
  expires_at: instantField.nullish().describe('The end of redeeming it. Those who have it keep it.'),
  max_redemptions: maxRedemptionsField.nullish(),
  first_purchase_only: z.boolean().optional(),
  metadata: metadataField.optional(),
});

export type CouponInput = z.output<typeof couponInput>;

/** Subscriptions rely on the discount itself, which is therefore fixed. */
export const couponChanges = couponInput.pick({
  name: true,
  starts_at: true,
  expires_at: true,
  max_redemptions: true,
  first_purchase_only: true,
  metadata: true,
});

export const couponSchema = z
  .object({
    id: z.string(),
    key: z.string(),
    name: z.string(),
    percent: z.string().nullable(),
    amount: z.int().nullable(),
    currency: z.string().nullable(),
    duration: z.enum(DURATIONS),
    cycles: z.int().nullable(),
    months: z.int().nullable(),
    plans: z.array(z.string()).nullable(),
    starts_at: instantOutput.nullable(),
    expires_at: instantOutput.nullable(),
    max_redemptions: z.int().nullable(),
    redemptions: z.int(),
    first_purchase_only: z.boolean(),
    archived_at: instantOutput.nullable(),
    metadata: metadataOutput,
    created_at: instantOutput,
  })
  .meta({ id: 'Coupon' });

export type CouponView = z.output<typeof couponSchema>;

export function presentCoupon(coupon: Coupon): CouponView {
  return {
    id: coupon.id,
    key: coupon.key,
    name: coupon.name,
    percent: coupon.percent === null ? null : Decimal(coupon.percent).toString(),
    amount: coupon.amount,
    currency: coupon.currency,
    duration: coupon.duration,
    cycles: coupon.cycles,
    months: coupon.months,
    plans: coupon.plans,
    starts_at: toIso(coupon.startsAt),
    expires_at: toIso(coupon.expiresAt),
    max_redemptions: coupon.maxRedemptions,
    redemptions: coupon.redemptions,
    first_purchase_only: coupon.firstPurchaseOnly,
    archived_at: toIso(coupon.archivedAt),
    metadata: coupon.metadata,
    created_at: toIso(coupon.createdAt),
  };
}

export const promotionCodeInput = z.strictObject({
  coupon: keyField,
  code: z
    .string()
    .trim()
    .regex(/^[A-Za-z0-9][\w-]{2,39}$/, 'must be 3 to 40 letters, digits, dashes or underscores')
    .toUpperCase()
    .describe('What customers type, in any case.'),
  expires_at: instantField.nullish(),
  max_redemptions: maxRedemptionsField.nullish(),
  metadata: metadataField.optional(),
});

export const promotionCodeSchema = z
  .object({
    id: z.string(),
    code: z.string(),
    coupon: z.string().describe("The coupon's key."),
    expires_at: instantOutput.nullable(),
    max_redemptions: z.int().nullable(),
    redemptions: z.int(),
    archived_at: instantOutput.nullable(),
    metadata: metadataOutput,
    created_at: instantOutput,
  })
  .meta({ id: 'PromotionCode' });

export type PromotionCodeView = z.output<typeof promotionCodeSchema>;

export function presentPromotionCode(code: PromotionCode, coupon: Coupon): PromotionCodeView {
  return {
    id: code.id,
    code: code.code,
    coupon: coupon.key,
    expires_at: toIso(code.expiresAt),
    max_redemptions: code.maxRedemptions,
    redemptions: code.redemptions,
    archived_at: toIso(code.archivedAt),
    metadata: code.metadata,
    created_at: toIso(code.createdAt),
  };
}
