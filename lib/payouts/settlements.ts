// A settlement takes nothing from a balance until it is processed, so a refund before then still can.
import { eq } from 'drizzle-orm';
import { type Recipient, recipientMovements, type Settlement, settlements } from '@/db/schema/payouts';
import { AppError, invalidState } from '@/lib/core/errors';
import type { Metadata } from '@/lib/core/fields';
import { formatMoney, sumAmounts } from '@/lib/core/money';
import type { Account } from '@/lib/ledger/accounts';
import { postEntry } from '@/lib/ledger/post';
import type { TransactionContext } from '@/lib/operation/context';
import { emit } from '@/lib/operation/events';
import { findRows, insertRow, newRow, requireRow, updateRow } from '@/lib/operation/rows';
import * as events from './events';
import { loadAvailable, lockRecipients } from './recipients';
import { presentSettlement } from './settlement-schemas';

type Status = Settlement['status'];

const EVENTS = {
  scheduled: events.settlementScheduled,
  processing: events.settlementProcessed,
  completed: events.settlementCompleted,
  failed: events.settlementFailed,
  canceled: events.settlementCanceled,
};

async function announce(ctx: TransactionContext, settlement: Settlement): Promise<Settlement> {
  await emit(ctx, EVENTS[settlement.status], await presentSettlement(ctx, settlement), null);
  return settlement;
}

async function advance(
  ctx: TransactionContext,
  settlement: Settlement,
  changes: Partial<Settlement> & { status: Status },
): Promise<Settlement> {
  return announce(ctx, await updateRow(ctx, settlements, settlement.id, changes));
}

function post(
  ctx: TransactionContext,
  { id, currency, amount }: Settlement,
  { description, debit, credit }: { description: string; debit: Account; credit: Account },
): Promise<void> {
  const sides = { debit: { [debit]: amount }, credit: { [credit]: amount } };
  return postEntry(ctx, { customerId: null, causeId: id, currency, description, ...sides });
}

async function moveBalance(
  ctx: TransactionContext,
  { id, recipientId, currency, amount }: Settlement,
  type: 'settlement' | 'settlement_failed',
): Promise<void> {
  const available = type === 'settlement' ? -amount : amount;
  const movement = { recipientId, type, causeId: id, currency, available, held: 0 };
  await insertRow(ctx, recipientMovements, { ...newRow(ctx, 'mov'), ...movement });
}

/** A settlement as it stands once its recipient is locked, provided that it is in one of these states. */
export async function lockSettlement(
  ctx: TransactionContext,
  id: string,
  allowed: Status[],
): Promise<Settlement> {
  await lockRecipients(ctx, [(await requireRow(ctx, settlements, id, 'settlement')).recipientId]);
  const settlement = await requireRow(ctx, settlements, id, 'settlement');
  if (allowed.includes(settlement.status)) return settlement;
  throw invalidState(
    `This settlement is ${settlement.status}.`,
    `This needs one that is ${allowed.join(' or ')}.`,
  );
}

/** The amount, or all that the locked recipient's other scheduled settlements leave of their balance. */
async function payableAmount(
  ctx: TransactionContext,
  { recipientId, currency, amount }: { recipientId: string; currency: string; amount?: number },
): Promise<number> {
  const available = (await loadAvailable(ctx, [recipientId], currency)).get(recipientId) ?? 0;
  const waiting = await findRows(
    ctx,
    settlements,
    eq(settlements.recipientId, recipientId),
    eq(settlements.currency, currency),
    eq(settlements.status, 'scheduled'),
  );
  const free = Math.max(0, available - sumAmounts(waiting.map((settlement) => settlement.amount)));
  if (free > 0 && (amount ?? free) <= free) return amount ?? free;
  const message = `${formatMoney(free, currency)} of this recipient's balance is available and not yet scheduled.`;
  throw new AppError('amount_exceeds_balance', message, { param: 'amount' });
}

export async function schedule(
  ctx: TransactionContext,
  request: {
    recipientId: string;
    currency: string;
    amount?: number;
    scheduledFor?: Date;
    metadata?: Metadata;
  },
): Promise<Settlement> {
  await lockRecipients(ctx, [request.recipientId]);
  const settlement = await insertRow(ctx, settlements, {
    ...newRow(ctx, 'stl'),
    ...request,
    status: 'scheduled',
    amount: await payableAmount(ctx, request),
    scheduledFor: request.scheduledFor ?? ctx.now,
  });
  return announce(ctx, settlement);
}

export async function beginTransfer(
  ctx: TransactionContext,
  settlement: Settlement,
  { bankAccount }: Recipient,
  batchId: string,
): Promise<void> {
  await moveBalance(ctx, settlement, 'settlement');
  await post(ctx, settlement, {
    description: 'Payout sent to the bank',
    debit: 'recipients_payable',
    credit: 'payouts_in_transit',
  });
  await advance(ctx, settlement, {
    status: 'processing',
    batchId,
    bankAccount,
    attempts: settlement.attempts + 1,
    failureMessage: null,
  });
}

export async function completeTransfer(
  ctx: TransactionContext,
  settlement: Settlement,
  transferReference: string,
): Promise<Settlement> {
  await post(ctx, settlement, {
    description: `Payout ${transferReference}`,
    debit: 'payouts_in_transit',
    credit: 'cash',
  });
  return advance(ctx, settlement, { status: 'completed', transferReference, completedAt: ctx.now });
}

/** Also for a completed settlement, since a bank can return a transfer days later. */
export async function failTransfer(
  ctx: TransactionContext,
  settlement: Settlement,
  failureMessage: string,
): Promise<Settlement> {
  await moveBalance(ctx, settlement, 'settlement_failed');
  const debit = settlement.status === 'completed' ? 'cash' : 'payouts_in_transit';
  await post(ctx, settlement, { description: 'Payout failed', debit, credit: 'recipients_payable' });
  return advance(ctx, settlement, { status: 'failed', failureMessage, completedAt: null });
}

export async function reschedule(ctx: TransactionContext, settlement: Settlement): Promise<Settlement> {
  await payableAmount(ctx, settlement);
  return advance(ctx, settlement, {
    status: 'scheduled',
    scheduledFor: ctx.now,
    batchId: null,
    transferReference: null,
  });
}

export function cancel(ctx: TransactionContext, settlement: Settlement): Promise<Settlement> {
  return advance(ctx, settlement, { status: 'canceled' });
}
