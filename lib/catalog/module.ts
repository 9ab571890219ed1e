import type { Module } from '@/lib/operation/module';

export const catalogModule: Module = {};
