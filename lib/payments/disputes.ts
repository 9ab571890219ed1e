// A lost dispute counts as a refund. What it takes beyond what was left of its payment is a loss.
import { eq, inArray, isNull, ne } from 'drizzle-orm';
import { type Dispute, disputes, type Payment, type Refund, refunds } from '@/db/schema/payments';
import { sumAmounts } from '@/lib/core/money';
import { ownerOf } from '@/lib/customers/find';
import { postEntry } from '@/lib/ledger/post';
import type { TransactionContext } from '@/lib/operation/context';
import { emit } from '@/lib/operation/events';
import { findRow, findRows, insertRow, newRow, updateRow } from '@/lib/operation/rows';
import type { DisputeState } from '@/lib/providers/types';
import { fitInPayment, setAside } from './begin-refund';
import { presentDispute } from './dispute-views';
import { disputeLost, disputeOpened, disputeWon } from './events';
import { requirePayment } from './find';
import { recordRefundState, undoRefund } from './refund';
import { paidBackBy } from './schemas';

const DISPUTE_EVENTS = { open: disputeOpened, won: disputeWon, lost: disputeLost };

function refundsOf(ctx: TransactionContext, { id, paymentId }: Dispute): Promise<Refund[]> {
  return findRows(
    ctx,
    refunds,
    eq(refunds.paymentId, paymentId),
    eq(refunds.disputeId, id),
    ne(refunds.status, 'failed'),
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
export async function bookLoss(ctx: TransactionContext, dispute: Dispute): Promise<Dispute> {
  const earlier = await refundsOf(ctx, dispute);
  const unbooked = dispute.amount - sumAmounts(earlier.map(paidBackBy));
  const payment = await requirePayment(ctx, dispute.paymentId);
  const parts = await fitInPayment(ctx, payment, unbooked);
  const values = { ...parts, reason: dispute.reason, origin: 'dispute', disputeId: dispute.id } as const;
  const refund = parts.amount > 0 ? await setAside(ctx, payment, values) : null;
  if (refund)
    await recordRefundState(ctx, refund, { status: 'succeeded', reference: null, amount: refund.amount });
  return restate(ctx, dispute, {
    refundId: (earlier[0] ?? refund)?.id ?? null,
    beyondPayment: unbooked - parts.amount,
  });
}

/**
 * A win after a loss brings the money back, but the loss's credit note stands. The customer is owed nothing, so
 * it is booked against payment losses.
 */
async function undoLoss(ctx: TransactionContext, dispute: Dispute): Promise<Dispute> {
  for (const { id, status, amount, fromBalance } of await refundsOf(ctx, dispute)) {
    if (status === 'processing') {
      // Its own outcome will say whether the money left.
      await updateRow(ctx, refunds, id, { disputeId: null });
      continue;
    }
    const refund = await updateRow(ctx, refunds, id, { unrecovered: amount - fromBalance });
    await undoRefund(ctx, refund, 'The dispute was won after all.');
  }
  return restate(ctx, dispute, { refundId: null, beyondPayment: 0 });
}

/** Refunds that were booked before the dispute was decided, but turn out to be its money, count towards it. */
async function adoptRefunds(ctx: TransactionContext, dispute: Dispute): Promise<void> {
  const named = await findRows(
    ctx,
    refunds,
    eq(refunds.paymentId, dispute.paymentId),
    inArray(refunds.providerReference, dispute.refundReferences),
    ne(refunds.status, 'failed'),
    isNull(refunds.disputeId),
  );
  let room = dispute.amount - sumAmounts((await refundsOf(ctx, dispute)).map(paidBackBy));
  for (const refund of named) {
    if (paidBackBy(refund) > room) continue;
    await updateRow(ctx, refunds, refund.id, { disputeId: dispute.id });
    room -= paidBackBy(refund);
  }
}

/** A fee can come, or come back, while the dispute's status stays the same. */
async function bookFee(ctx: TransactionContext, dispute: Dispute, fee = dispute.fee): Promise<Dispute> {
  const { id: causeId, customerId, currency } = dispute;
  const change = fee - dispute.fee;
  if (change === 0) return dispute;
  await postEntry(ctx, {
    customerId,
    causeId,
    currency,
    description: change > 0 ? 'Dispute fee' : 'Dispute fee, returned',
    debit: { provider_fees: change },
    credit: { cash: change },
  });
  return updateRow(ctx, disputes, dispute.id, { fee });
}

/** Brings a locked payment's disputes in line with one that its provider lists. It is safe to repeat. */
export async function followDispute(
  ctx: TransactionContext,
  payment: Payment,
  state: DisputeState,
): Promise<void> {
  const { status, reference: providerReference, reason, amount } = state;
  const known = await findRow(
    ctx,
    disputes,
    eq(disputes.paymentId, payment.id),
    eq(disputes.providerReference, providerReference),
  );
  const refundReferences = [
    ...new Set([known?.refundReferences, state.refundReferences].flatMap((all) => all ?? [])),
  ];
  if (known?.status === status) {
    await bookFee(ctx, await updateRow(ctx, disputes, known.id, { refundReferences }), state.fee);
    return;
  }
  // Of two readers, the slower one may bring the older news.
  if (known && (known.status === 'won' || status === 'open')) return;

  const { id: paymentId, customerId, currency } = payment;
  const facts = { status, reason, amount, refundReferences };
  const stored = known
    ? await updateRow(ctx, disputes, known.id, facts)
    : await insertRow(ctx, disputes, {
        ...newRow(ctx, 'dp'),
        ...facts,
        paymentId,
        customerId,
        currency,
        providerReference,
      });
  const dispute = await bookFee(ctx, stored, state.fee);
  if (status !== 'open') await adoptRefunds(ctx, dispute);
  const booked = status === 'lost' ? await bookLoss(ctx, dispute) : await undoLoss(ctx, dispute);
  await emit(ctx, DISPUTE_EVENTS[status], presentDispute(booked, await ownerOf(ctx, booked)), customerId);
}
