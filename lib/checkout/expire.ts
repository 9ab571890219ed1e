import { and, eq, isNull, lt } from 'drizzle-orm';
import { z } from 'zod';
import type { Database } from '@/db/client';
import { type CheckoutSession, checkoutSessions } from '@/db/schema/checkout';
import { addMilliseconds, DAY_MS, HOUR_MS, wallClock } from '@/lib/core/time';
import { requireInvoice } from '@/lib/invoices/find';
import { inTransaction, type WorkflowContext } from '@/lib/operation/context';
import { defineDueWork } from '@/lib/operation/due-work';
import { defineJob } from '@/lib/operation/jobs';
import { findRow, updateRow } from '@/lib/operation/rows';
import { heldUpUntil } from '@/lib/payments/find';
import { closeSession, undoOrder } from './close';
import { attemptsOf, isOffered, lockSession } from './find';
import { withdrawAttempt } from './sync';

const KEEP_ABANDONED_MS = 30 * DAY_MS;

export async function withdrawAttempts(ctx: WorkflowContext, sessionId: string): Promise<void> {
  const attempts = await attemptsOf(ctx, { id: sessionId });
  for (const attempt of attempts.filter(isOffered)) await withdrawAttempt(ctx, attempt);
}

/** Closes a session and undoes its order. One whose money is on its way stays open until that has an outcome. */
export async function expireSession(ctx: WorkflowContext, id: string): Promise<CheckoutSession> {
  await withdrawAttempts(ctx, id);
  return inTransaction(ctx, async (tx) => {
    const session = await lockSession(tx, id);
    if (session.status !== 'open') return session;
    const invoice =
      session.invoiceId && session.orderedAt ? await requireInvoice(tx, session.invoiceId) : null;
    if (invoice?.status === 'paid') return closeSession(tx, session, 'succeeded');
    const later = invoice && (await heldUpUntil(tx, invoice.id));
    if (later) return updateRow(tx, checkoutSessions, id, { expiryDueAt: later });
    await undoOrder(tx, session);
    return closeSession(tx, session, session.failureMessage ? 'failed' : 'expired');
  });
}

export const sessionExpiry = defineDueWork({
  name: "A checkout's expiry",
  table: checkoutSessions,
  dueAt: checkoutSessions.expiryDueAt,
  priority: 'checkout_expiry',
  async run(ctx, session) {
    // Closing it clears this. Should the process die first, it comes round again.
    await updateRow(ctx, checkoutSessions, session.id, { expiryDueAt: addMilliseconds(ctx.now, HOUR_MS) });
    return (after) => expireSession(after, session.id);
  },
});

export const expiryJob = defineJob({
  name: 'checkout_sessions.expire',
  payload: z.object({ sessionId: z.string() }),
  async run(ctx, { sessionId }) {
    if (await findRow(ctx, checkoutSessions, eq(checkoutSessions.id, sessionId)))
      await expireSession(ctx, sessionId);
  },
});

/** Anyone can start a checkout, so those that never got a buyer are not kept for ever. */
export async function dropAbandonedSessions(db: Database): Promise<void> {
  const { customerId, status, completedAt } = checkoutSessions;
  const longAgo = addMilliseconds(wallClock(), -KEEP_ABANDONED_MS);
  await db
    .delete(checkoutSessions)
    .where(and(isNull(customerId), eq(status, 'expired'), lt(completedAt, longAgo)));
}
