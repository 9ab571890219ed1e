import type { Module } from '@/lib/operation/module';
import * as chargeOperations from './charge-operations';
import { getCreditedElsewhere } from './credited-elsewhere';
import * as editOperations from './edit-operations';
import * as entityOperations from './entity-operations';
import * as events from './events';
import * as migrationOperations from './migration-operations';
import { mirrorJob } from './native/mirror';
import * as nativeOperations from './native/operations';
import { migrateSubscribers, planMigrationCompleted } from './plan-migration';
import * as previewOperations from './preview-operations';
import * as readOperations from './read-operations';
import { subscriptionReminder, subscriptionRenewal } from './renew';
import { subscriptionSettingsOperations } from './settings';
import { usageInvoice } from './usage-invoice';
import { subscriptionChecks } from './verify';

export const subscriptionsModule: Module = {
  operations: Object.values({
    ...readOperations,
    ...chargeOperations,
    getCreditedElsewhere,
    ...previewOperations,
    ...editOperations,
    ...entityOperations,
    ...nativeOperations,
    ...migrationOperations,
    ...subscriptionSettingsOperations,
  }),
  events: [...Object.values(events), planMigrationCompleted],
  jobs: [mirrorJob, migrateSubscribers],
  dueWork: [subscriptionRenewal, subscriptionReminder, usageInvoice],
  booksChecks: subscriptionChecks,
};
