import { eq, isNull, sql } from 'drizzle-orm';
import type { EventRow } from '@/db/schema/operations';
import { webhookDeliveries, type WebhookEndpoint, webhookEndpoints } from '@/db/schema/webhooks';
import { wallClock } from '@/lib/core/time';
import type { Context, TransactionContext } from '@/lib/operation/context';
import type { EventHandler } from '@/lib/operation/events';
import { newRow, visible } from '@/lib/operation/rows';
import { matchesPattern } from './patterns';

const ROWS_PER_INSERT = 1000;

type QueuedEvent = Pick<EventRow, 'id' | 'type'>;

export function newDelivery(
  ctx: Context,
  endpoint: WebhookEndpoint,
  event: QueuedEvent,
): typeof webhookDeliveries.$inferInsert {
  return {
    ...newRow(ctx, 'whd'),
    createdAt: wallClock(),
    endpointId: endpoint.id,
    eventId: event.id,
    eventType: event.type,
    status: 'pending',
    nextAttemptAt: wallClock(),
  };
}

/** Makes the events due for the endpoint now. One that was sent before starts its retries afresh. */
export async function queueDeliveries(
  ctx: TransactionContext,
  endpoint: WebhookEndpoint,
  batch: QueuedEvent[],
): Promise<void> {
  const { environmentId, eventId, endpointId } = webhookDeliveries;
  for (let first = 0; first < batch.length; first += ROWS_PER_INSERT) {
    await ctx.db
      .insert(webhookDeliveries)
      .values(batch.slice(first, first + ROWS_PER_INSERT).map((event) => newDelivery(ctx, endpoint, event)))
      .onConflictDoUpdate({
        target: [environmentId, eventId, endpointId],
        set: { status: 'pending', attemptCount: 0, nextAttemptAt: sql`excluded.next_attempt_at` },
      });
  }
}

export async function abandonDeliveries(ctx: TransactionContext, id: string): Promise<void> {
  const { endpointId, status } = webhookDeliveries;
  await ctx.db
    .update(webhookDeliveries)
    .set({ status: 'failed', nextAttemptAt: null })
    .where(visible(ctx, webhookDeliveries, eq(endpointId, id), eq(status, 'pending')));
}

/** Ids sort by the wall clock once their prefix is off, even while a sandbox's clock stands still. */
const madeAt = ({ id }: { id: string }): string => id.slice(id.lastIndexOf('_'));

function wants(endpoint: WebhookEndpoint, event: EventRow): boolean {
  if (madeAt(event) < madeAt(endpoint)) return false;
  return endpoint.events.some((pattern) => matchesPattern(pattern, event.type));
}

export const fanOutEvents: EventHandler = {
  name: 'webhooks.fan_out',
  async handle(ctx, batch) {
    const endpoints = await ctx.db
      .select()
      .from(webhookEndpoints)
      .where(visible(ctx, webhookEndpoints, isNull(webhookEndpoints.disabledReason)))
      .orderBy(webhookEndpoints.id)
      // Disabling or deleting one waits for this, and so sees every delivery that it must stop.
      .for('share');
    for (const endpoint of endpoints) {
      const wanted = batch.filter((event) => wants(endpoint, event));
      await queueDeliveries(ctx, endpoint, wanted);
    }
  },
};
