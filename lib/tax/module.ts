import type { Module } from '@/lib/operation/module';
import * as events from './events';
import * as operations from './operations';

export const taxModule: Module = { operations: Object.values(operations), events: Object.values(events) };
