import { eq } from 'drizzle-orm';
import {
  type CheckoutAttempt,
  checkoutAttempts,
  type CheckoutSession,
  checkoutSessions,
} from '@/db/schema/checkout';
import { type Payment, payments } from '@/db/schema/payments';
import { notFound } from '@/lib/core/errors';
import { lockOwner } from '@/lib/customers/find';
import type { Context, TransactionContext } from '@/lib/operation/context';
import { findRows, requireRow, visible } from '@/lib/operation/rows';

export function requireSession(ctx: Context, id: string): Promise<CheckoutSession> {
  return requireRow(ctx, checkoutSessions, id, 'checkout session');
}

/** Locks the customer first, as everything does, and the session too, since it may have no customer yet. */
export async function lockSession(ctx: TransactionContext, id: string): Promise<CheckoutSession> {
  const { customerId } = await requireSession(ctx, id);
  if (customerId) await lockOwner(ctx, { customerId });
  const [session] = await ctx.db
    .select()
    .from(checkoutSessions)
    .where(visible(ctx, checkoutSessions, eq(checkoutSessions.id, id)))
    .for('no key update');
  if (!session) throw notFound('checkout session', id);
  if (session.customerId && !customerId) await lockOwner(ctx, { customerId: session.customerId });
  return session;
}

/** Oldest first. */
export function attemptsOf(ctx: Context, session: Pick<CheckoutSession, 'id'>): Promise<CheckoutAttempt[]> {
  return findRows(ctx, checkoutAttempts, eq(checkoutAttempts.sessionId, session.id));
}

/** Whether the buyer can still be sent to it. */
export function isOffered(attempt: CheckoutAttempt): boolean {
  return attempt.status === 'open' && !attempt.withdrawn;
}

export function paymentsOf(ctx: Context, attempt: CheckoutAttempt): Promise<Payment[]> {
  return findRows(
    ctx,
    payments,
    eq(payments.customerId, attempt.customerId),
    eq(payments.checkoutAttemptId, attempt.id),
  );
}
