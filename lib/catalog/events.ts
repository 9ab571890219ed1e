import { defineEvent } from '@/lib/operation/events';
import { couponSchema, promotionCodeSchema } from './coupon-schemas';
import { featureSchema } from './feature-schemas';
import { planSchema } from './plan-schemas';
import { productSchema } from './product-schemas';

export const featureCreated = defineEvent('feature.created', 'A feature was created.', featureSchema);
export const featureUpdated = defineEvent(
  'feature.updated',
  'A feature was changed or restored.',
  featureSchema,
);
export const featureArchived = defineEvent('feature.archived', 'A feature was archived.', featureSchema);

export const planCreated = defineEvent('plan.created', 'A plan was created.', planSchema);
export const planUpdated = defineEvent(
  'plan.updated',
  'A plan was changed or restored. A change of price or items raises its version.',
  planSchema,
);
export const planArchived = defineEvent('plan.archived', 'A plan was closed to new subscribers.', planSchema);

export const couponCreated = defineEvent('coupon.created', 'A coupon was created.', couponSchema);
export const couponUpdated = defineEvent('coupon.updated', 'A coupon was changed or restored.', couponSchema);
export const couponArchived = defineEvent('coupon.archived', 'A coupon was withdrawn.', couponSchema);

export const promotionCodeCreated = defineEvent(
  'promotion_code.created',
  'A promotion code was created.',
  promotionCodeSchema,
);
export const promotionCodeUpdated = defineEvent(
  'promotion_code.updated',
  'A promotion code was restored.',
  promotionCodeSchema,
);
export const promotionCodeArchived = defineEvent(
  'promotion_code.archived',
  'A promotion code was withdrawn.',
  promotionCodeSchema,
);

export const productCreated = defineEvent('product.created', 'A product was saved.', productSchema);
export const productUpdated = defineEvent('product.updated', 'A saved product was changed.', productSchema);
export const productDeleted = defineEvent('product.deleted', 'A saved product was deleted.', productSchema);
