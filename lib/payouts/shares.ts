import { eq, isNotNull, or } from 'drizzle-orm';
import { type Payment, payments, refunds } from '@/db/schema/payments';
import {
  type PaymentShare,
  paymentShares,
  type RecipientMovement,
  recipientMovements,
} from '@/db/schema/payouts';
import { AppError, invalidState } from '@/lib/core/errors';
import { sumAmounts } from '@/lib/core/money';
import { lockRow } from '@/lib/customers/find';
import { postEntry } from '@/lib/ledger/post';
import type { Context, TransactionContext } from '@/lib/operation/context';
import { findRows, insertRow, insertRows, newRow, updateRow } from '@/lib/operation/rows';
import { loadAvailable, lockRecipients } from './recipients';

/** How much a share grows, and how much more of it is held. Either may be negative. */
export interface ShareChange {
  share: PaymentShare;
  amount: number;
  held: number;
}

type ShareMovement = Exclude<RecipientMovement['type'], 'settlement' | 'settlement_failed'>;

const DESCRIPTIONS: Record<ShareMovement, string> = {
  split: 'Payment split among recipients',
  split_undone: 'Split of a payment undone',
  hold: 'Payment held in escrow',
  release: 'Release from escrow',
  refund: 'Shares of a payment taken back',
};

/** What a payment still brings in. An overpayment is the customer's own, and refunds have left again. */
export async function shareableAmount(ctx: Context, payment: Payment): Promise<number> {
  if (payment.status !== 'succeeded') return 0;
  const paidBack = await findRows(
    ctx,
    refunds,
    eq(refunds.paymentId, payment.id),
    // A refund that the bank sent back keeps its credit note: the money is the customer's, as credit.
    or(eq(refunds.status, 'succeeded'), isNotNull(refunds.creditNoteId)),
  );
  const refunded = sumAmounts(
    paidBack.map((refund) => refund.amount - refund.fromBalance + refund.fromCreditNotes),
  );
  return Math.max(0, payment.amount - payment.excess - refunded);
}

/** The platform's share first, then the recipients' in the order of their rules. */
export function loadShares(ctx: Context, paymentId: string): Promise<PaymentShare[]> {
  return findRows(ctx, paymentShares, eq(paymentShares.paymentId, paymentId));
}

export interface SharedPayment {
  payment: Payment;
  platform: PaymentShare;
  assigned: PaymentShare[];
}

/** Locks a payment in order to hold or split it. Until then it has been the platform's alone. */
export async function lockShares(ctx: TransactionContext, paymentId: string): Promise<SharedPayment> {
  const payment = await lockRow(ctx, payments, paymentId, 'payment');
  if (payment.status !== 'succeeded') {
    throw invalidState(
      `This payment is ${payment.status}.`,
      'Only a payment that succeeded can be held or split.',
    );
  }
  const shares = await loadShares(ctx, payment.id);
  const platform =
    shares.find((share) => share.recipientId === null) ??
    (await insertRow(ctx, paymentShares, {
      ...newShare(ctx, payment),
      amount: await shareableAmount(ctx, payment),
    }));
  return { payment, platform, assigned: shares.filter((share) => share.recipientId !== null) };
}

export function newShare(ctx: Context, payment: Payment): typeof paymentShares.$inferInsert {
  const { customerId, currency, id: paymentId } = payment;
  return { ...newRow(ctx, 'shr'), customerId, currency, paymentId, amount: 0 };
}

async function assertNotPaidOut(
  ctx: TransactionContext,
  currency: string,
  movements: Pick<RecipientMovement, 'recipientId' | 'available'>[],
): Promise<void> {
  const lowered = movements.filter(({ available }) => available < 0);
  const ids = lowered.map(({ recipientId }) => recipientId);
  const balances = await loadAvailable(ctx, ids, currency);
  if (lowered.every(({ recipientId, available }) => (balances.get(recipientId) ?? 0) + available >= 0))
    return;
  throw new AppError('amount_exceeds_balance', 'A recipient has already been paid this money.', {
    fix: 'Only money that is still in their balance can be held or taken back.',
  });
}

/** The one way that shares change: their rows, the recipients' balances and the ledger move together. */
export async function moveShares(
  ctx: TransactionContext,
  payment: Payment,
  { type, causeId }: { type: ShareMovement; causeId: string },
  changes: ShareChange[],
): Promise<void> {
  const { currency, customerId } = payment;
  const moved = changes.filter(({ amount, held }) => amount !== 0 || held !== 0);
  const movements = moved.flatMap(({ share: { recipientId }, amount, held }) =>
    recipientId
      ? [{ ...newRow(ctx, 'mov'), recipientId, type, causeId, currency, available: amount - held, held }]
      : [],
  );
  const recipientIds = movements.map(({ recipientId }) => recipientId);
  await lockRecipients(ctx, recipientIds);
  // A refund has happened whatever the balance, so it alone may leave a recipient owing.
  if (type !== 'refund') await assertNotPaidOut(ctx, currency, movements);

  for (const { share, amount, held } of moved) {
    await updateRow(ctx, paymentShares, share.id, {
      amount: share.amount + amount,
      held: share.held + held,
      amountRefunded: type === 'refund' ? share.amountRefunded - amount : undefined,
    });
  }
  await insertRows(ctx, recipientMovements, movements);
  const escrow = sumAmounts(moved.map(({ held }) => held));
  const payable = sumAmounts(movements.map(({ available }) => available));
  await postEntry(ctx, {
    customerId,
    causeId,
    currency,
    description: DESCRIPTIONS[type],
    debit: { shared_revenue: escrow + payable },
    credit: { escrow, recipients_payable: payable },
  });
}
