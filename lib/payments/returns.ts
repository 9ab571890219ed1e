// A payment's refunds and disputes together, since they share what is left of it and may be the same money.
import { eq, gt } from 'drizzle-orm';
import { disputes, type Payment, refunds } from '@/db/schema/payments';
import type { TransactionContext } from '@/lib/operation/context';
import { findRows } from '@/lib/operation/rows';
import type { DisputeState, RefundState } from '@/lib/providers/types';
import { bookLoss, followDispute } from './disputes';
import { followRefund } from './provider-refunds';
import { refitRefund } from './refund';

export interface Returns {
  refunds: RefundState[];
  disputes: DisputeState[];
}

/** Call it when a refund of a locked payment may have failed: what found no room before then takes its place. */
export async function fillFreedRoom(ctx: TransactionContext, paymentId: string): Promise<void> {
  const beyond = await findRows(
    ctx,
    refunds,
    eq(refunds.paymentId, paymentId),
    eq(refunds.status, 'succeeded'),
    gt(refunds.beyondPayment, 0),
  );
  for (const refund of beyond) await refitRefund(ctx, refund);
  const lost = await findRows(ctx, disputes, eq(disputes.paymentId, paymentId), eq(disputes.status, 'lost'));
  for (const dispute of lost) await bookLoss(ctx, dispute);
}

/** Brings a locked payment in line with the refunds and disputes that its provider lists. It is safe to repeat. */
export async function followReturns(
  ctx: TransactionContext,
  payment: Payment,
  listed: Returns,
): Promise<void> {
  const known = await findRows(ctx, disputes, eq(disputes.paymentId, payment.id));
  const bookedByDisputes = [...known, ...listed.disputes].flatMap(
    ({ refundReferences = [] }) => refundReferences,
  );
  // Failures go first, to make room for the rest.
  const failed = listed.refunds.filter(({ status }) => status === 'failed');
  const others = listed.refunds.filter(({ status }) => status !== 'failed');
  for (const refund of [...failed, ...others]) await followRefund(ctx, payment, refund, bookedByDisputes);
  for (const dispute of listed.disputes) await followDispute(ctx, payment, dispute);
  await fillFreedRoom(ctx, payment.id);
}
