import type { Module } from '@/lib/operation/module';
import { settingsOperations } from '@/lib/operation/settings';
import * as balanceOperations from './balance-operations';
import * as draftOperations from './draft-operations';
import * as events from './events';
import * as readOperations from './read-operations';
import { invoiceSettings } from './settings';
import { invoiceChecks } from './verify';

export const invoicesModule: Module = {
  operations: Object.values({
    ...draftOperations,
    ...readOperations,
    ...balanceOperations,
    ...settingsOperations(invoiceSettings),
  }),
  events: Object.values(events),
  booksChecks: invoiceChecks,
};
