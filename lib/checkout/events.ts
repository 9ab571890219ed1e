import { defineEvent } from '@/lib/operation/events';
import { checkoutSessionSchema } from './schemas';

export const checkoutSucceeded = defineEvent(
  'checkout_session.succeeded',
  'A checkout was paid or authorised, began its trial, or saved its payment method.',
  checkoutSessionSchema,
);
export const checkoutFailed = defineEvent(
  'checkout_session.failed',
  'A checkout closed after its last attempt had failed.',
  checkoutSessionSchema,
);
export const checkoutExpired = defineEvent(
  'checkout_session.expired',
  'A checkout closed unpaid.',
  checkoutSessionSchema,
);
