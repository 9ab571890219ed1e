import type { Module } from '@/lib/operation/module';
import * as healthOperations from './health-operations';
import * as operations from './operations';
import { rehearseBillingRun } from './rehearsal-operations';

export const workerModule: Module = {
  operations: Object.values({ ...operations, ...healthOperations, rehearseBillingRun }),
};
