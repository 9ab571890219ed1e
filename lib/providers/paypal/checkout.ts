import { z } from 'zod';
import { HttpRefusal, type JsonApi, path, unlessMissing } from '../http';
import { declined } from '../resend';
import type { Checkout, CheckoutRequest, CheckoutState } from '../types';
import { once } from './api';
import { createdSchema, createOrder, getOrder, isDecline, type Order, toPaymentState } from './orders';

/** Marks a checkout that only saves, whose id is a setup token's and not an order's. */
const SETUP = 'setup:';

export async function createCheckout(api: JsonApi, request: CheckoutRequest): Promise<Checkout> {
  const { checkoutId, purpose } = request;
  const experience = {
    return_url: request.returnUrl,
    cancel_url: request.cancelUrl,
    shipping_preference: 'NO_SHIPPING',
  };
  const vault = { store_in_vault: 'ON_SUCCESS', usage_type: 'MERCHANT' };
  const setup = { payment_source: { paypal: { usage_type: 'MERCHANT', experience_context: experience } } };
  const { id, links } =
    purpose === 'save'
      ? await api.post('/v3/vault/setup-tokens', createdSchema, setup, once(checkoutId))
      : await createOrder(api, checkoutId, request, {
          experience_context: { ...experience, user_action: 'PAY_NOW' },
          attributes: purpose === 'pay_and_save' ? { vault } : undefined,
        });
  const url = links.find(({ rel }) => rel === 'payer-action' || rel === 'approve')?.href;
  if (!url) throw new Error('PayPal gave no address for the checkout.');
  return { reference: purpose === 'save' ? `${SETUP}${id}` : id, presentation: { style: 'redirect', url } };
}

async function getSetup(api: JsonApi, id: string): Promise<CheckoutState> {
  const setup = await unlessMissing(
    api.get(path`/v3/vault/setup-tokens/${id}`, z.object({ status: z.string() })),
  );
  if (!setup) return { status: 'expired' };
  if (!['APPROVED', 'VAULTED', 'TOKENIZED'].includes(setup.status)) return { status: 'open' };
  const body = { payment_source: { token: { id, type: 'SETUP_TOKEN' } } };
  const token = await api.post('/v3/vault/payment-tokens', createdSchema, body, once(`${id}-save`));
  return { status: 'complete', savedMethod: { token: token.id, brand: 'PayPal' } };
}

function toCheckoutState(order: Order): CheckoutState {
  const payment = toPaymentState(order);
  if (payment.status === 'requires_action') return { status: 'open' };
  if (payment.status === 'failed') return { status: 'failed', payment };
  const vault = order.payment_source?.paypal?.attributes?.vault;
  const token = vault?.status === 'VAULTED' ? vault.id : undefined;
  return { status: 'complete', payment, savedMethod: token ? { token, brand: 'PayPal' } : undefined };
}

/** The buyer's approval moves no money, so reading an approved order also collects it. */
export async function getCheckout(api: JsonApi, reference: string): Promise<CheckoutState> {
  if (reference.startsWith(SETUP)) return getSetup(api, reference.slice(SETUP.length));
  const order = await unlessMissing(getOrder(api, reference));
  if (!order) return { status: 'expired' };
  if (order.status !== 'APPROVED') return toCheckoutState(order);

  const step = order.intent === 'AUTHORIZE' ? 'authorize' : 'capture';
  try {
    await api.post(
      path`/v2/checkout/orders/${reference}/${step}`,
      z.unknown(),
      {},
      once(`${reference}-${step}`),
    );
  } catch (error) {
    if (isDecline(error)) {
      const payment = declined(order.purchase_units[0].amount, error.code.toLowerCase(), error.message);
      return { status: 'failed', payment: { ...payment, reference } };
    }
    const code = error instanceof HttpRefusal ? error.code : '';
    if (code === 'ORDER_EXPIRED') return { status: 'expired' };
    if (!code.startsWith('ORDER_ALREADY_')) throw error;
  }
  return toCheckoutState(await getOrder(api, reference));
}
