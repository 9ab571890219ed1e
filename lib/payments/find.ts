import { eq, inArray } from 'drizzle-orm';
import { type Payment, payments } from '@/db/schema/payments';
import { AppError } from '@/lib/core/errors';
import { addMilliseconds, DAY_MS, HOUR_MS } from '@/lib/core/time';
import { lockRow } from '@/lib/customers/find';
import type { Context, TransactionContext } from '@/lib/operation/context';
import { findRow, requireRow } from '@/lib/operation/rows';

export function requirePayment(ctx: Context, id: string): Promise<Payment> {
  return requireRow(ctx, payments, id, 'payment');
}

export function lockPayment(ctx: TransactionContext, id: string): Promise<Payment> {
  return lockRow(ctx, payments, id, 'payment');
}

export function isInFlight({ status }: Pick<Payment, 'status'>): boolean {
  return status === 'processing' || status === 'authorized';
}

function findPaymentInFlight(ctx: Context, invoiceId: string): Promise<Payment | undefined> {
  return findRow(
    ctx,
    payments,
    eq(payments.invoiceId, invoiceId),
    inArray(payments.status, ['processing', 'authorized']),
  );
}

/** Whether money may be on its way. Until that is known, nothing else is tried and nothing is given up. */
export async function hasPaymentInFlight(ctx: Context, invoiceId: string): Promise<boolean> {
  return (await findPaymentInFlight(ctx, invoiceId)) !== undefined;
}

/** When work that a payment in flight holds up should look again, or null if none does. People take days. */
export async function heldUpUntil(ctx: Context, invoiceId: string): Promise<Date | null> {
  const payment = await findPaymentInFlight(ctx, invoiceId);
  return payment ? addMilliseconds(ctx.now, payment.needsReview ? DAY_MS : HOUR_MS) : null;
}

export async function assertNoPaymentInFlight(ctx: Context, invoiceId: string): Promise<void> {
  if (!(await hasPaymentInFlight(ctx, invoiceId))) return;
  throw new AppError('payment_in_progress', 'A payment is under way, and its outcome is not known yet.');
}
