import type { Module } from '@/lib/operation/module';
import * as correctionOperations from './correction-operations';
import { entityRemoval } from './entities';
import * as entitlementOperations from './entitlement-operations';
import * as entityOperations from './entity-operations';
import * as eventOperations from './event-operations';
import * as events from './events';
import * as grantOperations from './grant-operations';
import { grantExpiry } from './grants';
import * as overrideOperations from './override-operations';
import * as packOperations from './pack-operations';
import { forgetOldUsageNotes } from './rejections';
import * as reservationOperations from './reservation-operations';
import { calendarRollover } from './rollover';
import { usageSettingsOperations } from './settings';
import * as summaryOperations from './summary-operations';
import * as topUpOperations from './top-up-operations';
import { automaticTopUp } from './top-ups';
import * as trackOperations from './track-operations';
import { usageChecks } from './verify';

export const usageModule: Module = {
  operations: Object.values({
    ...trackOperations,
    ...entitlementOperations,
    ...entityOperations,
    ...overrideOperations,
    ...eventOperations,
    ...correctionOperations,
    ...summaryOperations,
    ...grantOperations,
    ...reservationOperations,
    ...packOperations,
    ...topUpOperations,
    ...usageSettingsOperations,
  }),
  events: Object.values(events),
  dueWork: [entityRemoval, grantExpiry, calendarRollover, automaticTopUp],
  booksChecks: usageChecks,
  sweeps: [forgetOldUsageNotes],
};
