import { type Hold, holds } from '@/db/schema/payouts';
import { splitAmount } from '@/lib/billing/split';
import { AppError, invalidRequest, invalidState } from '@/lib/core/errors';
import type { Metadata } from '@/lib/core/fields';
import { formatMoney, sumAmounts } from '@/lib/core/money';
import type { TransactionContext } from '@/lib/operation/context';
import { defineDueWork } from '@/lib/operation/due-work';
import { emit } from '@/lib/operation/events';
import { insertRow, newRow, updateRow } from '@/lib/operation/rows';
import { holdCreated, holdReleased } from './events';
import { presentHold, stillHeld } from './share-schemas';
import { lockShares, moveShares } from './shares';

interface HoldRequest {
  amount?: number;
  reason: string;
  release_at?: Date;
  metadata?: Metadata;
}

/** Puts part of a payment in escrow, taking from every share in proportion. */
export async function placeHold(
  ctx: TransactionContext,
  paymentId: string,
  request: HoldRequest,
): Promise<Hold> {
  if (request.release_at && request.release_at <= ctx.now) {
    throw invalidRequest('release_at', 'release_at must be in the future.');
  }
  const { payment, platform, assigned } = await lockShares(ctx, paymentId);
  const shares = [...assigned, platform];
  const free = shares.map((share) => share.amount - share.held);
  const holdable = sumAmounts(free);
  const amount = request.amount ?? holdable;
  if (amount > holdable || amount === 0) {
    const left = formatMoney(holdable, payment.currency);
    throw new AppError('amount_exceeds_payment', `${left} of this payment is left to hold.`, {
      param: 'amount',
      fix: 'Hold at most what is neither held nor refunded.',
    });
  }

  const hold = await insertRow(ctx, holds, {
    ...newRow(ctx, 'hold'),
    customerId: payment.customerId,
    paymentId: payment.id,
    currency: payment.currency,
    amount,
    reason: request.reason,
    releaseAt: request.release_at,
    metadata: request.metadata,
  });
  const parts = splitAmount(amount, free);
  const changes = shares.map((share, index) => ({ share, amount: 0, held: parts[index] ?? 0 }));
  await moveShares(ctx, payment, { type: 'hold', causeId: payment.id }, changes);
  await emit(ctx, holdCreated, presentHold(hold), hold.customerId);
  return hold;
}

/** Lets part of a locked hold go to those whose shares it came from. */
export async function releaseHeld(ctx: TransactionContext, hold: Hold, requested?: number): Promise<Hold> {
  const left = stillHeld(hold);
  if (left === 0) throw invalidState('Nothing of this hold is left.', 'It was released or refunded in full.');
  const amount = requested ?? left;
  if (amount > left) {
    const message = `${formatMoney(left, hold.currency)} is still held.`;
    throw new AppError('amount_exceeds_balance', message, { param: 'amount' });
  }

  const { payment, platform, assigned } = await lockShares(ctx, hold.paymentId);
  const shares = [...assigned, platform];
  const parts = splitAmount(
    -amount,
    shares.map((share) => share.held),
  );
  const changes = shares.map((share, index) => ({ share, amount: 0, held: parts[index] ?? 0 }));
  await moveShares(ctx, payment, { type: 'release', causeId: payment.id }, changes);
  const released = await updateRow(ctx, holds, hold.id, {
    amountReleased: hold.amountReleased + amount,
    releaseAt: amount === left ? null : undefined,
  });
  await emit(ctx, holdReleased, presentHold(released), hold.customerId);
  return released;
}

export const holdRelease = defineDueWork({
  name: 'Releasing a hold',
  table: holds,
  dueAt: holds.releaseAt,
  async run(ctx, hold) {
    await releaseHeld(ctx, hold);
  },
});
