import { eq, isNotNull } from 'drizzle-orm';
import { paymentShares } from '@/db/schema/payouts';
import { splitAmount } from '@/lib/billing/split';
import { Decimal, sumDecimals } from '@/lib/core/decimal';
import { invalidRequest, invalidState } from '@/lib/core/errors';
import { shareOf, sumAmounts } from '@/lib/core/money';
import type { TransactionContext } from '@/lib/operation/context';
import { insertRow, visible } from '@/lib/operation/rows';
import { findOrCreateRecipient } from './recipients';
import { moveShares, newShare, type ShareChange, type SharedPayment } from './shares';

export interface SplitTerms {
  rules: { recipient: string; percent: string }[];
  commission_percent: string;
  fee_bearer: 'platform' | 'shared';
}

export interface Portion {
  recipient: string;
  percent: string;
  commission: number;
  fee: number;
  amount: number;
}

/** What each rule gives its recipient of an amount, on which the provider took `providerFee`. */
export function divide(amount: number, providerFee: number, terms: SplitTerms): Portion[] {
  const percents = terms.rules.map(({ percent }) => percent);
  const assigned = sumDecimals(percents);
  if (assigned.gt(100)) {
    throw invalidRequest('rules', `The rules add up to ${assigned}%.`, 'Assign at most 100%.');
  }
  const gross = splitAmount(amount, [...percents, Decimal(100).minus(assigned)]);
  const fees = splitAmount(terms.fee_bearer === 'shared' ? Math.min(providerFee, amount) : 0, gross);
  return terms.rules.map((rule, index) => {
    const share = gross[index] ?? 0;
    const fee = fees[index] ?? 0;
    const commission = Math.min(shareOf(share, terms.commission_percent, 100), share - fee);
    return { ...rule, commission, fee, amount: share - fee - commission };
  });
}

/** Moves the recipients' portions out of the platform's share. What is held stays held, in proportion. */
export async function splitShares(
  ctx: TransactionContext,
  { payment, platform, assigned }: SharedPayment,
  terms: SplitTerms,
): Promise<void> {
  if (assigned.length > 0) throw invalidState('This payment is already split.', 'Undo that split first.');
  if (platform.amount === 0) throw invalidState('Nothing is left of this payment.', 'Split another one.');
  const portions = divide(platform.amount, payment.fee, terms);
  const amounts = portions.map(({ amount }) => amount);
  const held = splitAmount(platform.held, [...amounts, platform.amount - sumAmounts(amounts)]);

  const changes: ShareChange[] = [];
  for (const [index, { recipient, amount, ...portion }] of portions.entries()) {
    const { id: recipientId } = await findOrCreateRecipient(ctx, recipient);
    if (changes.some(({ share }) => share.recipientId === recipientId)) {
      throw invalidRequest(`rules.${index}.recipient`, 'Two rules name one recipient.', 'Merge them.');
    }
    const share = await insertRow(ctx, paymentShares, { ...newShare(ctx, payment), ...portion, recipientId });
    changes.push({ share, amount, held: held[index] ?? 0 });
  }
  await moveShares(ctx, payment, { type: 'split', causeId: payment.id }, [
    ...changes,
    { share: platform, ...oppositeOf(changes) },
  ]);
}

function oppositeOf(changes: ShareChange[]): Omit<ShareChange, 'share'> {
  return {
    amount: -sumAmounts(changes.map(({ amount }) => amount)),
    held: -sumAmounts(changes.map(({ held }) => held)),
  };
}

export async function unsplitShares(
  ctx: TransactionContext,
  { payment, platform, assigned }: SharedPayment,
): Promise<void> {
  if (assigned.length === 0) throw invalidState('This payment is not split.', 'There is nothing to undo.');
  const changes = assigned.map((share) => ({ share, amount: -share.amount, held: -share.held }));
  await moveShares(ctx, payment, { type: 'split_undone', causeId: payment.id }, [
    ...changes,
    { share: platform, ...oppositeOf(changes) },
  ]);
  const { paymentId, recipientId } = paymentShares;
  await ctx.db
    .delete(paymentShares)
    .where(visible(ctx, paymentShares, eq(paymentId, payment.id), isNotNull(recipientId)));
}
