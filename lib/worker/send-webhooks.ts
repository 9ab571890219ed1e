import { and, exists, eq, lte, notInArray } from 'drizzle-orm';
import { getDatabase } from '@/db/client';
import { webhookDeliveries, webhookEndpoints } from '@/db/schema/webhooks';
import { logger } from '@/lib/core/logger';
import { wallClock } from '@/lib/core/time';
import { findEnvironmentContext } from '@/lib/operation/environment-context';
import { deliverDue } from '@/lib/webhooks/deliver';
import { repeat } from './repeat';

const POLL_MS = 300;

interface Target {
  id: string;
  environmentId: string;
}

function endpointsWithWork(except: string[]): Promise<Target[]> {
  const { id, environmentId } = webhookEndpoints;
  const due = getDatabase()
    .select()
    .from(webhookDeliveries)
    .where(and(eq(webhookDeliveries.endpointId, id), lte(webhookDeliveries.nextAttemptAt, wallClock())));
  return getDatabase()
    .select({ id, environmentId })
    .from(webhookEndpoints)
    .where(and(notInArray(id, except), exists(due)));
}

async function serveEndpoint({ id, environmentId }: Target, signal: AbortSignal): Promise<void> {
  try {
    const ctx = await findEnvironmentContext(environmentId);
    if (ctx) await deliverDue(ctx, id, signal);
  } catch (err) {
    logger().error({ err, endpoint: id }, 'Webhook deliveries failed and will come round again');
  }
}

/** Each endpoint gets a lane of its own. As jobs, slow endpoints would fill the places that all work shares. */
export async function sendWebhooks(signal: AbortSignal): Promise<void> {
  const lanes = new Map<string, Promise<unknown>>();
  await repeat('webhooks', signal, async () => {
    for (const target of await endpointsWithWork([...lanes.keys()])) {
      const lane = serveEndpoint(target, signal).then(() => lanes.delete(target.id));
      lanes.set(target.id, lane);
    }
    return POLL_MS;
  });
  await Promise.all(lanes.values());
}
