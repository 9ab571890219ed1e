import type { Module } from '@/lib/operation/module';
import * as contactOperations from './contact-operations';
import * as events from './events';
import * as operations from './operations';

export const customersModule: Module = {
  operations: Object.values({ ...operations, ...contactOperations }),
  events: Object.values(events),
};
