import { z } from 'zod';
import type { JsonApi } from '../http';
import type {
  Buyer,
  ChargeRequest,
  Checkout,
  CheckoutRequest,
  Connection,
  Money,
  PaymentState,
} from '../types';
import { toTapMoney } from './api';
import { type Charge, chargeSchema, getCharge, toPaymentState } from './charges';

const LONGEST_HOLD_HOURS = 168;

/** Calling codes of one and two digits. All the others have three. */
const PHONE = /^\+(1|7|2[07]|3[0-469]|4[013-9]|5[1-8]|6[0-6]|8[1246]|9[0-58]|\d{3})(\d{5,12})$/;

function toPhone({ phone }: Buyer): object | undefined {
  const [, code, number] = PHONE.exec(phone?.replace(/[\s().-]/g, '') ?? '') ?? [];
  return code ? { country_code: code, number } : undefined;
}

function send(
  api: JsonApi,
  { settings, webhookUrl }: Connection,
  ourId: string,
  request: Money & { capture: boolean },
  fields: object,
): Promise<Charge> {
  return api.post(request.capture ? '/charges' : '/authorize', chargeSchema, {
    ...toTapMoney(request),
    ...fields,
    auto: request.capture ? undefined : { type: 'VOID', time: LONGEST_HOLD_HOURS },
    merchant: settings.merchant_id ? { id: settings.merchant_id } : undefined,
    reference: { transaction: ourId, idempotent: ourId },
    post: { url: webhookUrl },
  });
}

export async function createCheckout(
  api: JsonApi,
  connection: Connection,
  request: CheckoutRequest,
): Promise<Checkout> {
  const { buyer } = request;
  const phone = toPhone(buyer);
  const { id, transaction } = await send(api, connection, request.checkoutId, request, {
    description: request.description,
    customer: { first_name: buyer.name, email: buyer.email, phone },
    source: { id: request.capture ? 'src_all' : 'src_card' },
    threeDSecure: true,
    // Without a phone number nothing is saved, and renewals are paid by link.
    save_card: request.purpose === 'pay_and_save' && phone !== undefined,
    redirect: { url: request.returnUrl },
  });
  if (!transaction?.url) throw new Error('Tap gave no address for the checkout.');
  return { reference: id, presentation: { style: 'redirect', url: transaction.url } };
}

export async function charge(
  api: JsonApi,
  connection: Connection,
  request: ChargeRequest,
): Promise<PaymentState> {
  const { token: card, customerReference: customer, details } = request.method;
  const token = await api.post('/tokens', z.object({ id: z.string() }), {
    saved_card: { card_id: card, customer_id: customer },
  });
  const made = await send(api, connection, request.paymentId, request, {
    description: request.description,
    customer: { id: customer },
    source: { id: token.id },
    payment_agreement: { id: details?.agreement },
    customer_initiated: false,
    threeDSecure: false,
    redirect: { url: request.returnUrl },
  });
  return toPaymentState(made);
}

export async function capture(
  api: JsonApi,
  connection: Connection,
  reference: string,
  money: Money,
): Promise<PaymentState> {
  const held = await getCharge(api, reference);
  if (held.status !== 'AUTHORIZED') return toPaymentState(held);
  const fields = {
    customer: { id: held.customer?.id },
    source: { id: reference },
    redirect: { url: new URL(connection.webhookUrl).origin },
  };
  const made = await send(
    api,
    connection,
    `${reference}-${money.amount}`,
    { ...money, capture: true },
    fields,
  );
  return { ...toPaymentState(made), reference };
}
