// A payment's reference is the id of its hosted session, or of its intent if nobody was present.
import { z } from 'zod';
import { type JsonApi, path } from '../http';
import { ProviderRefusal } from '../refusal';
import { isKeyRemembered } from '../resend';
import type { Buyer, ChargeRequest, PaymentState, RefundRequest, RefundState, SavedMethod } from '../types';
import { manifest } from './manifest';

/** Sessions are in camelCase and intents in snake_case. */
const paymentSchema = z.object({
  id: z.string(),
  status: z.string(),
  amount: z.int(),
  currency: z.string(),
  transactionId: z.string().nullish(),
  decline_code: z.string().nullish(),
});
type Payment = z.output<typeof paymentSchema>;

const tokenSchema = z.object({
  id: z.string(),
  card: z
    .object({ brand: z.string(), last4: z.string(), exp_month: z.int(), exp_year: z.int() })
    .partial()
    .nullish(),
});

/** `captured` is left out, since the processor has yet to confirm it. */
const STATUSES: Record<string, PaymentState['status']> = {
  pending: 'requires_action',
  requires_action: 'requires_action',
  authorized: 'authorized',
  succeeded: 'succeeded',
  failed: 'failed',
  voided: 'failed',
  cancelled: 'failed',
  requires_payment_method: 'failed',
  expired: 'failed',
};
const REFUND_STATUSES: Record<string, RefundState['status']> = {
  succeeded: 'succeeded',
  failed: 'failed',
  canceled: 'failed',
};

const isSession = (reference: string): boolean => reference.startsWith('vp_cs_');

export function once(key: string): Record<string, string> {
  return { 'idempotency-key': key };
}

export function readPayment(api: JsonApi, reference: string): Promise<Payment> {
  return api.get(
    isSession(reference) ? path`/v1/sessions/${reference}` : path`/v1/payment_intents/${reference}`,
    paymentSchema,
  );
}

export function toPaymentState(payment: Payment): PaymentState {
  const status = STATUSES[payment.status] ?? 'processing';
  const code = payment.decline_code ?? payment.status;
  const failure = { code, message: `The payment did not go through: ${code.replaceAll('_', ' ')}.` };
  const { id: reference, amount } = payment;
  return {
    status,
    reference,
    amount,
    currency: payment.currency.toUpperCase(),
    ...(status === 'failed' && { failure }),
  };
}

/** Von charges with nobody present only on the strength of an earlier payment that the buyer made with the card. */
export async function saveMethod(api: JsonApi, token: string, buyer: Buyer): Promise<SavedMethod> {
  const [, card, original] = /^(.+):(vpi_[\w-]+)$/.exec(token) ?? [];
  if (!card || !original) {
    throw new ProviderRefusal(
      'request',
      'Give the card and the payment that the buyer made with it, as vp_pmt_…:vpi_….',
    );
  }
  const details = { original };
  if (card.startsWith('vp_pmt_')) return { token: card, details };
  const body = { provider_reference: card, buyer_id: buyer.id, setup_for_future_use: 'off_session' };
  const saved = await api.post('/v1/tokens', tokenSchema, body);
  const { brand, last4, exp_month: expiryMonth, exp_year: expiryYear } = saved.card ?? {};
  return { token: saved.id, customerReference: buyer.id, details, brand, last4, expiryMonth, expiryYear };
}

export async function charge(api: JsonApi, request: ChargeRequest): Promise<PaymentState> {
  const { paymentId, amount, currency, method } = request;
  const intent = {
    amount,
    currency,
    capture_method: 'automatic',
    payment_method: { id: method.token },
    // Von then refuses a card that was saved for someone else. We know the buyer only of a card that we saved.
    buyer_id: method.customerReference,
    mit: { initiator: 'merchant', reason: 'recurring', original_transaction_id: method.details?.original },
    metadata: { billwright_payment: paymentId },
  };
  return toPaymentState(await api.post('/v1/payment_intents', paymentSchema, intent, once(paymentId)));
}

export async function cancelPayment(api: JsonApi, reference: string): Promise<PaymentState> {
  const current = toPaymentState(await readPayment(api, reference));
  if (isSession(reference) || current.status !== 'requires_action') return current;
  return toPaymentState(await api.post(path`/v1/payment_intents/${reference}/void`, paymentSchema));
}

export async function refund(api: JsonApi, request: RefundRequest): Promise<RefundState> {
  const { refundId, paymentReference: reference } = request;
  if (!isKeyRemembered(manifest, request.startedAt)) {
    throw new Error(
      'Von can no longer tell this refund from a new one, so it is not sent again. Look it up there.',
    );
  }
  const parent = isSession(reference)
    ? { transaction: (await readPayment(api, reference)).transactionId }
    : { payment_intent: reference };
  const answer = z.object({ id: z.string(), status: z.string(), amount: z.int() });
  const made = await api.post('/v1/refunds', answer, { ...parent, amount: request.amount }, once(refundId));
  const status = REFUND_STATUSES[made.status] ?? 'processing';
  const failure = { code: made.status, message: 'Von could not pay the refund.' };
  return {
    status,
    reference: made.id,
    amount: made.amount,
    refundId,
    ...(status === 'failed' && { failure }),
  };
}
