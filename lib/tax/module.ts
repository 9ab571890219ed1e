import type { Module } from '@/lib/operation/module';

export const taxModule: Module = {};
