import { z } from 'zod';
import { coupons } from '@/db/schema/catalog';
import { referenceField } from '@/lib/core/fields';
import { listFields, listOutput, listRows, searchField, searchIn } from '@/lib/operation/list';
import { defineOperation } from '@/lib/operation/operation';
import { archivedField, filterArchived } from './archive';
import { couponChanges, couponInput, couponSchema, presentCoupon } from './coupon-schemas';
import { editCoupon, insertCoupon, requireCoupon, setCouponArchived } from './save-coupon';

const oneCoupon = z.strictObject({ coupon: referenceField.describe("A coupon's key.") });

export const createCoupon = defineOperation({
  name: 'coupons.create',
  summary: 'Create a coupon',
  kind: 'write',
  method: 'POST',
  path: '/coupons',
  permission: 'catalog:write',
  input: couponInput,
  output: couponSchema,
  run: async (ctx, input) => presentCoupon(await insertCoupon(ctx, input)),
});

export const listCoupons = defineOperation({
  name: 'coupons.list',
  summary: 'List coupons',
  kind: 'read',
  method: 'GET',
  path: '/coupons',
  permission: 'catalog:read',
  input: z.strictObject({
    ...listFields,
    search: searchField.describe('Part of a name or key.'),
    archived: archivedField,
  }),
  output: listOutput(couponSchema),
  async run(ctx, input) {
    const page = await listRows(ctx, coupons, input, {
      where: [
        filterArchived(coupons.archivedAt, input.archived),
        searchIn([coupons.name, coupons.key], input.search),
      ],
    });
    return { ...page, data: page.data.map(presentCoupon) };
  },
});

export const getCoupon = defineOperation({
  name: 'coupons.get',
  summary: 'Get a coupon',
  kind: 'read',
  method: 'GET',
  path: '/coupons/{coupon}',
  permission: 'catalog:read',
  input: oneCoupon,
  output: couponSchema,
  run: async (ctx, input) => presentCoupon(await requireCoupon(ctx, input.coupon)),
});

export const updateCoupon = defineOperation({
  name: 'coupons.update',
  summary: "Change a coupon's name, or who may still redeem it",
  kind: 'write',
  method: 'PATCH',
  path: '/coupons/{coupon}',
  permission: 'catalog:write',
  input: couponChanges.extend(oneCoupon.shape),
  output: couponSchema,
  run: async (ctx, { coupon, ...changes }) => presentCoupon(await editCoupon(ctx, coupon, changes)),
});

export const archiveCoupon = defineOperation({
  name: 'coupons.archive',
  summary: 'Withdraw a coupon. Subscriptions that have it keep it',
  kind: 'write',
  method: 'POST',
  path: '/coupons/{coupon}/archive',
  permission: 'catalog:write',
  input: oneCoupon,
  output: couponSchema,
  run: async (ctx, input) => presentCoupon(await setCouponArchived(ctx, input.coupon, true)),
});

export const restoreCoupon = defineOperation({
  name: 'coupons.restore',
  summary: 'Restore an archived coupon',
  kind: 'write',
  method: 'POST',
  path: '/coupons/{coupon}/restore',
  permission: 'catalog:write',
  input: oneCoupon,
  output: couponSchema,
  run: async (ctx, input) => presentCoupon(await setCouponArchived(ctx, input.coupon, false)),
});
