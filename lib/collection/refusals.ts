import type { Payment } from '@/db/schema/payments';
import { AppError } from '@/lib/core/errors';

/** For an action that the caller asked to pay for now. `consequence` says what stands as a result. */
export function assertNotDeclined(payment: Payment | null, consequence: string): void {
  if (payment?.status !== 'failed') return;
  throw new AppError('payment_failed', `${payment.failureMessage ?? 'The payment failed.'} ${consequence}`);
}
