import type { Module } from '@/lib/operation/module';
import * as operations from './operations';

export const workerModule: Module = { operations: Object.values(operations) };
