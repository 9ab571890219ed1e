import type { Module } from '@/lib/operation/module';

export const mailModule: Module = {};
