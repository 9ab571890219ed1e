import type { Module } from '@/lib/operation/module';
import * as batchOperations from './batch-operations';
import * as events from './events';
import { holdRelease } from './holds';
import * as recipientOperations from './recipient-operations';
import { marketplaceSettingsOperations } from './settings';
import * as settlementOperations from './settlement-operations';
import * as shareOperations from './share-operations';
import { payoutChecks } from './verify';

export const payoutsModule: Module = {
  operations: Object.values({
    ...recipientOperations,
    ...shareOperations,
    ...settlementOperations,
    ...batchOperations,
    ...marketplaceSettingsOperations,
  }),
  events: Object.values(events),
  dueWork: [holdRelease],
  booksChecks: payoutChecks,
};
