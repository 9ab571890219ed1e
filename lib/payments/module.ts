import type { Module } from '@/lib/operation/module';
import * as events from './events';
import { cardExpiryWarning } from './methods';
import * as operations from './operations';
import { refundCheck } from './refund';
import { paymentChecks } from './verify';

export const paymentsModule: Module = {
  operations: Object.values(operations),
  events: Object.values(events),
  dueWork: [cardExpiryWarning, refundCheck],
  booksChecks: paymentChecks,
};
