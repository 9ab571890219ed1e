import type { Payment } from '@/db/schema/payments';
import { inTransaction, SYSTEM_ACTOR, type WorkflowContext } from '@/lib/operation/context';
import { openProvider, toProviderError, unsupported } from '@/lib/payments/connections';
import { bookLostDisputes, followDispute } from '@/lib/payments/disputes';
import { lockPayment, requirePayment } from '@/lib/payments/find';
import { followRefund } from '@/lib/payments/provider-refunds';
import { collectDueInvoices } from './collect';
import { askForReview, settlePayment } from './outcome';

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
  const disputes = hasMoney ? await client.listDisputes?.(providerReference).catch(explain) : [];

  const payment = await inTransaction(ctx, async (tx) => {
    const locked = await lockPayment(tx, id);
    if (state.currency !== locked.currency) return askForReview(tx, locked);
    const settled = await settlePayment(tx, locked, state);
    for (const refund of refunds ?? []) await followRefund(tx, settled, refund);
    for (const dispute of disputes ?? []) await followDispute(tx, settled, dispute);
    await bookLostDisputes(tx, id);
    return requirePayment(tx, id);
  });
  if (hasMoney) await collectDueInvoices(ctx, payment.customerId);
  return payment;
}
