import { eq, inArray } from 'drizzle-orm';
import { type Payment, payments } from '@/db/schema/payments';
import { AppError } from '@/lib/core/errors';
import { lockRow } from '@/lib/customers/find';
import type { Context, TransactionContext } from '@/lib/operation/context';
import { findRow, requireRow } from '@/lib/operation/rows';

export function requirePayment(ctx: Context, id: string): Promise<Payment> {
  return requireRow(ctx, payments, id, 'payment');
}

export function lockPayment(ctx: TransactionContext, id: string): Promise<Payment> {
  return lockRow(ctx, payments, id, 'payment');
}

/** Whether money may be on its way. Until that is known, nothing else is tried and nothing is given up. */
export async function hasPaymentInFlight(ctx: Context, invoiceId: string): Promise<boolean> {
  const undecided = inArray(payments.status, ['processing', 'authorized']);
  return (await findRow(ctx, payments, eq(payments.invoiceId, invoiceId), undecided)) !== undefined;
}

export async function assertNoPaymentInFlight(ctx: Context, invoiceId: string): Promise<void> {
  if (!(await hasPaymentInFlight(ctx, invoiceId))) return;
  throw new AppError('payment_in_progress', 'A payment is under way, and its outcome is not known yet.');
}
