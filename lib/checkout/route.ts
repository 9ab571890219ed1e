import type { CheckoutSession } from '@/db/schema/checkout';
import type { Customer } from '@/db/schema/customers';
import { requireInvoice } from '@/lib/invoices/find';
import type { Context } from '@/lib/operation/context';
import { type Needs, type Route, routePayment } from '@/lib/payments/routing';
import { type TransferMethod, transferMethodsOf } from '@/lib/payments/transfer-methods';
import { requireSeller } from '@/lib/sellers/find';
import { requireSubscription } from '@/lib/subscriptions/find';
import { isNativePurchase } from './purchase';
import type { Quotable } from './quote';

export type Routable = Quotable & Pick<CheckoutSession, 'provider' | 'style' | 'capture'>;

/** The provider for a checkout, or the reason that there is none. */
export async function routeCheckout(
  ctx: Context,
  session: Routable,
  buyer: Customer,
  extra: Pick<Needs, 'amount' | 'saveOnly'> = {},
): Promise<Route> {
  const { purchase, currency, style, capture, invoiceId } = session;
  const invoice = invoiceId ? await requireInvoice(ctx, invoiceId) : null;
  const subscription = invoice?.subscriptionId
    ? await requireSubscription(ctx, invoice.subscriptionId)
    : null;
  const needs: Needs = {
    currency,
    style,
    authorizeOnly: !capture,
    saveOnly: purchase.kind === 'save_method',
    native: isNativePurchase(purchase),

    taxed: (invoice?.tax ?? 0) > 0,
    ...extra,
  };
  return routePayment(ctx, needs, {
    named: session.provider,
    preferred: [subscription?.provider, buyer.provider],
  });
}

/**
 * The offline ways to pay. A checkout that names an outside provider has none, and nor has one that is priced
 * without our tax for a merchant of record.
 */
export async function transfersFor(
  ctx: Context,
  session: Routable,
  buyer: Customer,
): Promise<TransferMethod[]> {
  const { provider, purchase, capture, invoiceId } = session;
  if ((provider ?? 'manual') !== 'manual' || !capture || purchase.kind === 'save_method') return [];
  if (isNativePurchase(purchase)) return [];
  const { manifest } = await routeCheckout(ctx, session, buyer);
  if (purchase.kind !== 'invoice' && manifest?.capabilities.merchant_of_record) return [];
  const { sellerId } = invoiceId ? await requireInvoice(ctx, invoiceId) : buyer;
  return transferMethodsOf(await requireSeller(ctx, sellerId), session.currency);
}

/** A merchant of record adds its own tax, so what it sells is priced with none of ours. */
export function taxedFor({ manifest }: Route, buyer: Customer): Customer {
  return manifest?.capabilities.merchant_of_record ? { ...buyer, taxes: [] } : buyer;
}
