// What happened to a payment at its provider without our asking: refunds made there, refunds that failed, disputes.
import { eq } from 'drizzle-orm';
import { type Dispute, disputes, type Payment, type Refund, refunds } from '@/db/schema/payments';
import type { TransactionContext } from '@/lib/operation/context';
import { emit } from '@/lib/operation/events';
import { findRow, findRows, insertRow, newRow, requireRow, updateRow } from '@/lib/operation/rows';
import type { DisputeState, RefundState } from '@/lib/providers/types';
import { imposeRefund } from './begin-refund';
import { presentDispute } from './dispute-views';
import { disputeLost, disputeOpened, disputeWon } from './events';
import { recordRefundState, undoRefund } from './refund';

/** Our record of a refund. One whose reply was lost, or that was recorded by hand, is known only by its amount. */
function findOurs(ours: Refund[], state: RefundState): Refund | undefined {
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

/** Brings a locked payment's refunds in line with one that its provider lists. It is safe to repeat. */
export async function followRefund(
  ctx: TransactionContext,
  payment: Payment,
  state: RefundState,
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
  if (!known && status === 'failed') return;
  const refund =
    known ?? (await imposeRefund(ctx, payment, { amount, origin: 'provider', providerReference }));
  if (refund) await recordRefundState(ctx, refund, state);
}

async function bookLoss(ctx: TransactionContext, payment: Payment, dispute: Dispute): Promise<string | null> {
  const { amount, reason } = dispute;
  const refund = await imposeRefund(ctx, payment, { amount, reason, origin: 'dispute' });
  if (refund) await recordRefundState(ctx, refund, { status: 'succeeded', reference: null, amount });
  return refund?.id ?? null;
}

const DISPUTE_EVENTS = { open: disputeOpened, won: disputeWon, lost: disputeLost };

/**
 * A win after a loss brings the money back, but the loss's credit note stands. The customer is owed nothing, so
 * it is booked against payment losses.
 */
async function undoLoss(ctx: TransactionContext, refundId: string): Promise<void> {
  const { amount, fromBalance } = await requireRow(ctx, refunds, refundId, 'refund');
  const refund = await updateRow(ctx, refunds, refundId, { unrecovered: amount - fromBalance });
  await undoRefund(ctx, refund, 'The dispute was won after all.');
}

/** A lost dispute counts as a refund. */
export async function followDispute(
  ctx: TransactionContext,
  payment: Payment,
  state: DisputeState,
): Promise<void> {
  const { status, reference: providerReference, reason } = state;
  const known = await findRow(
    ctx,
    disputes,
    eq(disputes.paymentId, payment.id),
    eq(disputes.providerReference, providerReference),
  );
  // Of two readers, the slower one may bring the older news.
  if (known && (known.status === status || known.status === 'won' || status === 'open')) return;

  const { id: paymentId, customerId, currency } = payment;
  const facts = { status, reason, amount: state.amount };
  const dispute = known
    ? await updateRow(ctx, disputes, known.id, facts)
    : await insertRow(ctx, disputes, {
        ...newRow(ctx, 'dp'),
        ...facts,
        paymentId,
        customerId,
        currency,
        providerReference,
      });
  if (dispute.refundId) await undoLoss(ctx, dispute.refundId);
  const refundId = status === 'lost' ? await bookLoss(ctx, payment, dispute) : null;
  await emit(
    ctx,
    DISPUTE_EVENTS[status],
    presentDispute(await updateRow(ctx, disputes, dispute.id, { refundId })),
    customerId,
  );
}
