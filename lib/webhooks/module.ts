import { and, isNull, lt } from 'drizzle-orm';
import type { Database } from '@/db/client';
import { webhookDeliveries } from '@/db/schema/webhooks';
import { addMilliseconds, DAY_MS, wallClock } from '@/lib/core/time';
import type { Module } from '@/lib/operation/module';
import * as deliveryOperations from './delivery-operations';
import * as endpointOperations from './endpoint-operations';
import * as eventOperations from './event-operations';
import * as events from './events';
import { fanOutEvents } from './queue';

const DELIVERIES_KEPT_MS = 30 * DAY_MS;

async function dropOldDeliveries(db: Database): Promise<void> {
  const cutoff = addMilliseconds(wallClock(), -DELIVERIES_KEPT_MS);
  const { createdAt, nextAttemptAt } = webhookDeliveries;
  await db.delete(webhookDeliveries).where(and(lt(createdAt, cutoff), isNull(nextAttemptAt)));
}

export const webhooksModule: Module = {
  operations: Object.values({ ...endpointOperations, ...deliveryOperations, ...eventOperations }),
  events: Object.values(events),
  eventHandlers: [fanOutEvents],
  sweeps: [dropOldDeliveries],
};
