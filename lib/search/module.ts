import type { Module } from '@/lib/operation/module';
import { search } from './operations';

export const searchModule: Module = { operations: [search] };
