import type { Module } from '@/lib/operation/module';
import { healthJob } from './connect';
import * as events from './events';
import { cardExpiryWarning } from './methods';
import * as operations from './operations';
import * as providerOperations from './provider-operations';
import * as refundReviewOperations from './refund-review-operations';
import { refundCheck } from './send-refund';
import { paymentChecks } from './verify';

export const paymentsModule: Module = {
  operations: [
    ...Object.values(operations),
    ...Object.values(refundReviewOperations),
    ...Object.values(providerOperations),
  ],
  events: Object.values(events),
  dueWork: [cardExpiryWarning, refundCheck],
  jobs: [healthJob],
  booksChecks: paymentChecks,
};
