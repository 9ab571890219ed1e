// A payment's reference is its order's id, which stays the same from authorisation to capture and refund.
import { z } from 'zod';
import { HttpRefusal, type JsonApi, path } from '../http';
import { ProviderRefusal } from '../refusal';
import { declined } from '../resend';
import type { ChargeRequest, Money, PaymentState } from '../types';
import { linksSchema, moneySchema, once, toPayPalMoney } from './api';

const movementSchema = z.object({ id: z.string(), status: z.string(), amount: moneySchema });
export const refundSchema = movementSchema.extend({
  // Money that PayPal itself takes back may be written as a negative amount.
  amount: moneySchema.transform((money) => ({ ...money, amount: Math.abs(money.amount) })),
  custom_id: z.string().optional(),
  invoice_id: z.string().optional(),
  create_time: z.coerce.date().optional(),
});
const captureSchema = movementSchema.extend({
  seller_receivable_breakdown: z.object({ paypal_fee: moneySchema.optional() }).optional(),
});
const paymentsSchema = z.object({
  authorizations: z.array(movementSchema).default([]),
  captures: z.array(captureSchema).default([]),
  refunds: z.array(refundSchema).default([]),
});
const vaultSchema = z.object({ id: z.string().optional(), status: z.string().optional() });

const orderSchema = z.object({
  id: z.string(),
  status: z.string(),
  intent: z.string(),
  purchase_units: z.tuple([z.object({ amount: moneySchema, payments: paymentsSchema.prefault({}) })]),
  payment_source: z
    .object({
      paypal: z.object({ attributes: z.object({ vault: vaultSchema.optional() }).optional() }).optional(),
    })
    .optional(),
});
export type Order = z.output<typeof orderSchema>;

export const createdSchema = z.object({ id: z.string(), links: linksSchema });

const DECLINES = ['INSTRUMENT_DECLINED', 'TRANSACTION_REFUSED', 'PAYER_CANNOT_PAY', 'PAYER_ACTION_REQUIRED'];

const STATUSES: Record<string, PaymentState['status']> = {
  COMPLETED: 'succeeded',
  PARTIALLY_REFUNDED: 'succeeded',
  REFUNDED: 'succeeded',
  CREATED: 'authorized',
  DECLINED: 'failed',
  DENIED: 'failed',
  EXPIRED: 'failed',
  FAILED: 'failed',
  VOIDED: 'failed',
};

export function isDecline(error: unknown): error is HttpRefusal {
  return error instanceof HttpRefusal && DECLINES.includes(error.code);
}

export function getOrder(api: JsonApi, id: string): Promise<Order> {
  return api.get(path`/v2/checkout/orders/${id}`, orderSchema);
}

/** An order is judged by its capture, or else its authorisation. Its own status says nothing of money. */
export function toPaymentState({ id, status: orderStatus, purchase_units: [unit] }: Order): PaymentState {
  const capture = unit.payments.captures.at(-1);
  const latest = capture ?? unit.payments.authorizations.at(-1);
  const reported = latest?.status ?? orderStatus;
  if (!latest && reported !== 'VOIDED') return { status: 'requires_action', reference: id, ...unit.amount };

  const status = STATUSES[reported] ?? 'processing';
  const money = latest?.amount ?? unit.amount;
  const fee = capture?.seller_receivable_breakdown?.paypal_fee;
  const code = reported.toLowerCase();
  return {
    status,
    reference: id,
    ...money,
    fee: fee?.currency === money.currency ? fee.amount : undefined,
    ...(status === 'failed' && { failure: { code, message: `PayPal reports the payment as ${code}.` } }),
  };
}

export async function getPayment(api: JsonApi, id: string): Promise<PaymentState> {
  return toPaymentState(await getOrder(api, id));
}

export function createOrder(
  api: JsonApi,
  ourId: string,
  request: Money & { description: string; capture: boolean },
  paypal: object,
): Promise<z.output<typeof createdSchema>> {
  // PayPal refuses a second payment with the same invoice_id, even after it has forgotten the request id.
  const unit = {
    amount: toPayPalMoney(request),
    custom_id: ourId,
    invoice_id: ourId,
    description: [...request.description].slice(0, 60).join(''),
  };
  const order = {
    intent: request.capture ? 'CAPTURE' : 'AUTHORIZE',
    purchase_units: [unit],
    payment_source: { paypal },
  };
  return api.post('/v2/checkout/orders', createdSchema, order, once(ourId));
}

export async function charge(api: JsonApi, request: ChargeRequest): Promise<PaymentState> {
  const credential = {
    payment_initiator: 'MERCHANT',
    usage: 'SUBSEQUENT',
    usage_pattern: 'RECURRING_POSTPAID',
  };
  let order;
  try {
    order = await createOrder(api, request.paymentId, request, {
      vault_id: request.method.token,
      stored_credential: credential,
    });
  } catch (error) {
    if (isDecline(error)) return declined(request, error.code.toLowerCase(), error.message);
    if (error instanceof HttpRefusal && error.code === 'DUPLICATE_INVOICE_ID') {
      throw new Error('PayPal has made this payment before.');
    }
    throw error;
  }
  // The charge has been made by now, so trouble in reading it must not pass for a refusal.
  const { amount, currency } = request;
  const unread: PaymentState = { status: 'processing', reference: order.id, amount, currency };
  return getPayment(api, order.id).catch(() => unread);
}

export async function capture(api: JsonApi, id: string, money: Money): Promise<PaymentState> {
  const { authorizations, captures } = (await getOrder(api, id)).purchase_units[0].payments;
  const held = authorizations.at(-1);
  if (!held) throw new ProviderRefusal('request', 'This payment was not authorised.');
  if (captures.length === 0) {
    const body = { amount: toPayPalMoney(money), final_capture: true };
    await api.post(
      path`/v2/payments/authorizations/${held.id}/capture`,
      z.unknown(),
      body,
      once(`${id}-take-${money.amount}`),
    );
  }
  return getPayment(api, id);
}

export async function cancelPayment(api: JsonApi, id: string): Promise<PaymentState> {
  const order = await getOrder(api, id);
  const state = toPaymentState(order);
  // An order that waits for its buyer cannot be withdrawn, but moves no money unless we collect it.
  if (state.status === 'requires_action')
    return { ...declined(state, 'canceled', 'The payment was cancelled.'), reference: id };
  const held = order.purchase_units[0].payments.authorizations.at(-1);
  if (!held || state.status !== 'authorized') return state;
  await api.post(path`/v2/payments/authorizations/${held.id}/void`, z.unknown());
  return getPayment(api, id);
}
