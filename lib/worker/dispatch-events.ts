import { eq, inArray, isNull } from 'drizzle-orm';
import { z } from 'zod';
import { getDatabase } from '@/db/client';
import { isConnectionLost } from '@/db/errors';
import { type EventRow, events } from '@/db/schema/operations';
import { nounModules } from '@/lib/api/modules';
import { logger } from '@/lib/core/logger';
import { wallClock } from '@/lib/core/time';
import { inTransaction, type TransactionContext } from '@/lib/operation/context';
import { findEnvironmentContext } from '@/lib/operation/environment-context';
import type { EventHandler } from '@/lib/operation/events';
import { defineJob, enqueue } from '@/lib/operation/jobs';
import { findRows, visible } from '@/lib/operation/rows';
import { giveWay } from './give-way';

const BATCH_SIZE = 200;

const allHandlers = (): EventHandler[] => nounModules.flatMap((module) => module.eventHandlers ?? []);

/** One event for one handler that failed on its batch. As a job it has retries, and shows if it keeps failing. */
export const redeliverEvent = defineJob({
  name: 'events.redeliver',
  payload: z.object({ handler: z.string(), eventId: z.string() }),
  async run(ctx, payload) {
    const handler = allHandlers().find(({ name }) => name === payload.handler);
    if (!handler) throw new Error(`There is no event handler "${payload.handler}".`);
    await inTransaction(ctx, async (tx) => {
      const batch = await findRows(tx, events, eq(events.id, payload.eventId));
      if (batch.length > 0) await handler.handle(tx, batch);
    });
  },
});

async function giveToHandler(
  ctx: TransactionContext,
  handler: EventHandler,
  batch: EventRow[],
): Promise<void> {
  try {
    // A savepoint, so that a failure undoes this handler's work only.
    await ctx.db.transaction((db) => handler.handle({ ...ctx, db }, batch));
  } catch (err) {
    if (isConnectionLost(err)) throw err;
    logger().error(
      { err, handler: handler.name },
      'An event handler failed; each event is queued for it again',
    );
    for (const event of batch)
      await enqueue(ctx, redeliverEvent, { handler: handler.name, eventId: event.id });
  }
}

/** Hands one batch of an environment's outbox to every handler. Returns how many events it held. */
export async function dispatchBatch(environmentId: string): Promise<number> {
  const ctx = await findEnvironmentContext(environmentId);
  if (!ctx) return 0;
  return inTransaction(ctx, async (tx) => {
    const batch = await tx.db
      .select()
      .from(events)
      .where(visible(tx, events, isNull(events.dispatchedAt)))
      .orderBy(events.id)
      .limit(BATCH_SIZE)
      .for('no key update', { skipLocked: true });
    if (batch.length === 0) return 0;

    for (const handler of allHandlers()) await giveToHandler(tx, handler, batch);
    const ids = batch.map(({ id }) => id);
    await tx.db
      .update(events)
      .set({ dispatchedAt: wallClock() })
      .where(visible(tx, events, inArray(events.id, ids)));
    return batch.length;
  });
}

/** One batch for each environment with events waiting, so that one's backlog holds up no other. */
export async function dispatchEvents(): Promise<number> {
  const waiting = await getDatabase()
    .selectDistinct({ environmentId: events.environmentId })
    .from(events)
    .where(isNull(events.dispatchedAt));
  let dispatched = 0;
  for (const { environmentId } of waiting) {
    await giveWay();
    try {
      dispatched += await dispatchBatch(environmentId);
    } catch (err) {
      if (isConnectionLost(err)) throw err;
      logger().error({ err, environment: environmentId }, 'Events stay in the outbox for the next round');
    }
  }
  return dispatched;
}
