import { type CheckoutSession, checkoutSessions } from '@/db/schema/checkout';
import { subscriptions } from '@/db/schema/subscriptions';
import { wallClock } from '@/lib/core/time';
import { ownerOf } from '@/lib/customers/find';
import { editCustomer } from '@/lib/customers/save';
import { isPayable, requireInvoice } from '@/lib/invoices/find';
import { voidInvoice } from '@/lib/invoices/void';
import type { TransactionContext } from '@/lib/operation/context';
import { emit } from '@/lib/operation/events';
import { updateRow } from '@/lib/operation/rows';
import { assertNoPaymentInFlight } from '@/lib/payments/find';
import { findChargeableMethod } from '@/lib/payments/methods';
import { requireSubscription } from '@/lib/subscriptions/find';
import { abandonPending } from '@/lib/subscriptions/standing';
import { checkoutExpired, checkoutFailed, checkoutSucceeded } from './events';
import { presentSession } from './schemas';

const EVENTS = { succeeded: checkoutSucceeded, failed: checkoutFailed, expired: checkoutExpired };

/** Sets a new subscription up to renew the way that it was first paid. */
async function prepareRenewals(
  ctx: TransactionContext,
  { subscriptionId, invoiceId }: CheckoutSession,
): Promise<void> {
  if (!subscriptionId || !invoiceId) return;
  const invoice = await requireInvoice(ctx, invoiceId);
  if (invoice.amountPaid === 0) return;
  // A merchant of record will add its own tax to each renewal too.
  if (invoice.merchantOfRecord) await editCustomer(ctx, await ownerOf(ctx, invoice), { taxes: [] });
  // With no method that can be charged, each renewal is sent as an invoice with a link to pay.
  if (!(await findChargeableMethod(ctx, invoice.customerId))) {
    await updateRow(ctx, subscriptions, subscriptionId, { collection: 'invoice' });
  }
}

export async function closeSession(
  ctx: TransactionContext,
  locked: CheckoutSession,
  status: keyof typeof EVENTS,
): Promise<CheckoutSession> {
  const session = await updateRow(ctx, checkoutSessions, locked.id, {
    status,
    expiryDueAt: null,
    completedAt: wallClock(),
    ...(status === 'succeeded' && { failureMessage: null }),
  });
  if (status === 'succeeded') await prepareRenewals(ctx, session);
  await emit(ctx, EVENTS[status], { ...presentSession(ctx, session), url: null }, session.customerId);
  return session;
}

/** Closes a locked session whose invoice was paid or voided some other way. */
export async function closeIfSettled(
  ctx: TransactionContext,
  session: CheckoutSession,
): Promise<CheckoutSession> {
  if (session.status !== 'open' || !session.invoiceId) return session;
  const invoice = await requireInvoice(ctx, session.invoiceId);
  return isPayable(invoice)
    ? session
    : closeSession(ctx, session, invoice.status === 'paid' ? 'succeeded' : 'expired');
}

/**
 * Undoes the unpaid subscription or invoice that a session's order created, leaving nothing owed. One that is
 * partly paid is left to its own expiry, so that the buyer can still pay the rest.
 */
export async function undoOrder(ctx: TransactionContext, session: CheckoutSession): Promise<boolean> {
  if (session.purchase.kind === 'invoice' || !session.invoiceId) return true;
  const invoice = await requireInvoice(ctx, session.invoiceId);
  if (!isPayable(invoice)) return invoice.status === 'void';
  if (invoice.amountPaid > 0) return false;

  await assertNoPaymentInFlight(ctx, invoice.id);
  if (invoice.subscriptionId)
    await abandonPending(ctx, await requireSubscription(ctx, invoice.subscriptionId));
  else await voidInvoice(ctx, invoice);
  return true;
}
