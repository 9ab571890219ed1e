import { defineEvent } from '@/lib/operation/events';
import { paymentMethodSchema, paymentSchema, refundSchema } from './schemas';

export const paymentSucceeded = defineEvent('payment.succeeded', 'Money was received.', paymentSchema);
export const paymentFailed = defineEvent('payment.failed', 'An attempt to be paid failed.', paymentSchema);
export const paymentReviewRequested = defineEvent(
  'payment.review_requested',
  'The provider cannot say whether a payment was made, so a person must.',
  paymentSchema,
);
export const refundSucceeded = defineEvent('refund.succeeded', 'Money was paid back.', refundSchema);
export const refundFailed = defineEvent('refund.failed', 'A refund did not go through.', refundSchema);
export const paymentMethodSaved = defineEvent(
  'payment_method.saved',
  'A payment method was saved.',
  paymentMethodSchema,
);
export const paymentMethodRemoved = defineEvent(
  'payment_method.removed',
  'A payment method was removed.',
  paymentMethodSchema,
);
export const paymentMethodExpiryWarned = defineEvent(
  'payment_method.expiry_warned',
  'A default card expires at the end of this month.',
  paymentMethodSchema,
);
