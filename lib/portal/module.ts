import type { Module } from '@/lib/operation/module';
import * as accountOperations from './account-operations';
import * as checkoutOperations from './checkout-operations';
import * as invoiceOperations from './invoice-operations';
import * as linkOperations from './link-operations';
import { dropExpiredPasses } from './links';
import * as seatOperations from './seat-operations';
import * as subscriptionOperations from './subscription-operations';
import * as usageOperations from './usage-operations';

export const portalModule: Module = {
  operations: Object.values({
    ...linkOperations,
    ...accountOperations,
    ...subscriptionOperations,
    ...seatOperations,
    ...usageOperations,
    ...invoiceOperations,
    ...checkoutOperations,
  }),
  sweeps: [dropExpiredPasses],
};
