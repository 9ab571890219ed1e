import type { Module } from '@/lib/operation/module';
import * as couponOperations from './coupon-operations';
import * as documentOperations from './document-operations';
import * as events from './events';
import * as featureOperations from './feature-operations';
import * as planOperations from './plan-operations';
import * as priceOperations from './price-operations';
import * as productOperations from './product-operations';
import * as promotionCodeOperations from './promotion-code-operations';
import * as storefrontOperations from './storefront-operations';

export const catalogModule: Module = {
  operations: Object.values({
    ...featureOperations,
    ...planOperations,
    ...priceOperations,
    ...couponOperations,
    ...promotionCodeOperations,
    ...storefrontOperations,
    ...productOperations,
    ...documentOperations,
  }),
  events: Object.values(events),
};
