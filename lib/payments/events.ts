import { defineEvent } from '@/lib/operation/events';
import { disputeSchema } from './dispute-views';
import { paymentMethodSchema, paymentSchema, refundSchema } from './schemas';

export const paymentSucceeded = defineEvent('payment.succeeded', 'Money was received.', paymentSchema);
export const paymentFailed = defineEvent('payment.failed', 'An attempt to be paid failed.', paymentSchema);
export const paymentReviewRequested = defineEvent(
  'payment.review_requested',
  'A person must verify or reject a payment: a transfer, or one that its provider cannot account for.',
  paymentSchema,
);
export const refundSucceeded = defineEvent('refund.succeeded', 'Money was paid back.', refundSchema);
export const refundFailed = defineEvent('refund.failed', 'A refund did not go through.', refundSchema);
export const refundExceededPayment = defineEvent(
  'refund.exceeded_payment',
  'A refund made at the provider paid back more than was left of its payment.',
  refundSchema,
);
export const refundReviewRequested = defineEvent(
  'refund.review_requested',
  'A person must verify or reject a refund that its provider cannot account for.',
  refundSchema,
);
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
export const disputeOpened = defineEvent(
  'dispute.opened',
  'A payer disputed a payment with their bank.',
  disputeSchema,
);
export const disputeWon = defineEvent('dispute.won', 'A dispute was decided for you.', disputeSchema);
export const disputeLost = defineEvent(
  'dispute.lost',
  'A dispute was lost, and booked as a refund.',
  disputeSchema,
);
export const paymentAuthorized = defineEvent(
  'payment.authorized',
  'Money was reserved, and waits to be captured.',
  paymentSchema,
);
