// Webhooks from providers. One is only ever a prompt to read its object again, so their order and number do not matter.
import { and, eq, lt, ne } from 'drizzle-orm';
import { z } from 'zod';
import type { Database } from '@/db/client';
import { checkoutAttempts } from '@/db/schema/checkout';
import { payments, providerEvents, type StoredProviderEvent } from '@/db/schema/payments';
import { syncPayment } from '@/lib/collection/sync-payment';
import { isAppError, messageOf } from '@/lib/core/errors';
import { logger } from '@/lib/core/logger';
import { addMilliseconds, DAY_MS, HOUR_MS, MINUTE_MS, SECOND_MS, wallClock } from '@/lib/core/time';
import { inTransaction, type WorkflowContext } from '@/lib/operation/context';
import { defineJob, enqueue, type Job } from '@/lib/operation/jobs';
import { findRow, newRow, updateRow } from '@/lib/operation/rows';
import { findSettings, openProvider } from '@/lib/payments/connections';
import { hideSecrets } from '@/lib/payments/hide-secrets';
import { listManifests } from '@/lib/providers/registry';
import { syncNativeSubscription } from './native';
import { syncAttempt } from './sync';

/** Long enough for polling to have found any payment that an early event is about. */
const RETRY_DELAYS_MS = [5 * SECOND_MS, 30 * SECOND_MS, 5 * MINUTE_MS, HOUR_MS, 6 * HOUR_MS, 24 * HOUR_MS];

const KEEP_MS = 90 * DAY_MS;

/** Verifies a webhook on its raw bytes and stores it. False for a bad signature, or a provider that is not there. */
export async function receiveProviderEvent(
  ctx: WorkflowContext,
  provider: string,
  body: Uint8Array,
  headers: Headers,
): Promise<boolean> {
  const manifest = (await listManifests()).find(({ slug }) => slug === provider);
  if (!manifest || !(await findSettings(ctx, manifest))) return false;
  const { client, secrets } = await openProvider(ctx, provider);
  const event = await client.verifyWebhook?.(body, headers, wallClock());
  if (!event) return false;

  const row: typeof providerEvents.$inferInsert = {
    ...newRow(ctx, 'pev'),
    createdAt: wallClock(),
    provider,
    providerEventId: event.id,
    type: event.type,
    subjectKind: event.subject?.kind,
    subjectReference: event.subject?.reference,
    payload: hideSecrets(JSON.stringify(event.payload ?? null), secrets),
    status: event.subject ? 'pending' : 'ignored',
  };
  await inTransaction(ctx, async (tx) => {
    const [stored] = await tx.db.insert(providerEvents).values(row).onConflictDoNothing().returning();
    if (stored?.status === 'pending')
      await enqueue(tx, providerEventJob, { id: stored.id }, { key: stored.id });
  });
  return true;
}

/** False when we have no record of what the event is about. */
async function readSubject(
  ctx: WorkflowContext,
  { provider, subjectKind, subjectReference }: StoredProviderEvent,
): Promise<boolean> {
  if (!subjectReference) return false;
  if (subjectKind === 'checkout') {
    const attempt = await findRow(
      ctx,
      checkoutAttempts,
      eq(checkoutAttempts.provider, provider),
      eq(checkoutAttempts.providerReference, subjectReference),
    );
    if (attempt) await syncAttempt(ctx, attempt);
    return attempt !== undefined;
  }
  if (subjectKind === 'subscription') return syncNativeSubscription(ctx, provider, subjectReference);
  if (subjectKind !== 'payment') return false;
  const payment = await findRow(
    ctx,
    payments,
    eq(payments.provider, provider),
    eq(payments.providerReference, subjectReference),
  );
  if (!payment) return false;
  // Its checkout knows more: the method to save, and the session to close.
  const attempt =
    payment.checkoutAttemptId &&
    (await findRow(ctx, checkoutAttempts, eq(checkoutAttempts.id, payment.checkoutAttemptId)));
  if (attempt && payment.status !== 'succeeded') await syncAttempt(ctx, attempt);
  await syncPayment(ctx, payment);
  return true;
}

type Outcome = Pick<StoredProviderEvent, 'status' | 'message'>;

async function tryEvent(
  ctx: WorkflowContext,
  event: StoredProviderEvent,
  isLastTry: boolean,
): Promise<Outcome> {
  try {
    if (await readSubject(ctx, event)) return { status: 'processed', message: null };
    if (isLastTry) return { status: 'ignored', message: 'It is about nothing that Billwright started.' };
    return { status: 'pending', message: 'Billwright has no record of what it is about yet.' };
  } catch (err) {
    logger().warn({ err, event: event.id }, "A provider's event could not be processed");
    const isSafeToShow = isAppError(err) || (err instanceof Error && err.cause === undefined);
    return {
      status: 'failed',
      message: isSafeToShow ? messageOf(err) : `The server log has the cause, under ${event.id}.`,
    };
  }
}

/** Processes an event, and sets a later try if it came before our own record or the provider did not answer. */
export async function processProviderEvent(
  ctx: WorkflowContext,
  event: StoredProviderEvent,
): Promise<StoredProviderEvent> {
  const delayMs = RETRY_DELAYS_MS[event.attempts];
  const outcome = await tryEvent(ctx, event, delayMs === undefined || !event.subjectKind);
  return inTransaction(ctx, async (tx) => {
    const { id, attempts } = event;
    if (delayMs && (outcome.status === 'pending' || outcome.status === 'failed')) {
      await enqueue(tx, providerEventJob, { id }, { key: id, runAt: addMilliseconds(wallClock(), delayMs) });
    }
    const processedAt = outcome.status === 'processed' ? wallClock() : undefined;
    return updateRow(tx, providerEvents, id, { ...outcome, attempts: attempts + 1, processedAt });
  });
}

export const providerEventJob: Job<z.ZodObject<{ id: z.ZodString }>> = defineJob({
  name: 'provider_events.process',
  payload: z.object({ id: z.string() }),
  async run(ctx, { id }) {
    const event = await findRow(ctx, providerEvents, eq(providerEvents.id, id));
    if (event && event.status !== 'processed') await processProviderEvent(ctx, event);
  },
});

/** A failed one stays until someone has replayed it. */
export async function dropOldProviderEvents(db: Database): Promise<void> {
  const isOld = lt(providerEvents.createdAt, addMilliseconds(wallClock(), -KEEP_MS));
  await db.delete(providerEvents).where(and(isOld, ne(providerEvents.status, 'failed')));
}
