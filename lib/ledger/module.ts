import type { Module } from '@/lib/operation/module';
import { ledgerChecks } from './verify';

export const ledgerModule: Module = { booksChecks: ledgerChecks };
