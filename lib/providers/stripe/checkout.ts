import type Stripe from 'stripe';
import { addMilliseconds, DAY_MS, MINUTE_MS, wallClock } from '@/lib/core/time';
import { toStripeAmount } from '../amounts';
import { requireSetting } from '../settings';
import type { Buyer, Checkout, CheckoutRequest, CheckoutState, Connection, SavedMethod } from '../types';
import { idOf, toEpoch } from './api';
import { toPaymentState } from './payments';

type SessionParams = Stripe.Checkout.SessionCreateParams;

export async function ensureCustomer(stripe: Stripe, buyer: Buyer, key: string): Promise<string> {
  if (buyer.reference) return buyer.reference;
  const params = { name: buyer.name, email: buyer.email, metadata: { billwright_customer: buyer.id } };
  return (await stripe.v1.customers.create(params, { idempotencyKey: `${key}:customer` })).id;
}

export function toSavedMethod(method: Stripe.PaymentMethod): SavedMethod {
  const { card } = method;
  return {
    token: method.id,
    customerReference: idOf(method.customer),
    brand: card?.brand ?? method.type,
    last4: card?.last4 ?? method.sepa_debit?.last4 ?? method.us_bank_account?.last4 ?? undefined,
    expiryMonth: card?.exp_month,
    expiryYear: card?.exp_year,
  };
}

export async function saveMethod(stripe: Stripe, token: string, buyer: Buyer): Promise<SavedMethod> {
  const method = await stripe.v1.paymentMethods.retrieve(token);
  // One that is in use already, as after a move from Stripe Billing, stays with its Stripe customer.
  if (method.customer) return toSavedMethod(method);
  const customer = await ensureCustomer(stripe, buyer, token);
  return toSavedMethod(await stripe.v1.paymentMethods.attach(method.id, { customer }));
}

/** Stripe takes 30 minutes to 24 hours. Outside that its default stands, and the engine ends the session. */
function expiryOf(expiresAt: Date): number | undefined {
  const earliest = addMilliseconds(wallClock(), 35 * MINUTE_MS);
  const latest = addMilliseconds(wallClock(), DAY_MS - 5 * MINUTE_MS);
  return expiresAt > earliest && expiresAt < latest ? toEpoch(expiresAt) : undefined;
}

export function purposeParams(request: CheckoutRequest): SessionParams {
  const currency = request.currency.toLowerCase();
  const metadata = { billwright_checkout: request.checkoutId };
  if (request.purpose === 'save') return { mode: 'setup', currency, setup_intent_data: { metadata } };
  const price = {
    currency,
    unit_amount: toStripeAmount(request),
    product_data: { name: request.description },
  };
  return {
    mode: 'payment',
    line_items: [{ quantity: 1, price_data: price }],
    // The invoice is owed in its own currency, whatever the account's settings offer the buyer.
    adaptive_pricing: { enabled: false },
    payment_intent_data: {
      metadata,
      description: request.description,
      capture_method: request.capture ? 'automatic' : 'manual',
      setup_future_usage: request.purpose === 'pay_and_save' ? 'off_session' : undefined,
    },
  };
}

export async function createSession(
  stripe: Stripe,
  connection: Connection,
  request: Pick<CheckoutRequest, 'checkoutId' | 'style' | 'buyer' | 'returnUrl' | 'cancelUrl' | 'expiresAt'>,
  purpose: SessionParams,
): Promise<Checkout> {
  const { checkoutId, returnUrl } = request;
  const publishableKey = request.style === 'embedded' ? requireSetting(connection, 'publishable_key') : null;
  const customer = await ensureCustomer(stripe, request.buyer, checkoutId);
  const params: SessionParams = {
    ...purpose,
    ...(publishableKey
      ? { ui_mode: 'embedded_page', return_url: returnUrl }
      : { success_url: returnUrl, cancel_url: request.cancelUrl }),
    customer,
    client_reference_id: checkoutId,
    expires_at: expiryOf(request.expiresAt),
  };
  const session = await stripe.v1.checkout.sessions.create(params, { idempotencyKey: checkoutId });
  const checkout = { reference: session.id, customerReference: customer };
  if (publishableKey && session.client_secret) {
    const options = { publishableKey, clientSecret: session.client_secret };
    const scriptUrl = 'https://js.stripe.com/endive/stripe.js';
    return { ...checkout, presentation: { style: 'embedded', widget: 'stripe', scriptUrl, options } };
  }
  if (!session.url) throw new Error('Stripe gave no address for the checkout.');
  return { ...checkout, presentation: { style: 'redirect', url: session.url } };
}

function attachedMethod({
  payment_method: method,
}: Stripe.PaymentIntent | Stripe.SetupIntent): SavedMethod | undefined {
  return typeof method === 'object' && method?.customer ? toSavedMethod(method) : undefined;
}

export async function getCheckout(stripe: Stripe, reference: string): Promise<CheckoutState> {
  const session = await stripe.v1.checkout.sessions.retrieve(reference, {
    expand: [
      'payment_intent.payment_method',
      'payment_intent.latest_charge.balance_transaction',
      'setup_intent.payment_method',
    ],
  });
  // A decline on Stripe's page is no outcome: the buyer can try another card there.
  if (session.status !== 'complete') return { status: session.status === 'expired' ? 'expired' : 'open' };

  if (session.subscription) return { status: 'complete', subscriptionReference: idOf(session.subscription) };
  const { payment_intent: intent, setup_intent: setup } = session;
  if (intent && typeof intent === 'object') {
    const payment = toPaymentState(intent);
    if (payment.status === 'failed') return { status: 'failed', payment };
    // A bank debit can wait for its buyer after the page has closed.
    if (payment.status === 'requires_action') return { status: 'open' };
    return { status: 'complete', payment, savedMethod: attachedMethod(intent) };
  }
  if (!setup || typeof setup !== 'object') return { status: 'complete' };
  if (setup.status === 'succeeded') return { status: 'complete', savedMethod: attachedMethod(setup) };
  return { status: ['canceled', 'requires_payment_method'].includes(setup.status) ? 'failed' : 'open' };
}
