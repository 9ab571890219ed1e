// A lost dispute counts as a refund. What it takes beyond what was left of its payment is a loss.
import { eq, gt } from 'drizzle-orm';
import { type Dispute, disputes, type Payment, type Refund, refunds } from '@/db/schema/payments';
import { sumAmounts } from '@/lib/core/money';
import { postEntry } from '@/lib/ledger/post';
import type { TransactionContext } from '@/lib/operation/context';
import { emit } from '@/lib/operation/events';
import { findRow, findRows, insertRow, newRow, updateRow } from '@/lib/operation/rows';
import type { DisputeState } from '@/lib/providers/types';
import { imposeRefund } from './begin-refund';
import { presentDispute } from './dispute-views';
import { disputeLost, disputeOpened, disputeWon } from './events';
import { requirePayment } from './find';
import { recordRefundState, undoRefund } from './refund';

const DISPUTE_EVENTS = { open: disputeOpened, won: disputeWon, lost: disputeLost };

function refundsOf(ctx: TransactionContext, { id, paymentId }: Dispute): Promise<Refund[]> {
  return findRows(
    ctx,
    refunds,
    eq(refunds.paymentId, paymentId),
    eq(refunds.disputeId, id),
    eq(refunds.status, 'succeeded'),
  );
}

/** Stores what a dispute stands booked as, and posts the change in its loss. */
async function restate(
  ctx: TransactionContext,
  dispute: Dispute,
  booked: Pick<Dispute, 'refundId' | 'beyondPayment'>,
): Promise<Dispute> {
  const { id: causeId, customerId, currency } = dispute;
  const change = booked.beyondPayment - dispute.beyondPayment;
  await postEntry(ctx, {
    customerId,
    causeId,
    currency,
    description: change > 0 ? 'Dispute beyond the payment' : 'Dispute beyond the payment, reversed',
    debit: { payment_losses: change },
    credit: { cash: change },
  });
  return updateRow(ctx, disputes, dispute.id, booked);
}

/** Books as a refund as much as the payment has room for. It is safe to repeat. */
async function bookLoss(ctx: TransactionContext, dispute: Dispute): Promise<Dispute> {
  const earlier = await refundsOf(ctx, dispute);
  const unbooked = dispute.amount - sumAmounts(earlier.map(({ amount }) => amount));
  const refund = await imposeRefund(ctx, await requirePayment(ctx, dispute.paymentId), {
    amount: unbooked,
    reason: dispute.reason,
    origin: 'dispute',
    disputeId: dispute.id,
  });
  if (refund)
    await recordRefundState(ctx, refund, { status: 'succeeded', reference: null, amount: refund.amount });
  return restate(ctx, dispute, {
    refundId: dispute.refundId ?? refund?.id ?? null,
    beyondPayment: unbooked - (refund?.amount ?? 0),
  });
}

/**
 * A win after a loss brings the money back, but the loss's credit note stands. The customer is owed nothing, so
 * it is booked against payment losses.
 */
async function undoLoss(ctx: TransactionContext, dispute: Dispute): Promise<Dispute> {
  for (const { id, amount, fromBalance } of await refundsOf(ctx, dispute)) {
    const refund = await updateRow(ctx, refunds, id, { unrecovered: amount - fromBalance });
    await undoRefund(ctx, refund, 'The dispute was won after all.');
  }
  return restate(ctx, dispute, { refundId: null, beyondPayment: 0 });
}

/** Call it when a refund of a locked payment may have failed: a dispute that found no room then takes its place. */
export async function bookLostDisputes(ctx: TransactionContext, paymentId: string): Promise<void> {
  const beyond = await findRows(
    ctx,
    disputes,
    eq(disputes.paymentId, paymentId),
    gt(disputes.beyondPayment, 0),
  );
  for (const dispute of beyond) await bookLoss(ctx, dispute);
}

/** Brings a locked payment's disputes in line with one that its provider lists. It is safe to repeat. */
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
  const booked = status === 'lost' ? await bookLoss(ctx, dispute) : await undoLoss(ctx, dispute);
  await emit(ctx, DISPUTE_EVENTS[status], presentDispute(booked), customerId);
}
