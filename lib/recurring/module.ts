import type { Module } from '@/lib/operation/module';
import * as events from './events';
import { recurringInvoicing } from './invoice-period';
import * as operations from './operations';
import { repeatQuantityRequests, supplyQuantities } from './quantities';
import * as readOperations from './read-operations';
import * as templateOperations from './template-operations';

export const recurringModule: Module = {
  operations: Object.values({ ...operations, ...readOperations, ...templateOperations, supplyQuantities }),
  events: Object.values(events),
  dueWork: [recurringInvoicing, repeatQuantityRequests],
};
