import { eq } from 'drizzle-orm';
import { disputes, type Payment, payments } from '@/db/schema/payments';
import {
  inTransaction,
  SYSTEM_ACTOR,
  type TransactionContext,
  type WorkflowContext,
} from '@/lib/operation/context';
import { findRow, updateRow } from '@/lib/operation/rows';
import { isBuiltIn, openProvider, toProviderError, unsupported } from '@/lib/payments/connections';
import { lockPayment, requirePayment } from '@/lib/payments/find';
import { inCurrencyOf } from '@/lib/payments/other-currency';
import { nextRecheckTime } from '@/lib/payments/recheck-time';
import { followReturns } from '@/lib/payments/returns';
import { takeBackPackUnits } from '@/lib/usage/credits/pack-take-back';
import { collectDueInvoices } from './collect';
import { askForReview, settlePayment } from './outcome';

async function scheduleRecheck(ctx: TransactionContext, payment: Payment): Promise<void> {
  if (payment.status !== 'succeeded' || isBuiltIn(payment.provider)) return;
  const open = await findRow(ctx, disputes, eq(disputes.paymentId, payment.id), eq(disputes.status, 'open'));
  const nextRecheckAt = nextRecheckTime(payment, { isUnsettled: open !== undefined });
  await updateRow(ctx, payments, payment.id, { nextRecheckAt });
}

/** Reads a payment, its refunds and its disputes from its provider, and records them. It is safe to repeat. */
export async function syncPayment(
  asker: WorkflowContext,
  { id, provider, providerReference, status }: Payment,
): Promise<Payment> {
  const ctx: WorkflowContext = { ...asker, actor: SYSTEM_ACTOR, claim: undefined };
  const { manifest, client } = await openProvider(ctx, provider);
  if (!client.getPayment || !providerReference) throw unsupported(manifest, 'look this payment up');
  const explain = (error: unknown): never => {
    throw toProviderError(manifest, error);
  };
  const state = await client.getPayment(providerReference).catch(explain);
  // One that was voided or reversed after it succeeded no longer reads as a success.
  const hasMoney = state.status === 'succeeded' || status === 'succeeded';
  const refunds = hasMoney ? await client.listRefunds?.(providerReference).catch(explain) : [];
  const disputed = hasMoney ? await client.listDisputes?.(providerReference).catch(explain) : [];

  const payment = await inTransaction(ctx, async (tx) => {
    const locked = await lockPayment(tx, id);
    const hasUnknownWorth = state.currency !== locked.currency && locked.status !== 'succeeded';
    if (hasUnknownWorth) return askForReview(tx, locked);
    const settled = await settlePayment(tx, locked, state);
    const listed = { refunds: refunds ?? [], disputes: disputed ?? [] };
    await followReturns(tx, settled, await inCurrencyOf(tx, settled, state, listed));
    await takeBackPackUnits(tx, settled.invoiceId);
    await scheduleRecheck(tx, settled);
    return requirePayment(tx, id);
  });
  if (hasMoney) await collectDueInvoices(ctx, payment.customerId);
  return payment;
}
