import type { Module } from '@/lib/operation/module';
import { entityRemoval } from './entities';
import * as entitlementOperations from './entitlement-operations';
import * as entityOperations from './entity-operations';
import * as events from './events';
import { grantExpiry } from './grants';
import { forgetOldUsageNotes } from './rejections';
import { calendarRollover } from './rollover';
import { usageSettingsOperations } from './settings';
import * as trackOperations from './track-operations';

export const usageModule: Module = {
  operations: Object.values({
    ...trackOperations,
    ...entitlementOperations,
    ...entityOperations,
    ...usageSettingsOperations,
  }),
  events: Object.values(events),
  dueWork: [entityRemoval, grantExpiry, calendarRollover],
  sweeps: [forgetOldUsageNotes],
};
