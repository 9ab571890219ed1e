import { eq } from 'drizzle-orm';
import {
  type Recipient,
  recipientMovements,
  recipients,
  type Settlement,
  type SettlementBatch,
  settlementBatches,
  settlements,
} from '@/db/schema/payouts';
import { AppError, invalidState } from '@/lib/core/errors';
import type { Metadata } from '@/lib/core/fields';
import { formatMoney, sumAmounts } from '@/lib/core/money';
import type { Context, TransactionContext } from '@/lib/operation/context';
import { findRows, insertRow, newRow, visible } from '@/lib/operation/rows';
import { loadBalances } from './recipients';
import { beginTransfer, schedule } from './settlements';

export const MAX_BATCH_SIZE = 1000;

interface BatchTerms {
  currency: string;
  include_balances: boolean;
}

export interface Payout {
  recipient: Recipient;
  amount: number;
  /** Absent for a balance that nobody scheduled. */
  settlement?: Settlement;
}

interface BatchPlan {
  payouts: Payout[];
  skipped: (Payout & { reason: 'no_bank_account' | 'balance_too_low' | 'batch_full' })[];
  total: number;
}

/** What a batch would pay now: due settlements, oldest first, then if asked the balances left over. */
export async function planBatch(
  ctx: Context,
  everyone: Recipient[],
  { currency, include_balances }: BatchTerms,
): Promise<BatchPlan> {
  const balances = await loadBalances(ctx, eq(recipientMovements.currency, currency));
  const left = new Map(balances.map(({ recipientId, available }) => [recipientId, available]));
  const named = new Map(everyone.map((recipient) => [recipient.id, recipient]));
  const scheduled = await findRows(
    ctx,
    settlements,
    eq(settlements.currency, currency),
    eq(settlements.status, 'scheduled'),
  );
  const payouts: BatchPlan['payouts'] = [];
  const skipped: BatchPlan['skipped'] = [];

  function consider(payout: Payout): void {
    const available = left.get(payout.recipient.id) ?? 0;
    if (!payout.recipient.bankAccount) skipped.push({ ...payout, reason: 'no_bank_account' });
    else if (payout.amount > available) skipped.push({ ...payout, reason: 'balance_too_low' });
    else if (payouts.length === MAX_BATCH_SIZE) skipped.push({ ...payout, reason: 'batch_full' });
    else {
      payouts.push(payout);
      left.set(payout.recipient.id, available - payout.amount);
    }
  }

  const unscheduled = new Map(left);
  for (const settlement of scheduled) {
    const { recipientId, amount, scheduledFor } = settlement;
    const recipient = named.get(recipientId);
    unscheduled.set(recipientId, (unscheduled.get(recipientId) ?? 0) - amount);
    if (recipient && scheduledFor <= ctx.now) consider({ recipient, amount, settlement });
  }
  for (const recipient of include_balances ? everyone : []) {
    const amount = unscheduled.get(recipient.id) ?? 0;
    if (amount > 0) consider({ recipient, amount });
  }
  return { payouts, skipped, total: sumAmounts(payouts.map(({ amount }) => amount)) };
}

export async function processBatch(
  ctx: TransactionContext,
  request: BatchTerms & { expected_total?: number; metadata?: Metadata },
): Promise<SettlementBatch> {
  const { currency, metadata, expected_total } = request;
  const everyone = await ctx.db
    .select()
    .from(recipients)
    .where(visible(ctx, recipients))
    .orderBy(recipients.id)
    .for('no key update');
  const { payouts, total } = await planBatch(ctx, everyone, request);
  if (payouts.length === 0) {
    throw invalidState(
      `Nothing can be paid out in ${currency} now.`,
      'Preview the batch to see what is skipped, and why.',
    );
  }
  if (expected_total !== undefined && expected_total !== total) {
    throw new AppError('price_changed', `The batch now comes to ${formatMoney(total, currency)}.`);
  }

  const batch = await insertRow(ctx, settlementBatches, {
    ...newRow(ctx, 'batch'),
    currency,
    total,
    settlementCount: payouts.length,
    metadata,
  });
  for (const { recipient, amount, settlement } of payouts) {
    const due = settlement ?? (await schedule(ctx, { recipientId: recipient.id, currency, amount }));
    await beginTransfer(ctx, due, recipient, batch.id);
  }
  return batch;
}
