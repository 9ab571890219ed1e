import type { Subscription } from '@/db/schema/subscriptions';
import { releaseCoupon } from '@/lib/catalog/redeem';
import { issueCreditNote, loadUncredited } from '@/lib/invoices/credit-notes';
import { isPayable, requireInvoice } from '@/lib/invoices/find';
import { voidInvoice } from '@/lib/invoices/void';
import type { TransactionContext } from '@/lib/operation/context';
import { assertNoPaymentInFlight } from '@/lib/payments/find';
import { subscriptionCanceled } from './events';
import { announce } from './present';
import { saveSubscription } from './save';

/** Gives up a start or a change that still awaits payment, leaving nothing owed for it. */
export async function dropPending(
  ctx: TransactionContext,
  subscription: Subscription,
): Promise<Subscription> {
  if (!subscription.pendingInvoiceId) return subscription;
  const invoice = await requireInvoice(ctx, subscription.pendingInvoiceId);
  if (isPayable(invoice)) {
    await assertNoPaymentInFlight(ctx, invoice.id);
    if (invoice.amountPaid === 0) {
      await voidInvoice(ctx, invoice);
    } else {
      // Crediting all of it sends the part that was paid to the credit balance.
      const { left } = await loadUncredited(ctx, invoice);
      await issueCreditNote(ctx, invoice, left, { reason: 'other', memo: 'Not paid in full in time.' });
    }
  }
  return saveSubscription(ctx, subscription, { pendingInvoiceId: null, pendingTransition: null });
}

/** Ends a subscription that never took effect. */
export async function lapse(
  ctx: TransactionContext,
  incomplete: Subscription,
  reason: string | null,
): Promise<Subscription> {
  const subscription = await dropPending(ctx, incomplete);
  if (subscription.couponId) await releaseCoupon(ctx, subscription.couponId, subscription.promotionCodeId);
  const ended = await saveSubscription(ctx, subscription, {
    status: 'canceled',
    cancelReason: reason,
    canceledAt: ctx.now,
    endedAt: ctx.now,
  });
  await announce(ctx, ended, subscriptionCanceled);
  return ended;
}
