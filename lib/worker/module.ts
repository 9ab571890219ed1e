import type { Module } from '@/lib/operation/module';
import * as healthOperations from './health-operations';
import * as operations from './operations';

export const workerModule: Module = { operations: Object.values({ ...operations, ...healthOperations }) };
