import { z } from 'zod';
import { type JsonApi, path } from '../http';
import type { Checkout, CheckoutRequest, CheckoutState, SavedMethod } from '../types';
import { listAll } from './api';
import { orderSchema, toPaymentState } from './orders';

const checkoutSchema = z.object({
  status: z.string(),
  customer_id: z.string().nullable(),
  subscription_id: z.string().nullable(),
});

const methodSchema = z.object({
  id: z.string(),
  created_at: z.string(),
  method_metadata: z
    .object({ brand: z.string(), last4: z.string(), exp_month: z.int(), exp_year: z.int() })
    .partial()
    .default({}),
});

/** `sale` names the product, and whatever else is particular to what is sold. */
export async function createCheckout(
  api: JsonApi,
  request: Pick<CheckoutRequest, 'checkoutId' | 'buyer' | 'currency' | 'returnUrl' | 'cancelUrl'>,
  sale: object,
): Promise<Checkout> {
  const { buyer } = request;
  const { id, url } = await api.post('/v1/checkouts/', z.object({ id: z.string(), url: z.url() }), {
    ...sale,
    currency: request.currency.toLowerCase(),
    external_customer_id: buyer.id,
    customer_email: buyer.email,
    customer_name: buyer.name,
    allow_discount_codes: false,
    // Polar charges a saved method only for a customer whose whole address it has.
    require_billing_address: true,
    success_url: request.returnUrl,
    return_url: request.cancelUrl,
    metadata: { billwright_checkout: request.checkoutId },
  });
  return { reference: id, presentation: { style: 'redirect', url } };
}

/** A checkout does not say which method it saved. */
async function newestMethod(api: JsonApi, customer: string): Promise<SavedMethod | undefined> {
  const methods = await listAll(api, path`/v1/customers/${customer}/payment-methods`, {}, methodSchema);
  const newest = methods
    .toSorted((first, second) => first.created_at.localeCompare(second.created_at))
    .at(-1);
  if (!newest) return undefined;
  const { brand, last4, exp_month: expiryMonth, exp_year: expiryYear } = newest.method_metadata;
  return { token: newest.id, customerReference: customer, brand, last4, expiryMonth, expiryYear };
}

export async function getCheckout(api: JsonApi, id: string): Promise<CheckoutState> {
  const {
    status,
    customer_id: customer,
    subscription_id: subscriptionReference,
  } = await api.get(path`/v1/checkouts/${id}`, checkoutSchema);
  if (status === 'expired' || status === 'failed') return { status };
  if (status !== 'succeeded') return { status: 'open' };
  if (subscriptionReference) return { status: 'complete', subscriptionReference };
  // The order is made a moment after the checkout succeeds.
  const [order] = await listAll(api, '/v1/orders/', { checkout_id: id }, orderSchema);
  if (!order) return { status: 'open' };
  if (order.subscription_id) return { status: 'complete', subscriptionReference: order.subscription_id };
  const savedMethod = customer ? await newestMethod(api, customer) : undefined;
  return { status: 'complete', payment: toPaymentState(order), savedMethod };
}
