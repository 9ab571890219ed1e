import type { Module } from '@/lib/operation/module';
import { createSandbox } from './sandbox-operations';

export const authModule: Module = { operations: [createSandbox] };
