import type { Module } from '@/lib/operation/module';
import * as binOperations from './bin-operations';
import * as customerOperations from './customer-operations';
import * as events from './events';
import { lateLogErasure } from './mentions';
import { purgeWhereAutomatic } from './purge';
import * as purgeOperations from './purge-operations';
import { retentionSettingsOperations } from './settings';

export const retentionModule: Module = {
  operations: Object.values({
    ...customerOperations,
    ...binOperations,
    ...purgeOperations,
    ...retentionSettingsOperations,
  }),
  events: Object.values(events),
  jobs: [lateLogErasure],
  sweeps: [purgeWhereAutomatic],
};
