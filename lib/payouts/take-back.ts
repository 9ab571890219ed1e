import { eq } from 'drizzle-orm';
import { payments } from '@/db/schema/payments';
import { holds, paymentShares } from '@/db/schema/payouts';
import { splitAmount } from '@/lib/billing/split';
import { sumAmounts } from '@/lib/core/money';
import type { TransactionContext } from '@/lib/operation/context';
import { findRows, requireRow, updateRow, visible } from '@/lib/operation/rows';
import { stillHeld } from './share-schemas';
import { loadShares, moveShares, shareableAmount } from './shares';

async function shrinkHolds(ctx: TransactionContext, paymentId: string, amount: number): Promise<void> {
  let outstanding = amount;
  for (const hold of await findRows(ctx, holds, eq(holds.paymentId, paymentId))) {
    const taken = Math.min(outstanding, stillHeld(hold));
    if (taken === 0) continue;
    await updateRow(ctx, holds, hold.id, {
      amountRefunded: hold.amountRefunded + taken,
      releaseAt: taken === stillHeld(hold) ? null : undefined,
    });
    outstanding -= taken;
  }
}

/**
 * Shrinks a locked payment's shares, in proportion, to what is left of it after a refund or a reversal.
 * Each share gives up its held money first, since that is what escrow is for.
 */
export async function takeBackShares(
  ctx: TransactionContext,
  paymentId: string,
  causeId: string,
): Promise<void> {
  const shares = await loadShares(ctx, paymentId);
  if (shares.length === 0) return;
  const payment = await requireRow(ctx, payments, paymentId, 'payment');
  const amounts = shares.map((share) => share.amount);
  const lost = sumAmounts(amounts) - (await shareableAmount(ctx, payment));
  // What the provider took and later gave back, with no credit note for it, is the platform's.
  const weights = lost < 0 ? shares.map(({ recipientId }) => (recipientId ? 0 : 1)) : amounts;
  const parts = splitAmount(lost, weights);
  const changes = shares.map((share, index) => {
    const part = parts[index] ?? 0;
    return { share, amount: -part, held: -Math.min(Math.max(part, 0), share.held) };
  });
  await moveShares(ctx, payment, { type: 'refund', causeId }, changes);
  await shrinkHolds(ctx, paymentId, -sumAmounts(changes.map(({ held }) => held)));
  if (payment.status === 'succeeded') return;
  // A reversed payment can be confirmed again, and is then the platform's alone.
  await ctx.db
    .delete(paymentShares)
    .where(visible(ctx, paymentShares, eq(paymentShares.paymentId, paymentId)));
}
