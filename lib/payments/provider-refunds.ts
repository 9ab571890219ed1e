// What happened to a payment's refunds at its provider without our asking: those made there, and those that failed.
import { eq } from 'drizzle-orm';
import { type Payment, type Refund, refunds } from '@/db/schema/payments';
import type { TransactionContext } from '@/lib/operation/context';
import { findRows, updateRow } from '@/lib/operation/rows';
import type { RefundState } from '@/lib/providers/types';
import { fitInPayment, setAside } from './begin-refund';
import { recordRefundState, undoRefund } from './refund';

/** Our record of a refund. One whose reply was lost, or that was recorded by hand, is known only by its amount. */
function findOurs(all: Refund[], state: RefundState): Refund | undefined {
  // If a person rejected one that the provider made after all, it is booked anew.
  const ours = all.filter(({ status, recordedBy }) => status !== 'failed' || !recordedBy);
  const named = ours.find(
    ({ id, providerReference }) => id === state.refundId || providerReference === state.reference,
  );
  if (named || state.status === 'failed') return named;
  const unnamed = ours.filter(
    ({ providerReference, origin, status }) =>
      !providerReference && origin === 'operator' && status !== 'failed',
  );
  return unnamed.find((refund) => refund.amount === state.amount);
}

async function beginProviderRefund(
  ctx: TransactionContext,
  payment: Payment,
  { amount, reference: providerReference }: RefundState,
): Promise<Refund> {
  const parts = await fitInPayment(ctx, payment, amount);
  const beyondPayment = amount - parts.amount;
  return setAside(ctx, payment, { ...parts, beyondPayment, origin: 'provider', providerReference });
}

/**
 * Brings a locked payment's refunds in line with one that its provider lists. A new one is passed over if it is among
 * those that a dispute books. It is safe to repeat.
 */
export async function followRefund(
  ctx: TransactionContext,
  payment: Payment,
  state: RefundState,
  bookedByDisputes: string[],
): Promise<void> {
  const { status, amount, reference: providerReference } = state;
  if (!providerReference) return;
  const known = findOurs(await findRows(ctx, refunds, eq(refunds.paymentId, payment.id)), state);
  if (known?.status === 'succeeded') {
    if (status === 'failed')
      await undoRefund(ctx, known, state.failure?.message ?? 'The provider could not pay it out.');
    else if (!known.providerReference) await updateRow(ctx, refunds, known.id, { providerReference });
    return;
  }
  if (!known && (status === 'failed' || amount <= 0 || bookedByDisputes.includes(providerReference))) return;
  await recordRefundState(ctx, known ?? (await beginProviderRefund(ctx, payment, state)), state);
}
