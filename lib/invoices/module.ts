import type { Module } from '@/lib/operation/module';
import * as approvalOperations from './approval-operations';
import * as balanceOperations from './balance-operations';
import * as draftOperations from './draft-operations';
import * as events from './events';
import * as readOperations from './read-operations';
import { sendInvoice } from './send-operation';
import { invoiceSettingsOperations } from './settings';
import { invoiceChecks } from './verify';

export const invoicesModule: Module = {
  operations: Object.values({
    ...draftOperations,
    ...approvalOperations,
    sendInvoice,
    ...readOperations,
    ...balanceOperations,
    ...invoiceSettingsOperations,
  }),
  events: Object.values(events),
  booksChecks: invoiceChecks,
};
