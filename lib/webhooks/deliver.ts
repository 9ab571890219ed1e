import { setMaxListeners } from 'node:events';
import { eq, lte, sql } from 'drizzle-orm';
import { events } from '@/db/schema/operations';
import {
  webhookAttempts,
  webhookDeliveries,
  type WebhookDelivery,
  type WebhookEndpoint,
  webhookEndpoints,
} from '@/db/schema/webhooks';
import { addMilliseconds, SECOND_MS, wallClock } from '@/lib/core/time';
import { inTransaction, type TransactionContext, type WorkflowContext } from '@/lib/operation/context';
import { findRow, newRow, requireRow, updateRow, visible } from '@/lib/operation/rows';
import { endpointPinged } from './events';
import { tryLockEndpoint } from './find';
import { trackHealth } from './health';
import { type Answer, post } from './post';
import { MAX_TIMEOUT_SECONDS, nextAttemptAt } from './retry-schedule';
import { presentEvent } from './schemas';
import { signedHeaders } from './signing';

const DELIVERIES_AT_ONCE = 10;
const CLAIM_MS = 2 * MAX_TIMEOUT_SECONDS * SECOND_MS;

const NOT_SIGNED: Answer = {
  responseStatus: null,
  responseBody: null,
  error: 'Not sent: the signing secret was encrypted under another APP_SECRET. Rotate it.',
  durationMs: 0,
};

export const claimEnd = (): Date => addMilliseconds(wallClock(), CLAIM_MS);

const isSuccess = ({ responseStatus }: Answer): boolean =>
  responseStatus !== null && responseStatus >= 200 && responseStatus < 300;

async function recordAttempt(ctx: TransactionContext, sent: WebhookDelivery, answer: Answer): Promise<void> {
  const endpoint = await tryLockEndpoint(ctx, sent.endpointId);
  if (!endpoint) return;
  const now = wallClock();
  const succeeded = isSuccess(answer);
  const isPing = sent.eventType === endpointPinged.type;
  const attemptCount = sent.attemptCount + 1;
  const mayRetry = !succeeded && !isPing && !endpoint.disabledReason;
  const retryAt = mayRetry ? nextAttemptAt(now, attemptCount, endpoint.maxAttempts) : null;
  const outcome = succeeded ? 'succeeded' : 'failed';

  await ctx.db
    .insert(webhookAttempts)
    .values({ ...newRow(ctx, 'wha'), createdAt: now, deliveryId: sent.id, ...answer });
  await updateRow(ctx, webhookDeliveries, sent.id, {
    status: retryAt ? 'pending' : outcome,
    attemptCount,
    nextAttemptAt: retryAt,
  });
  if (!isPing) await trackHealth(ctx, endpoint, succeeded, answer.responseStatus);
}

/** Sends a claimed delivery once, and records what came of it. */
export async function attemptDelivery(
  ctx: WorkflowContext,
  endpoint: WebhookEndpoint,
  delivery: WebhookDelivery,
  stopping?: AbortSignal,
): Promise<void> {
  const event = await requireRow(ctx, events, delivery.eventId, 'event');
  const body = JSON.stringify(presentEvent(event));
  const { url, timeoutSeconds } = endpoint;
  const headers = signedHeaders(endpoint, event.id, body);
  const answer = headers ? await post({ url, headers, body, timeoutSeconds }, stopping) : NOT_SIGNED;

  await inTransaction(ctx, async (tx) => {
    // Our own shutdown is not the endpoint's failure.
    if (stopping?.aborted && answer.error) {
      await updateRow(tx, webhookDeliveries, delivery.id, { nextAttemptAt: wallClock() });
    } else await recordAttempt(tx, delivery, answer);
  });
}

function claimDue(ctx: WorkflowContext, id: string): Promise<WebhookDelivery[]> {
  const { endpointId, nextAttemptAt: dueAt } = webhookDeliveries;
  const due = ctx.db
    .select({ id: webhookDeliveries.id })
    .from(webhookDeliveries)
    .where(visible(ctx, webhookDeliveries, eq(endpointId, id), lte(dueAt, wallClock())))
    .orderBy(dueAt)
    .limit(DELIVERIES_AT_ONCE)
    .for('no key update', { skipLocked: true });
  // As an array it is evaluated once. With `in`, Postgres may run it again for each row, and so pass the limit.
  const isClaimed = sql`${webhookDeliveries.id} = any(array(${due}))`;
  return ctx.db
    .update(webhookDeliveries)
    .set({ nextAttemptAt: claimEnd() })
    .where(visible(ctx, webhookDeliveries, isClaimed))
    .returning();
}

/** Sends all that is due for one endpoint, a few at a time. */
export async function deliverDue(ctx: WorkflowContext, id: string, stopping?: AbortSignal): Promise<void> {
  if (stopping) setMaxListeners(0, stopping);
  while (!stopping?.aborted) {
    const claimed = await claimDue(ctx, id);
    const endpoint = await findRow(ctx, webhookEndpoints, eq(webhookEndpoints.id, id));
    if (!endpoint || claimed.length === 0) return;
    await Promise.all(claimed.map((delivery) => attemptDelivery(ctx, endpoint, delivery, stopping)));
  }
}
