import type { Module } from '@/lib/operation/module';
import type { Operation } from '@/lib/operation/operation';
import * as events from './events';
import { dropAbandonedSessions, expiryJob, sessionExpiry } from './expire';
import { closingJob, followInvoices } from './follow-invoices';
import * as operations from './operations';
import * as payLinkOperations from './pay-link-operations';
import * as payerOperations from './payer-operations';
import { realTimePolling } from './poll';
import * as providerEventOperations from './provider-event-operations';
import { dropOldProviderEvents, providerEventJob } from './provider-events';
import { attemptCheck } from './sync';

export const checkoutModule: Module = {
  operations: [operations, payLinkOperations, payerOperations, providerEventOperations].flatMap(
    (group): Operation[] => Object.values(group),
  ),
  events: Object.values(events),
  eventHandlers: [followInvoices],
  dueWork: [attemptCheck, sessionExpiry],
  jobs: [expiryJob, closingJob, providerEventJob, realTimePolling],
  sweeps: [dropAbandonedSessions, dropOldProviderEvents],
};
