import type { Module } from '@/lib/operation/module';
import { grantExpiry } from './credits/expiry';
import * as grantOperations from './credits/grant-operations';
import * as packOperations from './credits/pack-operations';
import * as reservationOperations from './credits/reservation-operations';
import { calendarRollover } from './credits/rollover';
import * as topUpOperations from './credits/top-up-operations';
import { automaticTopUp } from './credits/top-ups';
import * as entitlementOperations from './entitlements/entitlement-operations';
import * as overrideOperations from './entitlements/override-operations';
import * as events from './events';
import * as eventOperations from './history/event-operations';
import * as summaryOperations from './history/summary-operations';
import * as correctionOperations from './ingest/correction-operations';
import { forgetOldUsageNotes } from './ingest/rejections';
import * as trackOperations from './ingest/track-operations';
import { entityRemoval } from './seats/entities';
import * as entityOperations from './seats/entity-operations';
import { usageSettingsOperations } from './settings';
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
